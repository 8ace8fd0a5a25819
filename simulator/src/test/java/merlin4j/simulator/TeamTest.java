package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import merlin4j.planning.Planners;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Robots share tasks with no coordinator; -Dmerlin.teams=N tries more seeds. */
class TeamTest {
    private static final int SEEDS = Integer.getInteger("merlin.teams", 25);
    private static final String CHORES = """
            (define (domain chores) (:requirements :typing :durative-actions) (:types job) (:predicates (done ?j - job) (mark))
              (:durative-action work :parameters (?j - job) :duration (= ?duration 8) :effect (at end (done ?j)))
              (:action stamp :effect (mark)))""";

    @TempDir
    Path folder;

    private Path chores(int jobs, String rest) throws IOException {
        Files.writeString(folder.resolve("chores.pddl"), CHORES);
        List<String> names = IntStream.range(0, jobs).mapToObj(job -> "j" + job).toList();
        return Files.writeString(
                folder.resolve("team.yaml"),
                "name: chores\ndomain: chores.pddl\nobjects: {job: " + names + "}\n"
                        + (rest.contains("tasks:")
                                ? ""
                                : "tasks: "
                                        + names.stream()
                                                .map(name ->
                                                        "{goal: (done " + name + "), at: " + name.substring(1) + "}")
                                                .toList()
                                        + "\n")
                        + rest);
    }

    private static Simulated seeded(Path file, int seed) {
        return Simulated.run(file, launch -> launch.seed(seed).planners(() -> Planners.named("native")));
    }

    private static List<String> by(Simulated run, String kind) {
        return run.events(kind).stream()
                .map(event -> event.get("robot") + " " + event.get("goal")
                        + (event.containsKey("outcome") ? " " + event.get("outcome") : ""))
                .toList();
    }

    @Test
    void withNoLossEveryTaskIsBegunExactlyOnce() throws IOException {
        Path file = chores(12, "team: [a, b, c, d, e]\nsimulation: {radio: {delay: 100ms}}");
        for (int seed = 0; seed < SEEDS; seed++) {
            Simulated run = seeded(file, seed);
            assertThat(run.events("task_started")).as("seed %d", seed).hasSize(12);
            assertThat(run.events("team_finished").get(0))
                    .containsEntry("done", 12.0)
                    .containsEntry("done_twice", 0.0);
        }
    }

    @Test
    void withLossPartitionsAndDeathsEveryTaskIsDoneWhileOneRobotLivesAndRepeatsAreCounted() throws IOException {
        double twice = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Path file = chores(
                    12,
                    "team: [a, b, c, d]\nsimulation: {radio: {loss: 0.3, delay: 200ms}, events: [{at: %d, partition: [[a, b]]}, {at: %d, heal: true}, {at: %d, kill: a}, {at: %d, kill: [b, c]}, {at: %d, join: b}]}"
                            .formatted(
                                    random.nextInt(15),
                                    15 + random.nextInt(30),
                                    random.nextInt(30),
                                    random.nextInt(40),
                                    40 + random.nextInt(20)));
            Simulated run = seeded(file, seed);
            assertThat(run.succeeded()).as("seed %d: %s", seed, run.err()).isTrue();
            assertThat(run.facts("(done")).as("seed %d", seed).hasSize(12);
            double counted = (Double) run.events("team_finished").get(0).get("done_twice");
            // A robot may also find a task done, by another whose word of it was lost; that is no work.
            assertThat(successesWithWork(run)).as("seed %d", seed).isEqualTo(12 + (long) counted);
            twice += counted;
        }
        assertThat(twice).as("a partition makes some work be done twice").isPositive();
    }

    @Test
    void aRobotThatJoinsLateLearnsWhatIsDone() throws IOException {
        Simulated run = Simulated.run(chores(4, "team: [a, b]\nsimulation: {events: [{at: 20s, join: b}]}"));
        assertThat(by(run, "task_started"))
                .hasSize(4)
                .filteredOn(line -> line.startsWith("b"))
                .hasSize(1);
    }

    @Test
    void theNearestAbleRobotWins() throws IOException {
        Simulated run = Simulated.run(new Home(folder)
                .mission(
                        "team: {far: {start: hall}, near: {start: bedroom}, nearest: {start: kitchen, actions: [navigate]}}",
                        "tasks: [(checked kitchen)]"));
        assertThat(by(run, "task_started")).containsExactly("near (checked kitchen)");
        assertThat(run.events("step_started"))
                .allMatch(event -> event.get("robot").equals("near"));
    }

    @Test
    void aTaskWaitsForItsConditionAndMayOpenAnother() throws IOException {
        Simulated run = Simulated.run(
                chores(
                        2,
                        "team: {a: {actions: work}, b: {actions: stamp}}\nactions: {stamp: {task: (done j1)}, work: {wait: 8s}}\ntasks: [{goal: (mark), when: (done j0)}, (done j0)]"));
        assertThat(by(run, "task_started")).containsExactly("a (done j0)", "b (mark)", "a (done j1)");
    }

    @Test
    void aRobotThatKeepsFailingDoesNotBlockTheTeamAndATaskThatNobodyCanDoIsNamed() throws IOException {
        Simulated run = Simulated.run(
                chores(
                        1,
                        "team: {a: {actions: work}, b: {actions: work}}\ntasks: [(done j0), (mark)]\nsimulation: {fail: [{action: work, times: 3}]}"));
        assertThat(by(run, "task_finished")).anyMatch(line -> line.endsWith("(done j0) succeeded"));
        assertThat(run.last()).containsEntry("explanation", "no robot that is left can do (mark)");
    }

    private static long successesWithWork(Simulated run) {
        Set<Object> worked = new HashSet<>();
        long successes = 0;
        for (Map<String, Object> event : run.events("step_finished", "task_finished")) {
            boolean succeeded = event.get("outcome").equals("succeeded");
            if (event.get("event").equals("task_finished")) {
                successes += worked.remove(event.get("robot")) && succeeded ? 1 : 0;
            } else if (succeeded) {
                worked.add(event.get("robot"));
            }
        }
        return successes;
    }
}
