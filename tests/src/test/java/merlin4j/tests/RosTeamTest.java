package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Robots in processes of their own, over DDS on loopback. */
class RosTeamTest {
    @TempDir
    Path folder;

    private static Process member(RosStage stage, Path file, String name) throws IOException {
        return stage.keep(stage.merlin("run", file, "--member", name, "--json", "--planner", "native")
                .start());
    }

    @Test
    void aMemberUsesTheNamesAndTheStartOfItsOwnRobot() throws Exception {
        Files.writeString(folder.resolve("d.pddl"), """
                (define (domain d) (:requirements :typing) (:types wp) (:predicates (robot_at ?w - wp))
                  (:action go :parameters (?from ?to - wp) :precondition (robot_at ?from)
                    :effect (and (not (robot_at ?from)) (robot_at ?to))))""");
        Path file = Files.writeString(folder.resolve("team.yaml"), """
                domain: d.pddl
                world: {waypoints: {hall: {x: 0, y: 0}, dock: {x: 1, y: 0}}, position: robot_at}
                actions: {go: {navigate: $to}}
                team: {a: {start: dock, robot: {ros: {namespace: a}}}, b: {robot: {ros: {namespace: b}}}}
                tasks: [(robot_at hall)]
                """);
        try (RosStage stage = new RosStage()) {
            stage.server("sim", file, "--ros2", "--member", "a", "--speed", 10);

            assertThat(Merlin.finish(stage.merlin("doctor", file, "--member", "a"))
                            .out())
                    .contains("/a/navigate_to_pose", "x 1.00, y 0.00", "The robot is ready.");
            assertThat(Merlin.finish(stage.merlin("run", file, "--member", "a", "--robot", "ros2", "--json"))
                            .story("step_finished"))
                    .containsExactly("(go dock hall) succeeded");
        }
        assertThat(Merlin.run("doctor", file).err()).contains("--member must name one robot");
    }

    @Test
    void threeProcessesFinishTheTasksAfterOneIsKilledAndAFourthJoinsLate() throws Exception {
        Files.writeString(folder.resolve("chores.pddl"), """
                (define (domain chores) (:requirements :typing :durative-actions) (:types job) (:predicates (done ?j - job) (mark))
                  (:durative-action work :parameters (?j - job) :duration (= ?duration 2) :effect (at end (done ?j)))
                  (:action stamp :effect (mark)))""");
        // Only the late robot can stamp, so the others must wait for it, and it must learn what they did.
        Path file = Files.writeString(folder.resolve("team.yaml"), """
                domain: chores.pddl
                objects: {job: [j0, j1, j2, j3, j4]}
                team: {a: {actions: work}, b: {actions: work}, c: {actions: work}, d: {}}
                tasks: [(done j0), (done j1), (done j2), (done j3), (done j4), {goal: (mark), when: (done j0)}]
                """);
        try (RosStage stage = new RosStage()) {
            List<Process> robots = new ArrayList<>();
            for (String name : List.of("a", "b", "c")) {
                robots.add(member(stage, file, name));
            }
            CompletableFuture<Process> busy = new CompletableFuture<>();
            List<CompletableFuture<List<String>>> outputs = robots.stream()
                    .map(robot -> CompletableFuture.supplyAsync(
                            () -> robot.inputReader(UTF_8)
                                    .lines()
                                    .peek(line -> {
                                        if (line.contains("step_started")) {
                                            busy.complete(robot);
                                        }
                                    })
                                    .toList(),
                            task -> new Thread(task).start()))
                    .toList();
            Process victim = busy.get();
            victim.toHandle().destroyForcibly();
            Merlin late = RosStage.rest(member(stage, file, "d"));
            assertThat(late.story("task_finished")).contains("(mark) succeeded");
            assertThat(late.facts("(done")).hasSize(5);
            for (Process survivor :
                    robots.stream().filter(robot -> !robot.equals(victim)).toList()) {
                Merlin run = new Merlin(
                        survivor.waitFor(),
                        String.join("\n", outputs.get(robots.indexOf(survivor)).join()),
                        "");
                assertThat(run.status()).isZero();
                assertThat(run.facts("(")).hasSize(6);
            }
            assertThat(victim.waitFor()).isEqualTo(128 + 9);
        }
    }
}
