package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.executive.States;
import merlin4j.knowledge.Change;
import merlin4j.reactive.Skills;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Goals that need to know where someone is. In the ward, b is 10 m from the hall, c 20 m the other way, and a 30 m. */
class SearchTest {
    private static final String VISIT = "mission: [achieve: (seen ana)]";

    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    private Path mission(String believed, String... lines) throws IOException {
        Path mission = ward.mission(
                Ward.FLAT,
                "search: [{fact: (lives ?p ?w), place: '?w', among: [a, b, c], look: {say: '$p in $w?'}}]\n"
                        + String.join("\n", lines));
        return Files.writeString(
                mission,
                Files.readString(mission)
                        .replace("(lives ana a), ", believed.isEmpty() ? "" : "(lives ana " + believed + "), "));
    }

    private Simulated run(String believed, String... lines) throws IOException {
        return Simulated.run(mission(believed, lines));
    }

    @Test
    void anUnknownPlaceIsSearchedForAndOnlyWhatWasSeenIsStored() throws IOException {
        List<String> stored = new ArrayList<>();
        Simulated run =
                Simulated.run(mission("", VISIT, "simulation: {truth: [(lives ana a)]}"), launch -> launch, session -> {
                    session.fleet()
                            .first()
                            .robot()
                            .knowledge()
                            .watch((commit, after) -> commit.changes().stream()
                                    .map(Change::toString)
                                    .filter(change -> change.contains("(lives"))
                                    .forEach(stored::add));
                    return session.fleet().work();
                });
        assertThat(run.story("said")).endsWith("ana in c?", "ana in a?", "ana");
        assertThat(stored).containsExactly("+ (lives ana a)");
        assertThat(run.out()).doesNotContain("aborted");
    }

    @Test
    void aBeliefIsConfirmedBeforeAStepReliesOnItAndDroppedIfItIsWrong() throws IOException {
        assertThat(run("a", VISIT, "simulation: {truth: [(lives ana a)]}").story("said"))
                .containsExactly("ana in a?", "ana");
        Simulated moved =
                run("a", VISIT, "simulation: {truth: [(lives ana a)], events: [{at: 10s, truth: (lives ana c)}]}");
        assertThat(moved.story("said")).containsExactly("ana in a?", "ana in c?", "ana");
        assertThat(moved.facts("(lives ana")).containsExactly("(lives ana c)");
    }

    @Test
    void aFruitlessRoundSaysWhereItLookedAndWhereItCouldNot() throws IOException {
        Path mission = mission("b", VISIT, "simulation: {truth: [], events: [{at: 0s, block: [c, a]}]}");
        Simulated run = Simulated.run(Files.writeString(
                mission,
                Files.readString(mission)
                        .replace("start: hall", "edges: [[b, hall], [hall, c], [c, a]], start: hall")));
        assertThat(run.last())
                .containsEntry("cause", "condition_unmet")
                .containsEntry(
                        "explanation",
                        "(lives ana ?w) was not found: the robot looked in b, c; no open way leads to a.");
        assertThat(run.facts("(lives ana")).isEmpty();
    }

    @Test
    void aGoalThatIsOnlyToFindSomeoneEndsWithALook() throws IOException {
        for (String goal : List.of(
                "(exists (?w - wp) (lives ana ?w))",
                "(exists (?w - wp) (and (robot_at ?w) (lives ana ?w)))",
                "(lives ana c)")) {
            Simulated run = run("", "mission: [achieve: " + goal + "]", "simulation: {truth: [(lives ana c)]}");
            assertThat(run.facts("(lives ana")).as(goal).containsExactly("(lives ana c)");
            assertThat(run.facts("(robot_at")).containsExactly("(robot_at c)");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"crash: true", "add: (calling bob)", "emergency_stop: true}, {at: 90s, emergency_stop: false"})
    void aSearchThatIsInterruptedLooksNowhereTwice(String blow) throws IOException {
        Simulated run = run(
                "b",
                VISIT,
                "reactions: [{when: (calling ?p), do: [remove: (calling $p), wait: 5s]}]",
                "simulation: {truth: [(lives ana a)], events: [{at: 50s, " + blow + "}]}");
        assertThat(run.story("said")).containsExactly("ana in b?", "ana in c?", "ana in a?", "ana");
    }

    @Test
    void beingToldThePlaceEndsTheSearch() throws IOException {
        assertThat(run("", VISIT, "simulation: {truth: [(lives ana a)], events: [{at: 2s, add: (lives ana a)}]}")
                        .story("said"))
                .containsExactly("ana in a?", "ana");
    }

    @Test
    void itGoesFirstWhereSomeoneIsUsuallyFoundAtThatHour() throws IOException {
        String moves = IntStream.range(0, 3)
                .mapToObj(day ->
                        "{at: " + day + "d7h, truth: (lives ana a)}, {at: " + day + "d19h, truth: (lives ana b)}")
                .collect(Collectors.joining(", "));
        Simulated run = run(
                "",
                "schedule: [{name: v, at: ['08:00', '20:00'], do: [remove: (seen ana), achieve: (seen ana), navigate: hall]}]",
                "simulation: {starts: '2027-01-04 00:00', lasts: 3d, events: [" + moves + "]}");
        assertThat(run.story("said"))
                .as("c is on the way to a")
                .endsWith("ana", "ana in c?", "ana in a?", "ana", "ana in b?", "ana");
    }

    @Test
    void withoutATruthTheBodyDecidesAndOneThatFailsRefutesNothing() throws IOException {
        Path mission = mission("", VISIT, "simulation: {events: [{at: 0s, add: (arrived c)}]}");
        assertThat(Simulated.run(Files.writeString(
                                mission,
                                Files.readString(mission).replace("{say: '$p in $w?'}", "{require: (arrived $w)}")))
                        .facts("(lives ana"))
                .containsExactly("(lives ana c)");
        mission = mission("a", VISIT);
        Simulated blind = Simulated.run(Files.writeString(
                mission, Files.readString(mission).replace("{say: '$p in $w?'}", "{wait: 1m, timeout: 1s}")));
        assertThat(blind.last()).containsEntry("cause", "timeout");
        assertThat(blind.facts("(lives ana")).containsExactly("(lives ana a)");
    }

    @Test
    void aSearchIsGivenInJavaToo() throws IOException {
        Path mission = ward.mission(Ward.FLAT, VISIT);
        Simulated run = Simulated.run(mission, launch -> launch, session -> {
            session.fleet().first().robot().search("(lives ?p ?w)", "?w", States.require("(= $w c)"));
            return Skills.sleep(Duration.ofSeconds(1))
                    .then(ready -> session.fleet().work());
        });
        assertThat(run.story("step_finished")).endsWith("(visit ana c) succeeded");
    }

    @Test
    void aLookFromAViewpointIsMadeOnce() throws IOException {
        Path mission = mission("a", VISIT, "simulation: {truth: [(lives ana a)]}");
        assertThat(Simulated.run(Files.writeString(
                                mission,
                                Files.readString(mission).replace("{say: '$p in $w?'}", "[navigate: c, say: looking]")))
                        .story("said"))
                .containsExactly("looking", "ana");
    }

    @Test
    void aTeamSearchesToo() throws IOException {
        assertThat(run("", "team: [one, two]", "tasks: [(seen ana)]", "simulation: {truth: [(lives ana a)]}")
                        .story("said"))
                .endsWith("ana in a?", "ana");
    }
}
