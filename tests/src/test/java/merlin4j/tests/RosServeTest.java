package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalResult;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServerGoal;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import merlin4j.testing.ProcessOutput;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code merlin serve --ros2}, used as MERLIN2's own nodes would use it. */
class RosServeTest {
    private static final Map<String, ?> WP = Map.of("name", "wp");
    private static final Map<String, ?> VISITED = Map.of("name", "visited", "types", List.of(WP));
    private final RosStage stage = new RosStage();

    @AfterEach
    void leave() {
        stage.close();
    }

    private boolean update(String kind, int how, Map<String, ?> fields) {
        String lower = kind.toLowerCase(Locale.ROOT);
        return stage.call(
                        "/merlin2/update_" + lower,
                        "kant_msgs/UpdatePddl" + kind,
                        Map.of("pddl_" + lower, fields, "update_konwledge.update_type", how))
                .flag("success");
    }

    private List<Message> get(String kind, Map<String, ?> request) {
        String plural = kind.toLowerCase(Locale.ROOT) + "s";
        return stage.call("/merlin2/get_" + plural, "kant_msgs/GetPddl" + kind, request)
                .messages("pddl_" + plural);
    }

    private static Map<String, ?> visited(String place, String key, Object value) {
        return Map.of("predicate", VISITED, "objects", List.of(Map.of("name", place, "type", WP)), key, value);
    }

    private GoalResult result(String action, String type, Map<String, ?> goal) {
        return stage.send(action, type, goal).result().join();
    }

    @Test
    void aMerlin2ActionNodeRegistersItselfAndIsPlannedForAndDispatched() throws Exception {
        Process server = stage.server("serve", "--ros2", "--port", 0, "--store", "memory:");
        BlockingQueue<ServerGoal> visits = stage.serve("/merlin2/visit", RosStage.DISPATCH);
        Map<String, ?> visit = Map.of(
                "name",
                "visit",
                "durative",
                true,
                "duration",
                10,
                "parameters",
                List.of(Map.of("name", "w", "type", WP)),
                "effects",
                List.of(visited("w", "time", "at end")));
        assertThat(update("Action", 0, visit)).isTrue();
        assertThat(get("Action", Map.of()))
                .containsExactly(
                        stage.node.interfaces().message("kant_msgs/PddlAction").create(visit));
        assertThat(update("Proposition", 0, visited("wp1", "is_goal", true))).isTrue();
        assertThat(update("Object", 0, Map.of("name", "a) (b", "type", WP))).isFalse();
        assertThat(ProcessOutput.lineWith(server, "update_object")).contains("is not a PDDL name");

        Message pddl = stage.call("/merlin2/generate_pddl", "merlin2_msgs/GeneratePddl", Map.of());
        Message plan = stage.call(
                "/merlin2/generate_plan",
                "merlin2_msgs/GeneratePlan",
                Map.of("domain", pddl.text("domain"), "problem", pddl.text("problem")));
        assertThat(plan.toString()).isEqualTo("{plan: [{action_name: visit, objects: [wp1]}], has_solution: true}");
        assertThat(stage.call("/merlin2/generate_plan", "merlin2_msgs/GeneratePlan", Map.of("domain", "("))
                        .flag("has_solution"))
                .isFalse();

        ClientGoal failing =
                stage.send("/merlin2/dispatch_plan", "merlin2_msgs/DispatchPlan", Map.of("plan", plan.get("plan")));
        ServerGoal step = visits.take();
        step.abort(step.type().result().create());
        assertThat(failing.result().join().status()).isEqualTo(GoalStatus.ABORTED);
        assertThat(get("Proposition", Map.of("get_type", 3))).isEmpty();

        ClientGoal execute = stage.send("/merlin2/execute", "merlin2_msgs/Execute", Map.of());
        step = visits.take();
        // A node may use the robot's voice while the goal that it works for is running.
        assertThat(result("/text_to_speech/tts", RosStage.SPEAK, Map.of("text", "Hi"))
                        .status())
                .isEqualTo(GoalStatus.SUCCEEDED);
        Message executor = stage.hear("/fsm_viewer", "yasmin_msgs/StateMachine", Qos.RELIABLE)
                .take();
        List<Message> states = executor.messages("states");
        assertThat(states.get((int) states.get(0).integer("current_state")).text("name"))
                .isEqualTo("DISPATCHING_PLAN");
        step.succeed(step.type().result().create());
        assertThat(execute.result().join().result().toString()).doesNotContain("false");
        assertThat(get("Proposition", Map.of()))
                .map(fact -> fact.flag("is_goal"))
                .containsExactly(false);

        assertThat(update("Proposition", 1, visited("wp1", "is_goal", false))).isTrue();
        assertThat(update("Proposition", 1, visited("wp1", "is_goal", false))).isFalse();
        stage.call("/merlin2/delete_all_types", "std_srvs/Empty", Map.of());
        Stream.of("Type", "Object", "Predicate", "Action")
                .forEach(kind -> assertThat(get(kind, Map.of())).isEmpty());
    }

