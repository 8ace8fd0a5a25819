package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.testing.Home;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mission's leaves in trees: as guards, with ports, and through a crash. */
class TreeLeavesTest {
    private static final String SLOW_GUARD = "leaves: {Calm: [wait: 300ms, require: (not (alarm))]}";
    private static final String GUARDED = "<ReactiveSequence><Calm/><Navigate to='kitchen'/></ReactiveSequence>";

    @TempDir
    Path folder;

    private Path mission(String nodes, String... lines) throws IOException {
        write("t.xml", nodes);
        return new Home(folder).mission("mission: [{tree: t.xml, timeout: 120s}]", String.join("\n", lines));
    }

    private void write(String name, String nodes) throws IOException {
        Files.writeString(
                folder.resolve(name),
                "<root BTCPP_format='4'><BehaviorTree ID='T'>" + nodes + "</BehaviorTree></root>");
    }

    private Simulated run(String nodes, String... lines) throws IOException {
        return Simulated.run(mission(nodes, lines));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[require: (key)]",
                "{add: (ready)}",
                "{wait: (key)}",
                "{wait: 0s}",
                "{tree: conditions.xml}",
                "{states: {A: {require: (key), next: B}, B: {set: {x: y}}}}",
                "{parallel: [require: (key), find: (lit ?w)]}"
            })
    void aLeafThatTakesNoTimeGuardsAsAConditionDoes(String leaf) throws IOException {
        write(
                "conditions.xml",
                "<Repeat num_cycles='2'><Sequence><WaitUntil until='(key)'/><Add fact='(ready)'/></Sequence></Repeat>");
        Simulated plain = run(GUARDED, "leaves: {Calm: {require: (key)}}");
        Simulated run = run(GUARDED, "leaves: {Calm: " + leaf + "}");
        assertThat(run.succeeded()).as(run.out()).isTrue();
        assertThat(run.times("mission_finished")).isEqualTo(plain.times("mission_finished"));
        assertThat(run.err()).doesNotContain("restarted");
    }

    @Test
    void aGoalThatHoldsGuardsQuietlyAndIsAchievedAgainWhenItNoLongerDoes() throws IOException {
        write("t.xml", GUARDED);
        Simulated run = Simulated.run(new Home(folder)
                .mission(
                        "  prepare: {wait: 2s}",
                        "mission: {tree: t.xml}",
                        "leaves: {Calm: {achieve: (ready)}}",
                        "simulation: {events: [{at: 3s, remove: (ready)}]}"));
        assertThat(run.story("goal_started")).containsExactly("(ready)", "(ready)");
        assertThat(run.facts("")).contains("(ready)", "(robot_at kitchen)");
    }

    @Test
    void aGuardThatTakesTimeKeepsItsAnswerUntilItHasAnother() throws IOException {
        assertThat(run(GUARDED, SLOW_GUARD).facts("(robot_at")).containsExactly("(robot_at kitchen)");
        Simulated alarmed = run(GUARDED, SLOW_GUARD, "simulation: {events: [{at: 4s, add: (alarm)}]}");
        assertThat(alarmed.last()).containsEntry("cause", "condition_unmet");
        assertThat(alarmed.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
    }

    @Test
    void aLeafThatWaitsForAConditionHoldsTheActionBackMeanwhile() throws IOException {
        Simulated run = run(
                GUARDED,
                "leaves: {Calm: [require: (key), wait: (not (alarm))]}",
                "simulation: {events: [{at: 2s, add: (alarm)}, {at: 60s, remove: (alarm)}]}");
        assertThat(run.succeeded()).isTrue();
        assertThat(run.times("mission_finished").get(0)).isGreaterThan(60);
    }

    @Test
    void anActionThatIsRestartedOverAndOverIsWarnedOf() throws IOException {
        assertThat(run(GUARDED, "leaves: {Calm: {say: Mind out.}}").err())
                .containsOnlyOnce("Navigate is restarted over and over, since Calm takes time");
    }

    @Test
    void aGuardedTreeGoesOnAfterACrashWithItsScriptsAndItsQueue() throws IOException {
        Simulated run = run(
                "<ReactiveSequence><Calm/><Sequence><Script code='n := 0'/><LoopString queue='a;b' value='{item}'><Sequence>"
                        + "<Say text='{item}' _post='n += 1'/><Sleep msec='10000'/></Sequence></LoopString>"
                        + "<Say text='{n}'/></Sequence></ReactiveSequence>",
                SLOW_GUARD,
                "simulation: {events: [{at: 15s, crash: true, down: 2s}]}");
        assertThat(run.story("said")).containsExactly("a", "b", "2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | <Sequence><Give/><Require condition='(spare)'/></Sequence>
            1 | <RetryUntilSuccessful num_attempts='3'><Sequence><Give/><Require condition='(spare)'/></Sequence></RetryUntilSuccessful>
            1 | <Timeout msec='2000'><Give/></Timeout>
            1 | <ReactiveSequence><Require condition='(not (alarm))'/><Give/></ReactiveSequence>
            1 | <ReactiveSequence><WaitUntil until='(not (alarm))'/><Give/></ReactiveSequence>
            3 | <Sequence><Repeat num_cycles='3'><Give/></Repeat><Require condition='(spare)'/></Sequence>
            4 | <Repeat num_cycles='2'><Repeat num_cycles='2'><Timeout msec='4000'><Give/></Timeout></Repeat></Repeat>
            2 | <LoopInt queue='1;2'><Sequence><Give/><Require condition='(spare)'/></Sequence></LoopInt>
            """)
    void anIrreversibleLeafIsDoneOnceInEachRoundHoweverOftenItsTreeIsTried(int times, String nodes) throws IOException {
        write("t.xml", nodes);
        Simulated run = Simulated.run(
                new Home(folder)
                        .mission(
                                "  finish: {tree: t.xml, retry: 6}",
                                "leaves: {Give: {uninterruptible: true, do: [say: Giving., wait: 5s]}}",
                                "mission: {achieve: (done front)}",
                                "simulation: {events: [{at: 2s, add: (alarm)}, {at: 3s, remove: (alarm)}, {at: 20s, add: (spare)}]}"));
        assertThat(run.story("said")).hasSize(times);
        assertThat(run.succeeded()).as(run.out()).isTrue();
    }

    @Test
    void aTreeThatIsTriedAgainBelievesNothingOfItsLastTry() throws IOException {
        write("t.xml", "<Sequence><RunOnce><Require condition='(alarm)'/></RunOnce><Say text='Passed.'/></Sequence>");
        Simulated run = Simulated.run(new Home(folder).mission("mission: {tree: t.xml, retry: 2}"));
        assertThat(run.story("said")).isEmpty();
    }

    @Test
    void aSlowGuardAfterACrashHoldsUpNoOtherBranch() throws IOException {
        Simulated run = run(
                "<Parallel><ReactiveSequence><Require condition='(not (alarm))'/><Wait duration='60s'/></ReactiveSequence>"
                        + "<ReactiveSequence><Slow time='5s'/><Wait duration='60s'/></ReactiveSequence></Parallel>",
                "leaves: {Slow: {ports: {time: duration}, do: [wait: $time, require: (key)]}}",
                "simulation: {events: [{at: 7s, crash: true, down: 2s}, {at: 10s, add: (alarm)}]}");
        assertThat(run.times("mission_finished").get(0)).isBetween(10.0, 10.1);
        assertThat(run.err()).doesNotContain("restarted");
    }

    @Test
    void aTryCatchFailsForTheReasonOfItsTry() throws IOException {
        assertThat(
                        run("<TryCatch><Require condition='(alarm)'/><ForceSuccess><Require condition='(spare)'/></ForceSuccess></TryCatch>")
                                .last())
                .containsEntry("explanation", "(alarm) does not hold");
    }

    @Test
    void anOutputThatTheTreeLeavesOutKeepsItsOwnName() throws IOException {
        assertThat(run(
                                "<Sequence><Pick/><Say text='{room}'/></Sequence>",
                                "leaves: {Pick: {ports: [room], set: {room: hall}}}")
                        .story("said"))
                .containsExactly("hall");
    }

    @Test
    void portsHaveTypesDefaultsAndDirections() throws IOException {
        Simulated run = run(
                "<Sequence><Set value='kept' into='{words}'/><Greet words='{first}'/><Greet who='Eva' words='{second}' pause='2'/>"
                        + "<Say text='{first}, {second}, {words}'/></Sequence>",
                "leaves:",
                "  Greet:",
                "    ports: {who: {default: guest}, pause: {type: duration, default: 1s}, words: {direction: out}}",
                "    do: [wait: $pause, set: {words: Hello $who}]");
        assertThat(run.story("said")).as(run.err()).containsExactly("Hello guest, Hello Eva, kept");
        assertThat(run.times("said")).containsExactly(3.0);
    }

    @Test
    void anOutputIsSetEvenByALeafThatFailsAndTwoLeavesAtOnceKeepTheirsApart() throws IOException {
        Simulated run = run(
                "<Sequence><ForceSuccess><ParallelAll><Fail in='a' code='{x}'/><Fail in='b' code='{y}'/></ParallelAll></ForceSuccess><Say text='{x}{y}'/></Sequence>",
                "leaves: {Fail: {ports: [in, code], do: [set: {code: $in}, wait: 1s, require: (alarm)]}}");
        assertThat(run.story("said")).containsExactly("ab");
    }

    @Test
    void aValueOfTheWrongTypeIsRefusedAtLoadOrElseFailsItsLeaf() throws IOException {
        String leaf = "leaves: {Back: {ports: {speed: number}, say: $speed}}";
        assertThat(Simulated.refusal(mission("<Back speed='slow'/>", leaf)))
                .contains("expected a number, found 'slow'");
        assertThat(run("<Back speed='{pace}'/>", leaf, "blackboard: {pace: slow}")
                        .last())
                .containsEntry("explanation", "Back: speed is 'slow', not a number");
    }

    @Test
    void aPortThatNeverGetsAValueIsReportedUnlessNothingReadsItOrTheRobotHasOne() throws IOException {
        String leaf = "leaves: {Greet: {ports: [who, unread], say: Hello $who.}}";
        assertThat(Simulated.refusal(mission("<Greet/>", leaf))).contains("Greet needs its port 'who'");
        assertThat(run("<Greet/>", leaf, "blackboard: {who: Ana}").story("said"))
                .containsExactly("Hello Ana.");
        assertThat(run("<Greet who='{nobody}'/>", leaf).err()).contains("needs the entry 'nobody'");
        assertThat(run("<Say text='{guest.Name}'/>").last())
                .containsEntry("explanation", "'guest.Name' has no value yet");
    }

    @Test
    void aLeafOfTheMissionKeepsItsPlaceBeforeANewerBuiltInNode() throws IOException {
        assertThat(run("<Sleep/>", "leaves: {Sleep: {say: Good night.}}").story("said"))
                .containsExactly("Good night.");
    }

    @Test
    void scriptsReadTheKnowledgeAndAreCheckedAgainstIt() throws IOException {
        Simulated run = run(
                "<Sequence><Script code=\"room := 'hall'; lit := holds('(lit {room})') && !holds('(alarm)');"
                        + " n := count('(closed ?d)') + value('(battery)') + HIGH\"/><Say text='{lit} {n}'/></Sequence>",
                "blackboard: {HIGH: 100}");
        assertThat(run.story("said")).as(run.out()).containsExactly("1 182");
        assertThat(Simulated.refusal(mission("<ScriptCondition code=\"holds('(lit moon)')\"/>")))
                .contains("unknown object 'moon'");
        assertThat(run("<ScriptCondition code=\"holds('(lit {room})')\"/>", "blackboard: {room: 'hall) (key'}")
                        .last())
                .extractingByKey("explanation")
                .asString()
                .contains("neither a name nor a number");
    }

    @Test
    void aDistanceControllerTicksItsChildForEachStretchDriven() throws IOException {
        Simulated run = run(
                "<Sequence><Script code='n := 0'/><PipelineSequence><DistanceController distance='1.5'><Script code='n += 1'/>"
                        + "</DistanceController><Navigate to='kitchen'/></PipelineSequence><Say text='{n}'/></Sequence>");
        assertThat(run.story("said")).containsExactly("3");
    }

    @Test
    void aMissionNamesOneTreeOfAFile() throws IOException {
        Files.writeString(
                folder.resolve("two.xml"),
                "<root><BehaviorTree ID='A'><Say text='a'/></BehaviorTree><BehaviorTree ID='B'><Say text='b'/></BehaviorTree></root>");
        Home home = new Home(folder);
        assertThat(Simulated.run(home.mission("mission: [tree: two.xml#B, tree: two.xml#A]"))
                        .story("said"))
                .containsExactly("b", "a");
        assertThat(Simulated.refusal(home.mission("mission: [tree: two.xml#C]")))
                .contains("unknown tree 'C'");
    }

    private static String box(String id, String name, int y, String more) {
        return """
                "%s": {"name": "%s", "y": %d, %s"ports": [{"id": "%1$s-kids", "type": "children", "name": "children"},
                  {"id": "%1$s-text", "type": "input", "name": "text"}]}""".formatted(id, name, y, more);
    }

    private static String link(String from, String port, String to) {
        return """
                "%1$s-%3$s": {"source": "%1$s", "sourcePort": "%1$s-%2$s", "target": "%3$s", "targetPort": "%3$s-in"}""".formatted(from, port, to);
    }

    private static void diagram(Path file, String links, String... boxes) throws IOException {
        Files.writeString(
                file,
                "{\"layers\": [{\"models\": {" + links + "}}, {\"models\": {" + box("root", "Tree Root", 0, "") + ","
                        + String.join(",", boxes) + "}}]}");
    }

    @Test
    void aBtStudioProjectRunsItsBoxesInTheOrderThatItIsSetTo() throws IOException {
        Path subtrees = Files.createDirectories(folder.resolve("code/trees/subtrees"));
        diagram(
                subtrees.resolveSibling("main.json"),
                String.join(
                        ",",
                        link("root", "kids", "all"),
                        link("all", "kids", "low"),
                        link("all", "kids", "high"),
                        link("low", "text", "tag")),
                box("all", "Sequence", 0, ""),
                box("low", "Say", 200, ""),
                box("high", "Inner", 100, "\"is_subtree\": true, "),
                box("tag", "low", 0, ""));
        diagram(
                subtrees.resolve("Inner.json"),
                link("root", "kids", "say") + "," + link("say", "text", "tag"),
                box("say", "Say", 0, ""),
                box("tag", "high", 0, ""));
        Path mission = new Home(folder).mission("mission: [tree: code/trees/main.json]");
        assertThat(Simulated.run(mission).story("said")).containsExactly("high", "low");
        Files.writeString(folder.resolve("config.json"), "{\"config\": {\"btOrder\": \"bottom-to-top\"}}");
        assertThat(Simulated.run(mission).story("said")).containsExactly("low", "high");
    }

    @Test
    void nav2sDefaultTreeWaitsOutABlockedWayAndArrives() throws IOException {
        String selector =
                "  %sSelector: {ports: [selected_%s, default_%2$s, topic_name], set: {selected_%2$s: $default_%2$s}}";
        Simulated run = Simulated.run(new Home(folder)
                .mission(
                        "mission: [{tree: '" + Prerequisites.shared("trees/nav2-replanning-and-recovery.xml")
                                + "', timeout: 5m}]",
                        "blackboard: {goal: kitchen, compute_path_error_code: 0}",
                        "simulation: {events: [{at: 3s, block: kitchen}, {at: 12s, unblock: kitchen}]}",
                        "leaves:",
                        selector.formatted("ProgressChecker", "progress_checker"),
                        selector.formatted("GoalChecker", "goal_checker"),
                        selector.formatted("PathHandler", "path_handler"),
                        selector.formatted("Controller", "controller"),
                        selector.formatted("Planner", "planner"),
                        """
                  GlobalUpdatedGoal: [require: (alarm)]
                  GoalUpdated: [require: (alarm)]
                  IsGoalNearby: {ports: [path, proximity_threshold, max_robot_pose_search_dist], do: [require: (alarm)]}
                  TruncatePathLocal: {ports: [input_path, output_path, distance_forward, distance_backward], set: {output_path: $input_path}}
                  ValidatePath: {ports: [path], require: (key)}
                  ComputePathToPose: {ports: [goal, path, planner_id, error_code_id, error_msg], do: [wait: 100ms, set: {path: $goal}]}
                  FollowPath: {ports: [path, controller_id, error_code_id, error_msg, tracking_feedback], navigate: $path}
                  WouldAPlannerRecoveryHelp: {ports: [error_code], require: (key)}
                  WouldAControllerRecoveryHelp: {ports: [error_code], require: (key)}
                  ClearEntireCostmap: {ports: [service_name], wait: 100ms}
                  Spin: {ports: [spin_dist, error_code_id, error_msg], say: Spinning.}
                  BackUp: {ports: [backup_dist, backup_speed, error_code_id, error_msg], do: [say: Backing up., wait: 5s]}
                """));
        assertThat(run.succeeded()).as(run.out() + run.err()).isTrue();
        assertThat(run.story("said")).startsWith("Spinning.");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at kitchen)");
    }
}
