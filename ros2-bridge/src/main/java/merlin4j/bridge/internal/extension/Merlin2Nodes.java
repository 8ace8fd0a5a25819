package merlin4j.bridge.internal.extension;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.offer.FsmViewer;
import merlin4j.bridge.internal.offer.KantServices;
import merlin4j.bridge.internal.offer.NodeActions;
import merlin4j.bridge.internal.offer.PlanningServices;
import merlin4j.bridge.internal.offer.PoseTopic;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.bridge.internal.offer.SharedPorts;
import merlin4j.bridge.internal.offer.SpeechServices;
import merlin4j.bridge.internal.offer.WaypointServices;
import merlin4j.knowledge.Entry;
import merlin4j.mission.Robot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Signature;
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
                settings.profile()
                        .nodeOn(context, RosNode.resolve(settings.profile().namespace(), name)),
                host.loop(),
                host::warn);
    }

    void offer(AssembledRobot built, RemoteActions performers, RosClock clock) {
        Robot robot = built.robot();
        SharedPorts ports = new SharedPorts(robot);
        Domain domain = scenario.definition().domain();
        NodeActions actions = new NodeActions(performers, host::warn);
        PlanningServices planning = new PlanningServices(
                robot, built.planner(), scenario.definition().limits().planningTimeout());
        actions.follow(domain.actions().stream().map(Action::name).collect(Collectors.toSet()), host.loop());
        KantServices.offer(
                node("merlin2/knowledge_base_node"),
                robot.knowledge(),
                domain.predicates().stream().map(Signature::name).collect(Collectors.toSet()),
                entry -> {
                    planning.noteSaved(entry);
                    if (entry instanceof Entry.ActionEntry saved) {
                        actions.adopt(saved.action().name());
                    }
                });
        planning.offer(name -> node("merlin2/" + name));
        built.navigator()
                .filter(any -> scenario.target() == Target.SIMULATION)
                .ifPresent(navigator -> PoseTopic.offer(
                        node("waypoint_navigation/waypoint_navigation_node"), navigator, settings.profile(), clock));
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