    @Test
    void aSpeechGoalChangesTheVoiceForItsOwnPhraseAlone(@TempDir Path folder) throws Exception {
        Prerequisites.program("espeak-ng");
        Path mission = Files.writeString(folder.resolve("m.yaml"), "speech: {engine: espeak}");
        Path wav = folder.resolve("voice.wav");
        stage.server("serve", mission, "--ros2", "--port", 0, "--store", "memory:", "--audio-out", wav);
        Function<Map<String, ?>, Wav> say = config -> {
            int before = Wav.read(wav).samples().length;
            assertThat(result("/text_to_speech/tts", RosStage.SPEAK, Map.of("text", "Hello", "config", config))
                            .status())
                    .isEqualTo(GoalStatus.SUCCEEDED);
            return Wav.read(wav).from(before);
        };

        Wav usual = say.apply(Map.of());
        assertThat(say.apply(Map.of("volume", 0.25)).power() / usual.power()).isBetween(0.24, 0.26);
        assertThat(say.apply(Map.of("rate", 250)).duration()).isLessThan(usual.duration());
        assertThat(say.apply(Map.of("language", "es")).samples()).isNotEqualTo(usual.samples());
        assertThat(say.apply(Map.of()).samples()).isEqualTo(usual.samples());
        assertThat(result("/text_to_speech/tts", RosStage.SPEAK, Map.of("config.language", "-x"))
                        .status())
                .isEqualTo(GoalStatus.ABORTED);
    }

    @Test
    void waypointsSpeechAndBodiesAreOfferedAndWhatKantCannotCarryIsLeftOut(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("d.pddl"), """
                (define (domain d) (:types wp item - object cup - item)
                  (:predicates (robot_at ?w - wp) (held ?i - item)) (:functions (load))
                  (:action grab :parameters (?i - item) :effect (and (held ?i) (increase (load) 1)))
                  (:action drop :parameters (?i - item) :effect (not (held ?i))))
                """);
        Files.writeString(folder.resolve("g.gram"), "#JSGF V1.0;\ngrammar g;\npublic <a> = go {move};");
        Path mission = Files.writeString(folder.resolve("m.yaml"), """
                domain: d.pddl
                world: {waypoints: {hall: {x: 0, y: 0}}, position: robot_at}
                objects: {item: [box], cup: [mug]}
                facts: [(held mug)]
                ros: {grammar: g.gram}
                actions:
                  grab: {add: (held $i)}
                  drop:
                    states:
                      OUTER: {states: {INNER: {wait: 1h, next: succeeded}}, next: succeeded}
                simulation: {replies: [go]}
                """);
        Process server = stage.server("serve", mission, "--ros2", "--port", 0, "--store", "memory:");
        assertThat(get("Object", Map.of())).map(object -> object.text("name")).containsExactlyInAnyOrder("hall", "box");
        assertThat(ProcessOutput.lineWith(server, "leaves out")).endsWith("mug");
        assertThat(get("Action", Map.of())).map(action -> action.text("name")).containsExactly("drop");

        Map<String, ?> near = Map.of("wp.id", "near", "wp.pose.position.x", 0.3);
        assertThat(stage.call("/waypoint_navigation/add_wp", "waypoint_navigation_msgs/AddWp", near)
                        .flag("overwrite"))
                .isFalse();
        assertThat(stage.call("/waypoint_navigation/add_wp", "waypoint_navigation_msgs/AddWp", near)
                        .flag("overwrite"))
                .isTrue();
        assertThat(stage.call("/waypoint_navigation/get_wps", "waypoint_navigation_msgs/GetWps", Map.of())
                        .messages("wps"))
                .map(wp -> wp.text("id"))
                .containsExactly("hall", "near");
        assertThat(stage.call("/waypoint_navigation/get_wp", "waypoint_navigation_msgs/GetWp", Map.of("wp_id", "near"))
                        .number("wp.pose.position.x"))
                .isEqualTo(0.3);
        assertThat(result(
                                "/waypoint_navigation/navigate_to_wp",
                                "waypoint_navigation_msgs/NavigateToWp",
                                Map.of("wp_id", "near"))
                        .status())
                .isEqualTo(GoalStatus.SUCCEEDED);
        BlockingQueue<Message> poses = stage.hear("/amcl_pose", RosStage.POSE, Qos.TRANSIENT_LOCAL);
        Patience.eventually(() -> assertThat(poses).anyMatch(pose -> pose.number("pose.pose.position.x") > 0.29));
        assertThat(update("Predicate", 0, Map.of("name", "held", "types", List.of(WP))))
                .as("the mission's own, which has facts")
                .isFalse();
        assertThat(result("/merlin2/grab", RosStage.DISPATCH, Map.of("action.objects", List.of("box")))
                        .status())
                .isEqualTo(GoalStatus.SUCCEEDED);
        assertThat(get("Proposition", Map.of()))
                .map(fact -> fact.messages("objects").get(0).text("name"))
                .containsExactlyInAnyOrder("near", "box");

