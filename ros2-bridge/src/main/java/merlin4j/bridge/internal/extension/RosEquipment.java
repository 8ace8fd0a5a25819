package merlin4j.bridge.internal.extension;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.FollowedTopic;
import merlin4j.bridge.internal.MissionGoals;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RemoteListener;
import merlin4j.bridge.internal.RemoteSpeaker;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.StopButton;
import merlin4j.bridge.internal.TopicBattery;
import merlin4j.bridge.internal.base.BaseSharing;
import merlin4j.bridge.internal.base.Localiser;
import merlin4j.bridge.internal.base.MapTopic;
import merlin4j.bridge.internal.base.Nav2Base;
import merlin4j.bridge.internal.base.TopicDrive;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.status.Controls;
import merlin4j.bridge.internal.status.DiagnosticsTopic;
import merlin4j.bridge.internal.status.Markers;
import merlin4j.bridge.internal.status.Parameters;
import merlin4j.bridge.internal.status.Rosout;
import merlin4j.bridge.spi.RosOption;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Mapper;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;
import merlin4j.speech.spi.Phrases;

/** A scenario's connection to the graph: the ports that are remote, its topics, and what it serves. */
final class RosEquipment implements Equipment {
    private final Scenario scenario;
    private final RosProfile profile;
    private final RosSettings settings;
    private final Host host;
    private final RosContext context;
    private final RosLink link;
    private final RosClock clock;
    private Optional<Localiser> localiser = Optional.empty();
    private Optional<Nav2Base> base = Optional.empty();

    RosEquipment(Scenario scenario, Host host, RosContext context, RosLink link) {
        this.scenario = scenario;
        this.settings = RosSettings.of(scenario.settings());
        this.profile = settings.profile();
        this.host = host;
        this.context = context;
        this.link = link;
        clock = profile.simTime() ? RosClock.following(link.node(), host.loop()) : RosClock.WALL;
    }

    static boolean isServing(Host host) {
        return host.options().all(RosOption.class).contains(RosOption.SERVE);
    }

    private Optional<String> remote(Optional<String> port) {
        return port.filter(name -> scenario.target() == Target.ROBOT);
    }

    @Override
    public Optional<Base> base(World world) {
        Optional<Duration> patience = Optional.of(profile.base().navigationWait())
                .filter(limit -> !host.options().all(RosOption.class).contains(RosOption.PATIENT));
        localiser = remote(profile.navigate())
                .map(name -> new Localiser(profile, world.layout().profile().speed(), host.loop()::seconds));
        base = localiser.map(
                poses -> new Nav2Base(link, profile, poses, world.layout().floors(), patience, host.loop()));
        return base.map(Function.identity());
    }

    @Override
    public Optional<VelocityDrive> velocityDrive(World world) {
        return localiser.map(poses -> new TopicDrive(link.node(), profile, poses, clock, host.loop()));
    }

    @Override
    public Optional<Mapper> mapper() {
        return localiser.map(any -> new MapTopic(link.node(), profile));
    }

    @Override
    public Optional<Speaker> speaker() {
        return remote(profile.speak())
                .map(name -> new RemoteSpeaker(link, link.actionClient(name, RosProfile.SPEAK_TYPE), profile.voice()));
    }

    @Override
    public Optional<Listener> listener(Speaker speaker, Events events) {
        return remote(profile.listen())
                .map(name -> new RemoteListener(
                        link,
                        link.actionClient(name, RosProfile.LISTEN_TYPE),
                        speaker,
                        events,
                        scenario.settings().first(Phrases.class).orElse(Phrases.ENGLISH)));
    }

    @Override
    public Optional<Battery> battery(Optional<TopologicalNavigator> navigator) {
        return remote(profile.battery())
                .map(name -> new TopicBattery(link.node(), name, host.loop(), profile.patience()));
    }

    @Override
    public void attach(AssembledRobot built) {
        Robot robot = built.robot();
        RemoteActions performers = new RemoteActions(link, profile, robot);
        robot.blackboard().put(CallStep.LINK, link);
        CallStep.equip(built, profile, localiser);
        settings.performers().forEach(performers::bind);
        scenario.settings().all(FollowedTopic.class).forEach(topic -> topic.follow(link.node(), built, host::warn));
        MissionGoals.cancelAbandoned(scenario, link);
        base.ifPresent(wheels -> BaseSharing.begin(wheels, built, profile.base().resumeAfter()));
        base.ifPresent(wheels -> wheels.followFloor(
                () -> built.navigator().filter(TopologicalNavigator::knowsFloor).map(TopologicalNavigator::floor)));
        ServerNode own = new ServerNode(link.node(), host.loop(), host::warn);
        Controls.offer(own, robot, scenario.settings().first(StopButton.class));
        Parameters.offer(own, scenario.definition().name(), profile);
        Rosout.offer(own, robot, host, clock);
        DiagnosticsTopic.offer(own, built, clock);
        built.navigator().ifPresent(navigator -> Markers.offer(own, robot, navigator, profile.frame()));
        if (isServing(host)) {
            new Merlin2Nodes(scenario, settings, context, host).offer(built, performers, clock);
        }
    }
}
