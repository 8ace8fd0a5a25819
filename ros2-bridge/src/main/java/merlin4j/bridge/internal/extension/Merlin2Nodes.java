package merlin4j.bridge.internal.extension;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.offer.FsmViewer;
import merlin4j.bridge.internal.offer.KantServices;
import merlin4j.bridge.internal.offer.PlanningServices;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.offer.SharedPorts;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.bridge.internal.offer.WaypointServices;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.mission.Robot;
import merlin4j.reactive.Skills;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.speech.spi.LocalSpeech;

/** Offers a robot on the graph under the names of MERLIN2's nodes. */
record Merlin2Nodes(Scenario scenario, RosSettings settings, RosContext context, Host host) {
    private ServerNode node(String name) {
        return new ServerNode(
                context.node(RosNode.resolve(settings.profile().namespace(), name)), host.loop(), host::warn);
    }

    void offer(AssembledRobot built, RemoteActions performers) {
        Robot robot = built.robot();
        SharedPorts ports = new SharedPorts(robot);
        // Actions that reach the store by another way, as a KANT client's do through MongoDB, have nodes too.
        Consumer<Entry> stranger = entry -> {
            if (entry instanceof Entry.ActionEntry declared
                    && scenario.definition()
                            .domain()
                            .action(declared.action().name())
                            .isEmpty()) {
                host.loop().post(() -> performers.adopt(declared.action().name()));
            }
        };
        robot.knowledge()
                .watch((commit, known) -> commit.changes().stream()
                        .filter(Change::saves)
                        .map(Change::entry)
                        .forEach(stranger));
        robot.knowledge().snapshot().entries().forEach(stranger);
        KantServices.offer(node("merlin2/knowledge_base_node"), robot.knowledge(), performers::adopt);
        new PlanningServices(
                        robot, built.planner(), scenario.definition().limits().planningTimeout())
                .offer(name -> node("merlin2/" + name));
        FsmViewer.offer(node("merlin2/executor_node"), robot);
        WaypointServices.offer(node("waypoint_navigation/waypoint_navigation_node"), built.navigator(), ports);
        scenario.definition().bodies().forEach((name, body) -> {
            try {
                ports.offerBody(
                        node(settings.profile().node()),
                        settings.profile().merlin2(name),
                        scenario.definition().domain().action(name).orElseThrow(),
                        body);
            } catch (IllegalArgumentException e) {
                host.warn("the action '" + name + "' is not offered: " + e.getMessage());
            }
        });
        built.part(Equipment::speech).ifPresent(speech -> offerSpeech(speech, ports));
    }

    /** A remote port is served by someone else already. */
    private void offerSpeech(LocalSpeech speech, SharedPorts ports) {
        boolean simulated = scenario.target() == Target.SIMULATION;
        if (simulated || settings.profile().speak().isEmpty()) {
            SpeechServices.offerSpeaking(
                    node("text_to_speech/tts_node"),
                    "tts",
                    (text, style) -> ports.of(scope -> scope.say(
                            text, speaker -> speech.sayInStyle(text, style).orElseGet(() -> speaker.say(text)))));
        }
        if (simulated || settings.profile().listen().isEmpty()) {
            Optional<Path> grammar = settings.grammarFor(scenario);
            SpeechServices.offerListening(
                    node("speech_to_text/dialog_manager_node"),
                    "listen_once",
                    ports.of(scope -> scope.listen(grammar, 1, false)),
                    Skills.of(speech::recalibrate));
        }
    }
}
