package merlin4j.bridge.internal.extension;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.Nav2Base;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RemoteListener;
import merlin4j.bridge.internal.RemoteSpeaker;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.TopicBattery;
import merlin4j.bridge.internal.TopicBinding;
import merlin4j.bridge.internal.TopicDrive;
import merlin4j.bridge.spi.RosOption;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Event;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Running;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;

/** A scenario's connection to the graph: the ports that are remote, its topics, and what it serves. */
final class RosEquipment implements Equipment {
    private final Scenario scenario;
    private final RosProfile profile;
    private final RosSettings settings;
    private final Host host;
    private final RosContext context;
    private final RosLink link;
    private Optional<Nav2Base> base = Optional.empty();
    private Running halting = () -> {};

    RosEquipment(Scenario scenario, Host host, RosContext context, RosLink link) {
        this.scenario = scenario;
        this.settings = RosSettings.of(scenario.settings());
        this.profile = settings.profile();
        this.host = host;
        this.context = context;
        this.link = link;
    }

    static boolean isServing(Host host) {
        return host.options().all(RosOption.class).contains(RosOption.SERVE);
    }

    private Optional<String> remote(Optional<String> port) {
        return port.filter(name -> scenario.target() == Target.ROBOT);
    }

    @Override
    public Optional<Base> base(World world) {
        base = remote(profile.navigate()).map(name -> new Nav2Base(link, profile, name, host.loop(), host::warn));
        return base.map(Function.identity());
    }

    @Override
    public Optional<VelocityDrive> velocityDrive(World world) {
        return remote(profile.navigate())
                .map(name -> new TopicDrive(link.node(), profile, world.layout().profile(), host.loop()));
    }

    @Override
    public Optional<Speaker> speaker() {
        return remote(profile.speak())
                .map(name -> new RemoteSpeaker(link, link.actionClient(name, RosProfile.SPEAK_TYPE), profile.voice()));
    }

    @Override
    public Optional<Listener> listener(Speaker speaker, Events events) {
        return remote(profile.listen())
                .map(name ->
                        new RemoteListener(link, link.actionClient(name, RosProfile.LISTEN_TYPE), speaker, events));
    }

    @Override
    public Optional<Battery> battery(Optional<TopologicalNavigator> navigator) {
        return remote(profile.battery())
                .map(name -> new TopicBattery(link.node(), name, host.loop(), profile.patience()));
    }

    @Override
    public void attach(AssembledRobot built) {
        Robot robot = built.robot();
        RemoteActions performers = new RemoteActions(link, profile, robot, host::warn);
        robot.blackboard().put(CallStep.LINK, link);
        settings.performers().forEach(performers::bind);
        scenario.settings()
                .all(TopicBinding.class)
                .forEach(topic -> topic.follow(link.node(), host.loop(), robot.knowledge(), host::warn));
        if (scenario.target() == Target.ROBOT) {
            cancelAbandonedGoals();
        }
        base.ifPresent(wheels -> robot.events().subscribe((time, event) -> {
            if (event instanceof Event.EmergencyStop stop) {
                halting.cancel();
                halting = stop.engaged() ? host.loop().start(wheels.keepHalted(), ended -> {}) : () -> {};
            }
        }));
        if (isServing(host)) {
            new Merlin2Nodes(scenario, settings, context, host).offer(built, performers);
        }
    }

    /** A process that was killed could not cancel its goals, and their servers carry on with them. */
    private void cancelAbandonedGoals() {
        Stream.of(
                        profile
                                .navigate()
                                .filter(name -> base.isPresent())
                                .map(name -> link.actionClient(name, RosProfile.NAVIGATE_TYPE))
                                .stream(),
                        profile.speak().map(name -> link.actionClient(name, RosProfile.SPEAK_TYPE)).stream(),
                        profile.listen().map(name -> link.actionClient(name, RosProfile.LISTEN_TYPE)).stream(),
                        scenario.settings().all(CallStep.Server.class).stream()
                                .filter(CallStep.Server::isAction)
                                .map(server -> link.actionClient(server.name(), server.type())))
                .flatMap(Function.identity())
                .distinct()
                .forEach(client -> client.cancelAbandoned(profile.patience()));
    }
}
