package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Steps that read the knowledge and the blackboard back. */
class AskingTest {
    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    private Simulated run(String... lines) throws IOException {
        return Simulated.run(ward.mission(Ward.FLAT, lines));
    }

    @Test
    void findCountAndForEachAnswerInTheOrderOfNames() throws IOException {
        assertThat(run(
                                "mission:",
                                "- find: (lives ?who ?where)",
                                "- {count: (and (lives ?p ?w) (not (= ?p $who))), into: n}",
                                "- say: $who $where $n",
                                "- {for_each: (lives ?p ?w), do: {for_each: (lives ?q $w), do: {say: $p $q}}}")
                        .story("said"))
                .containsExactly("ana a 2", "ana ana", "bob bob", "cat cat");
        assertThat(run("mission: [find: (seen ?p)]").last())
                .containsEntry("cause", "condition_unmet")
                .containsEntry("explanation", "nothing that is known matches (seen ?p)");
    }

    @Test
    void aLoopAndAChoiceGoOnAfterACrashThoughWhatTheyAskedHasChanged() throws IOException {
        assertThat(run(
                                "blackboard: {verb: Go}",
                                "mission:",
                                "- {for_each: (resident ?p), do: [remove: (resident ?q), say: $p, wait: 10s]}",
                                "- {switch: $verb, cases: {go: [set: {verb: stay}, wait: 20s, say: went], stay: {say: stayed}}}",
                                CareHomeRuns.events("at: 15s, crash: true", "at: 45s, crash: true"))
                        .story("said"))
                .containsExactly("ana", "bob", "cat", "went");
    }

    @Test
    void aSwitchWithoutACaseTakesOtherwiseOrSaysWhatItHas() throws IOException {
        assertThat(run("blackboard: {verb: fly}", "mission: {switch: $verb, cases: {go: []}, otherwise: {say: no}}")
                        .story("said"))
                .containsExactly("no");
        assertThat(run("blackboard: {verb: fly}", "mission: {switch: $verb, cases: {go: []}}")
                        .last()
                        .get("explanation")
                        .toString())
                .contains("no case for 'fly'", "go");
    }

    @Test
    void aNewObjectKeepsItsSpellingAndMayBeNamedByLaterSteps() throws IOException {
        Simulated run = run(
                "blackboard: {guest: Mary Ann}",
                "mission: [add: [(:objects $guest Eva - person), (calling $guest)], add: (seen eva), find: (calling ?p), say: Hello $p., {for_each: (seen ?q), do: {say: $q}}]");
        assertThat(run.story("said")).containsExactly("Hello Mary Ann.", "Eva");
        assertThat(run.facts("(calling")).containsExactly("(calling mary_ann)");
    }

