package merlin4j.bridge.internal.extension;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.BaseSettings;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.RosKeys;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.standin.StandInScript;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.StepType;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.TeamNetwork;
import merlin4j.runtime.spi.team.MemberProfile;

/** The section {@code ros}, the step {@code call}, and a robot's parts on the graph. */
public final class RosExtension implements Extension {
    @Override
    public int priority() {
        return -20;
    }

    @Override
    public boolean supports(Target target) {
        return target == Target.ROBOT;
    }

    @Override
    public Section keys() {
        return Section.EMPTY.key("ros", RosSettings.KEYS);
    }

    @Override
    public Section profileKeys() {
        return keys().key("laser", BaseSettings.LASER_KEYS, "How the laser is mounted, where TF does not say.");
    }

    @Override
    public List<StepType> steps() {
        return List.of(new StepType(
                "call",
                CallStep.KEYS,
                "Use a ROS 2 action, service or topic.",
                (value, reader, source) -> new CallStep(
                                RosSettings.of(source.settings()).profile(), RosSettings::interfaces, source)
                        .read(value, reader)));
    }

    /** Every member's settings are checked, whichever is asked for. */
    @Override
    public void prepare(MissionSource source) {
        Function<Optional<Yaml>, RosSettings> read =
                profile -> RosSettings.read(source.root(), profile, source.diagnostics());
        Map<String, RosSettings> members = new HashMap<>();
        source.settings()
                .all(MemberProfile.class)
                .forEach(profile -> members.put(profile.member(), read.apply(Optional.of(profile.robot()))));
        RosSettings settings = source.member()
                .map(members::get)
                .orElseGet(() -> read.apply(source.root().find("robot")));
        source.add(settings);
        settings.performers().keySet().forEach(source::markPerformed);
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        RosSettings settings = RosSettings.of(source.settings());
        settings.checkActions(scenario.definition(), source.diagnostics());
        settings.readTopics(scenario.definition(), source.diagnostics()).forEach(source::add);
        CallStep.checkAnswers(source, settings.profile());
        settings.readButton(source.diagnostics()).ifPresent(source::add);
        new RosKeys(settings.sections(), source.diagnostics())
                .read(
                        "sim",
                        section -> StandInScript.read(
                                section,
                                scenario.world()
                                        .map(world -> world.layout().names())
                                        .orElse(List.of()),
                                source.diagnostics()))
                .ifPresent(source::add);
    }

    @Override
    public Optional<TeamNetwork> network(Scenario scenario, Host host) {
        return scenario.member()
                .map(member -> new RosRadio(
                        RosConnection.of(host).context(), scenario.definition().name(), host.loop(), host::warn));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        RosProfile profile = RosSettings.of(scenario.settings()).profile();
        if (scenario.target() != Target.ROBOT && !RosEquipment.isServing(host)) {
            return Optional.of(new Equipment() {
                @Override
                public void attach(AssembledRobot robot) {
                    CallStep.equip(robot, profile, Optional.empty());
                }
            });
        }
        RosConnection connection = RosConnection.of(host);
        RosLink link = connection.link(RosSettings.of(scenario.settings()));
        return Optional.of(
                number == 0
                        ? new RosEquipment(scenario, host, connection.context(), link)
                        : new Equipment() {
                            @Override
                            public void attach(AssembledRobot robot) {
                                robot.robot().blackboard().put(CallStep.LINK, link);
                                CallStep.equip(robot, profile, Optional.empty());
                            }
                        });
    }
}