        assertThat(result("/speech_to_text/listen_once", RosStage.LISTEN, Map.of())
                        .result()
                        .texts("stt_strings"))
                .containsExactly("move");
        assertThat(result("/text_to_speech/tts", RosStage.SPEAK, Map.of("config.tool", 9))
                        .status())
                .isEqualTo(GoalStatus.ABORTED);

        ClientGoal dropping = stage.send("/merlin2/drop", RosStage.DISPATCH, Map.of("action.objects", List.of("box")));
        BlockingQueue<Message> machines = stage.hear("/fsm_viewer", "yasmin_msgs/StateMachine", Qos.RELIABLE);
        List<Message> states = List.of();
        while (states.size() != 3) {
            states = machines.take().messages("states");
        }
        assertThat(states)
                .map(state -> state.integer("parent") + " " + state.integer("current_state"))
                .containsExactly("-1 1", "0 2", "1 -1");
        dropping.cancel();
        assertThat(dropping.result().join().status()).isEqualTo(GoalStatus.CANCELED);
    }

    private static Map<String, ?> at(String place, String key, Object value) {
        return Map.of(
                "predicate",
                Map.of("name", "robotAt", "types", List.of(WP)),
                "objects",
                List.of(Map.of("name", place, "type", WP)),
                key,
                value);
    }

    private List<String> propositions() {
        return get("Proposition", Map.of()).stream()
                .map(fact -> (fact.flag("is_goal") ? "goal " : "") + fact.text("predicate.name") + " "
                        + fact.messages("objects").get(0).text("name"))
                .toList();
    }

    @Test
    void itBehavesAsMerlin2sNodesExpect(@TempDir Path folder) throws Exception {
        Object[] command = {"serve", "--ros2", "--port", 0, "--store", "file:" + folder.resolve("merlin.db")};
        Process server = stage.server(command);
        Map<String, Object> leave = new HashMap<>(at("o", "time", "at start"));
        leave.put("is_negative", true);
        Map<String, ?> move = Map.of(
                "name",
                "MoveTo",
                "durative",
                true,
                "duration",
                10,
                "parameters",
                List.of(Map.of("name", "o", "type", WP), Map.of("name", "d", "type", WP)),
                "coditions",
                List.of(at("o", "time", "at start")),
                "effects",
                List.of(leave, visited("d", "time", "over all"), at("d", "time", "at end")));
        BlockingQueue<ServerGoal> moves = new LinkedBlockingQueue<>();
        Supplier<ActionServer> node = () -> stage.node.serveAction(
                "/merlin2/MoveTo",
                stage.node.interfaces().action(RosStage.DISPATCH),
                ActionServer.Policy.QUEUE,
                moves::add);
        ActionServer first = node.get();
        assertThat(update("Predicate", 0, Map.of("name", "robotAt", "types", List.of(WP, WP))))
                .isTrue();
        assertThat(update("Action", 0, move)).as("it replaces the predicate").isTrue();
        assertThat(get("Action", Map.of()))
                .containsExactly(
                        stage.node.interfaces().message("kant_msgs/PddlAction").create(move));
        update("Proposition", 0, at("wp2", "is_goal", false));
        update("Proposition", 0, at("Kitchen", "is_goal", true));
        assertThat(get("Object", Map.of())).map(object -> object.text("name")).containsExactly("Kitchen", "wp2");

        ClientGoal execute = stage.send("/merlin2/execute", "merlin2_msgs/Execute", Map.of());
        ServerGoal step = moves.take();
        assertThat(step.goal().toString()).isEqualTo("{action: {action_name: MoveTo, objects: [wp2, Kitchen]}}");
        assertThat(propositions()).containsExactly("goal robotAt Kitchen", "visited Kitchen");
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        step.onCancel(() -> told.complete(true));
        execute.cancel();
        told.join();
        update("Proposition", 0, at("anywhere", "is_goal", false));
        step.canceled(step.type().result().create());
        assertThat(execute.result().join().status()).isEqualTo(GoalStatus.CANCELED);
        assertThat(propositions()).as("no goal, and one place").containsExactly("robotAt anywhere");

        server.toHandle().destroy();
        server.waitFor();
        first.close();
        stage.server(command);
        assertThat(get("Action", Map.of())).isEmpty();
        ActionServer second = node.get();
        Patience.eventually(() -> assertThat(get("Action", Map.of())).hasSize(1));
        second.close();
        Patience.eventually(() -> assertThat(get("Action", Map.of())).isEmpty());
    }
}
