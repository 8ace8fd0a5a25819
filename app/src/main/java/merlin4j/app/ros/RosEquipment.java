package merlin4j.app.ros;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Nav2Base;
import merlin4j.bridge.internal.Performers;
import merlin4j.bridge.internal.RemoteListener;
import merlin4j.bridge.internal.RemoteSpeaker;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.TopicBattery;
import merlin4j.bridge.internal.TopicHelm;
import merlin4j.bridge.internal.offer.DirectUse;
import merlin4j.bridge.internal.offer.FsmViewer;
import merlin4j.bridge.internal.offer.KantServices;
import merlin4j.bridge.internal.offer.Offers;
import merlin4j.bridge.internal.offer.PlanningServices;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.bridge.internal.offer.WaypointServices;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.mission.Robot;
import merlin4j.navigation.internal.Base;
import merlin4j.navigation.internal.steering.Helm;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.VersatileSpeaker;

/** A scenario's connection to the graph: the ports that are remote, its topics, and what it serves. */
final class RosEquipment implements Equipment {
    private final Scenario scenario;
    private final RosProfile profile;
    private final EventLoop loop;
    private final boolean serving;
    private final Consumer<String> warnings;
    private final RosContext context;
    private final RosLink link;

    RosEquipment(RosContext context, Scenario scenario, EventLoop loop, boolean serving, Consumer<String> warnings) {
        this.scenario = scenario;
        this.profile = scenario.ros().profile();
        this.loop = loop;
        this.serving = serving;
        this.warnings = warnings;
        this.context = context;
        link = scenario.ros().connect(context);
    }

    private Optional<String> remote(Optional<String> port) {
        return port.filter(name -> scenario.kind() == RobotKind.ROS2);
    }

    @Override
    public Optional<Base> base() {
        return remote(profile.navigate())
                .filter(name -> scenario.world().isPresent())
                .map(name -> new Nav2Base(link, profile, name, loop, warnings));
    }

    /** Only for a mission that steers, so that no other pays for decoding scans. */
    @Override
    public Optional<Helm> helm() {
        return remote(profile.navigate())
                .flatMap(name -> scenario.world())
                .filter(Scenario.World::steered)
                .map(world -> new TopicHelm(link.node(), profile, world.layout().profile(), loop));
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
    public Optional<Battery> battery() {
        return remote(profile.battery())
                .filter(name -> scenario.file().world().battery().isPresent())
                .map(name -> new TopicBattery(link.node(), name, loop, profile.patience()));
    }

    @Override
    public void attach(ScenarioRobot built) {
        Robot robot = built.robot();
        Performers performers = new Performers(link, profile, robot, warnings);
        scenario.ros().performers().forEach(performers::bind);
        scenario.ros().topics().forEach(topic -> topic.follow(link.node(), loop, robot.knowledge(), warnings));
        if (serving) {
            serve(built, performers);
        }
    }

    private Offers node(String name) {
        return new Offers(context.node(RosNode.resolve(profile.namespace(), name)), loop, warnings);
    }

    private void serve(ScenarioRobot built, Performers performers) {
        Robot robot = built.robot();
        DirectUse ports = new DirectUse(robot, loop);
        // Actions that reach the store by another way, as a KANT client's do through MongoDB, have nodes too.
        Consumer<Entry> stranger = entry -> {
            if (entry instanceof Entry.ActionEntry declared
                    && scenario.file().domain().action(declared.action().name()).isEmpty()) {
                loop.post(() -> performers.adopt(declared.action().name()));
            }
        };
        robot.knowledge()
                .watch((commit, known) -> commit.changes().stream()
                        .filter(Change::saves)
                        .map(Change::entry)
                        .forEach(stranger));
        robot.knowledge().snapshot().entries().forEach(stranger);
        KantServices.offer(node("merlin2/knowledge_base_node"), robot.knowledge(), performers::adopt);
        new PlanningServices(robot, built.planner(), scenario.file().limits().planningTimeout())
                .offer(name -> node("merlin2/" + name));
        FsmViewer.offer(node("merlin2/executor_node"), robot);
        WaypointServices.offer(node("waypoint_navigation/waypoint_navigation_node"), built.navigator(), ports);
        scenario.file().bodies().forEach((name, body) -> {
            try {
                ports.offerBody(
                        node(profile.node()),
                        profile.merlin2(name),
                        scenario.file().domain().action(name).orElseThrow(),
                        body);
            } catch (IllegalArgumentException e) {
                warnings.accept("the action '" + name + "' is not offered: " + e.getMessage());
            }
        });
        serveSpeech(ports);
    }

    /** A remote port is served by someone else already. */
    private void serveSpeech(DirectUse ports) {
        if (remote(profile.speak()).isEmpty()) {
            SpeechServices.offerSpeaking(
                    node("text_to_speech/tts_node"),
                    "tts",
                    (text, style) -> ports.of(scope -> scope.say(
                            text,
                            speaker -> speaker instanceof VersatileSpeaker voices
                                    ? voices.say(text, style)
                                    : speaker.say(text))));
        }
        if (remote(profile.listen()).isEmpty()) {
            Optional<Path> grammar = scenario.ros().grammar(scenario);
            SpeechServices.offerListening(
                    node("speech_to_text/dialog_manager_node"),
                    "listen_once",
                    ports.of(scope -> scope.listen(grammar, 1, false)),
                    ports.of(scope -> Skills.of(() -> {
                        if (scope.parts().listener().orElseThrow() instanceof Dialogue dialogue) {
                            dialogue.recalibrate();
                        }
                    })));
        }
    }
}