    @Test
    void aDeclaredNameIsSaidAsItWasWritten() throws IOException {
        Path mission = ward.mission(
                "waypoints: {hall: {x: 0, y: 0}, a: {x: 1, y: 0}, b: {x: 2, y: 0}, c: {x: 3, y: 0}, TV_room: {x: 4, y: 0}}",
                "mission: [add: (arrived tv_room), find: (and (arrived ?w) (lives ?p a)), set: {news: $p is in the $w}, say: $news]");
        assertThat(Simulated.run(Files.writeString(
                                mission, Files.readString(mission).replace("[ana,", "[Ana,")))
                        .story("said"))
                .containsExactly("Ana is in the TV room");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "add: (:objects $who - person)",
                "find: (lives $who ?w)",
                "remove: (lives $who ?w)",
                "set: {goal: (seen $who)}",
                "{count: (lives $who ?w), into: n}"
            })
    void whatAPersonSaysNeverBecomesPddl(String step) throws IOException {
        for (String words : List.of("ana) (seen bob", "?p")) {
            Simulated run =
                    run("mission: [listen: {into: who}, " + step + "]", "simulation: {replies: ['" + words + "']}");
            assertThat(run.last().get("explanation").toString()).contains("neither a name nor a number");
            assertThat(run.facts("(lives")).hasSize(3);
        }
    }

    @Test
    void aGuestNamedAsARoomDoesNotReplaceIt() throws IOException {
        assertThat(run("blackboard: {who: hall}", "mission: [add: (:objects $who - person)]")
                        .last()
                        .get("explanation")
                        .toString())
                .contains("of type wp");
    }

    @Test
    void aValueStandsForAWholeGoalAndForAnyNumber() throws IOException {
        Simulated run = run(
                "blackboard: {who: bob, n: 2, time: 1m, speed: 0.1}",
                "mission:",
                "- set: {goal: (seen $who)}",
                "- {repeat: $n, do: [wait: $time, say: x]}",
                "- {wait: 1h, cancel_after: $n}",
                "- require: (and (< $n 3) (= $n 2))",
                "- achieve: $goal",
                "- drive: {speed: $speed, for: $n}",
                "- {wait: 1h, timeout: $who}");
        assertThat(run.times("said").get(0)).isEqualTo(60);
        assertThat(run.times("goal_started").get(0)).isBetween(122.0, 125.0);
        assertThat(run.facts("(seen")).containsExactly("(seen bob)");
        assertThat(run.last().get("explanation").toString()).contains("'bob' is not a duration");
    }

    @Test
    void aSubtreeFindsAndCountsIntoItsOwnEntries() throws IOException {
        Files.writeString(ward.folder().resolve("t.xml"), """
<root BTCPP_format="4" main_tree_to_execute="T">
<BehaviorTree ID="T"><Sequence><Set into="{p}" value="top"/><SubTree ID="S" n="{all}"/><Say text="{p} {all}"/></Sequence></BehaviorTree>
<BehaviorTree ID="S"><Sequence><Find matches="(lives ?p b)"/><Count matches="(resident ?r)" into="{n}"/><Wait duration="{n}"/><Say text="{p}"/></Sequence></BehaviorTree>
</root>""");
        Simulated run = run("mission: [tree: t.xml]");
        assertThat(run.story("said")).containsExactly("bob", "top 3");
        assertThat(run.times("said").get(0)).isEqualTo(3);
    }

    @Test
    void aSentenceHoldsSeveralOrdersAndALaterOneKeepsWhatItLeavesUnsaid() throws IOException {
        Files.writeString(
                ward.folder().resolve("g.gram"),
                "#JSGF V1.0;\ngrammar g;\npublic <s> = <o> (and <o>)*;\n<o> = (greet | thank) {verb=$} (<knowledge.person> {who=$} | them);\n");
        assertThat(run(
                                "mission: [listen: g.gram, say: first $verb, {for_each: $orders, do: {say: $verb $who}}]",
                                "simulation: {replies: [greet bob and thank them and greet ana]}")
                        .story("said"))
                .containsExactly("first greet", "greet bob", "thank bob", "greet ana");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "find: (livs ?p ?w)|lives",
                "count: (seen ?p)|'into' is missing",
                "{say: a, into: b}|goes with 'count'",
                "add: (:objects $x - persn), set: {x: y}|person",
                "add: (seen ?p)|unknown variable",
                "{for_each: (seen ?p), do: []}, say: $p|$p",
                "{for_each: (seen ?p), do: {find: (calling ?p)}}|write $p",
                "wait: $sconds|$sconds",
                "{for_each: (seen ?p), do: {add: (arrived $p)}}|wp"
            })
    void aBadStepIsRefusedAtLoad(String steps, String words) throws IOException {
        assertThat(Simulated.refusal(ward.mission(Ward.FLAT, "mission: [" + steps + "]")))
                .contains("ward.yaml:7:", words);
    }

    @Test
    void aReactionThatAsksWithTheSameVariableLeavesTheMissionsAnswerAlone() throws IOException {
        assertThat(run(
                                "mission: [find: (lives ?p a), wait: 10s, say: $p]",
                                "reactions: [{when: (ready), do: [find: (lives ?p b), wait: 5s, say: $p]}]",
                                CareHomeRuns.events("at: 2s, add: (ready)", "at: 4s, crash: true"))
                        .story("said"))
                .containsExactly("bob", "ana");
    }

    @Test
    void theSameStepsAreStatesInJava() throws IOException {
        State body = States.sequence(
                States.count("(resident ?p)", new Key<>("n", String.class)),
                States.set(new Key<>("verb", String.class), "Rest"),
                States.switchOn("$verb", Map.of("rest", States.sleepFor("$n")), States.say("no")),
                States.forEach("(lives ?p b)", States.say("$p")));
        Simulated run = Simulated.run(
                ward.mission(Ward.FLAT),
                launch -> launch,
                session -> session.fleet().first().robot().perform(body, 0));
        assertThat(run.story("said")).containsExactly("bob");
        assertThat(run.times("said")).containsExactly(3.0);
    }
}
