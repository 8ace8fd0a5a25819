package merlin4j.executive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.spi.BodyContext;
import merlin4j.input.InputException;
import merlin4j.input.spi.Quantities;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each node's semantics, as a table: the tree, what its leaves did and when, and how it ended. */
class BehaviourTreeTest {
    private final EventLoop loop = EventLoop.virtual();
    private final Context context = Contexts.of(loop, KnowledgeBase.open("memory:"), Map.of("who", "ana"));
    private final List<String> log = new ArrayList<>();
    private final Map<String, Integer> uses = new HashMap<>();

    @TempDir
    Path folder;

    private String now() {
        return "@" + Quantities.format(loop.seconds());
    }

    /** Works for {@code t} seconds and gives the next of its results {@code r}; takes two seconds to stop. */
    private Skill<Done> job(Context given) {
        return run -> {
            Map<String, String> ports = BodyContext.of(given).arguments();
            String id = ports.get("id");
            String results = ports.getOrDefault("r", "S");
            boolean succeeds = results.charAt(Math.min(results.length(), uses.merge(id, 1, Integer::sum)) - 1) == 'S';
            log.add(id + now());
            Subscription work = run.after(
                    Duration.ofSeconds(Long.parseLong(ports.getOrDefault("t", "1"))),
                    () -> run.end(succeeds ? new Succeeded<>(Done.DONE) : new Aborted<>(Cause.BLOCKED, id)));
            run.onCancel(() -> {
                work.close();
                log.add("halt-" + id + now());
                run.after(Duration.ofSeconds(2), () -> run.end(new Canceled<>()));
            });
        };
    }

    private State read(String xml) throws IOException {
        Check before = given ->
                loop.seconds() < Double.parseDouble(given.value("t")) ? Optional.empty() : Optional.of("too late");
        String whole = xml.startsWith("<root") || xml.startsWith("<!")
                ? xml
                : "<root BTCPP_format='4'><BehaviorTree ID='T'>" + xml + "</BehaviorTree></root>";
        return BehaviourTrees.read(
                Files.writeString(folder.resolve("t.xml"), whole),
                Map.of(
                        "J",
                        States.fromSkill(this::job),
                        "Before",
                        before,
                        "Mark",
                        States.sequence(States.of(given -> log.add(given.value("id") + now()))),
                        "Listed",
                        States.sequence(States.sleep(Duration.ZERO), before),
                        "Slow",
                        States.sequence(States.sleep(Duration.ofSeconds(1)), before),
                        "Double",
                        States.of(given -> given.blackboard()
                                .put(
                                        new Key<>("twice", String.class),
                                        given.value("text").repeat(2))),
                        "Machine",
                        StateMachine.named("m")
                                .state("A", States.fromSkill(this::job))
                                .build()));
    }

    private String played(String xml) throws IOException {
        Outcome<String> outcome = loop.run(read(xml).enter(context));
        return (String.join(" ", log) + " "
                        + (outcome instanceof Aborted<String> failure ? failure.cause() : outcome.label()) + now())
                .strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <Sequence><J id='a'/><J id='b'/></Sequence> | a@0 b@1 succeeded@2
            <Sequence><J id='a' r='F'/><J id='b'/></Sequence> | a@0 blocked@1
            <RetryUntilSuccessful num_attempts='2'><Sequence><J id='a'/><J id='b' r='FS'/></Sequence></RetryUntilSuccessful> | a@0 b@1 a@2 b@3 succeeded@4
            <RetryUntilSuccesful num_attempts='2'><SequenceStar><J id='a'/><J id='b' r='FS'/></SequenceStar></RetryUntilSuccesful> | a@0 b@1 b@2 succeeded@3
            <Repeat num_cycles='2'><SequenceWithMemory><J id='a'/><J id='b'/></SequenceWithMemory></Repeat> | a@0 b@1 a@2 b@3 succeeded@4
            <ReactiveSequence><Before t='3'/><J id='a' t='9'/></ReactiveSequence> | a@0 halt-a@3 condition_unmet@5
            <ReactiveSequence><Before t='3'/><J id='a'/></ReactiveSequence> | a@0 succeeded@1
            <Fallback><J id='a' r='F'/><J id='b'/><J id='c'/></Fallback> | a@0 b@1 succeeded@2
            <Fallback><J id='a' r='F'/><J id='b' r='F'/></Fallback> | a@0 b@1 blocked@2
            <ReactiveFallback><Inverter><Before t='3'/></Inverter><J id='a' t='9'/></ReactiveFallback> | a@0 halt-a@3 succeeded@5
            <ReactiveFallback><Sequence><Inverter><Before t='3'/></Inverter><J id='new'/></Sequence><J id='old' t='9'/></ReactiveFallback> | old@0 halt-old@3 new@5 succeeded@6
            <Parallel><J id='a'/><J id='b' t='3'/></Parallel> | a@0 b@0 succeeded@3
            <Parallel><J id='a' r='F'/><J id='b' t='9'/></Parallel> | a@0 b@0 halt-b@1 blocked@3
            <Parallel success_count='1' failure_count='-1'><J id='a' r='F'/><J id='b' t='2'/><J id='c' t='9'/></Parallel> | a@0 b@0 c@0 halt-c@2 succeeded@4
            <Parallel success_threshold='2' failure_threshold='2'><J id='a' r='F'/><J id='b' t='9'/></Parallel> | a@0 b@0 halt-b@1 blocked@3
            <IfThenElse><J id='if'/><J id='then'/><J id='else'/></IfThenElse> | if@0 then@1 succeeded@2
            <IfThenElse><J id='if' r='F'/><J id='then'/><J id='else'/></IfThenElse> | if@0 else@1 succeeded@2
            <IfThenElse><J id='if' r='F'/><J id='then'/></IfThenElse> | if@0 blocked@1
            <Inverter><J id='a'/></Inverter> | a@0 condition_unmet@1
            <ForceSuccess><J id='a' r='F'/></ForceSuccess> | a@0 succeeded@1
            <ForceFailure><J id='a'/></ForceFailure> | a@0 condition_unmet@1
            <Repeat num_cycles='-1'><J id='a' r='SSF'/></Repeat> | a@0 a@1 a@2 blocked@3
            <Repeat num_cycles='0'><J id='a'/></Repeat> | succeeded@0
            <RetryUntilSuccessful num_attempts='2'><J id='a' r='F'/></RetryUntilSuccessful> | a@0 a@1 blocked@2
            <KeepRunningUntilFailure><J id='a' r='SF'/></KeepRunningUntilFailure> | a@0 a@1.05 blocked@2.05
            <Timeout msec='1500'><J id='a' t='9'/></Timeout> | a@0 halt-a@1.5 timeout@3.5
            <Timeout msec='1500'><J id='a'/></Timeout> | a@0 succeeded@1
            <Timeout msec='200'><Repeat num_cycles='-1'><AlwaysSuccess/></Repeat></Timeout> | timeout@0.2
            <Delay delay_msec='500'><J id='a'/></Delay> | a@0.5 succeeded@1.5
            <Fallback><AlwaysFailure/><AlwaysSuccess/></Fallback> | succeeded@0
            <Sequence><SetBlackboard output_key='x' value='{who}'/><Action ID='J' id='{x}'/></Sequence> | ana@0 succeeded@1
            <RecoveryNode number_of_retries='2'><J id='a' r='FFS'/><J id='fix'/></RecoveryNode> | a@0 fix@1 a@2 fix@3 a@4 succeeded@5
            <RecoveryNode><J id='a' r='F'/><J id='fix'/></RecoveryNode> | a@0 fix@1 a@2 blocked@3
            <RecoveryNode number_of_retries='5'><J id='a' r='F'/><J id='fix' r='F'/></RecoveryNode> | a@0 fix@1 blocked@2
            <PipelineSequence><RateController hz='0.5'><J id='plan'/></RateController><J id='go' t='7'/></PipelineSequence> | plan@0 go@1 plan@3 plan@6 succeeded@8
            <PipelineSequence><Before t='2'/><J id='go' t='9'/></PipelineSequence> | go@0 halt-go@2 condition_unmet@4
            <Repeat num_cycles='3'><RoundRobin><J id='a'/><J id='b' r='F'/><J id='c'/></RoundRobin></Repeat> | a@0 b@1 c@2 a@3 succeeded@4
            <RoundRobin><J id='a' r='F'/><J id='b' r='F'/></RoundRobin> | a@0 b@1 blocked@2
            <Timeout msec='500'><Machine id='m' t='9'/></Timeout> | m@0 halt-m@0.5 timeout@2.5
            """)
    void aNodeDoesWhatBehaviorTreeCppAndNav2Do(String xml, String expected) throws IOException {
        assertThat(played(xml)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <AsyncSequence><Mark id='a'/><J id='b'/></AsyncSequence> | a@0 b@0 succeeded@1
            <ReactiveSequence><Mark id='tick'/><AsyncFallback><AlwaysFailure/><AlwaysSuccess/></AsyncFallback></ReactiveSequence> | tick@0 tick@0 succeeded@0
            <ParallelAll><J id='a' r='F'/><J id='b' t='3'/></ParallelAll> | a@0 b@0 blocked@3
            <ParallelAll max_failures='2'><J id='a' r='F'/><J id='b' t='3'/></ParallelAll> | a@0 b@0 succeeded@3
            <WhileDoElse><Before t='3'/><J id='do' t='9'/><J id='else'/></WhileDoElse> | do@0 halt-do@3 else@5 succeeded@6
            <WhileDoElse><Before t='3'/><J id='do' t='9'/></WhileDoElse> | do@0 halt-do@3 condition_unmet@5
            <TryCatch><J id='a'/><J id='catch'/></TryCatch> | a@0 succeeded@1
            <TryCatch><J id='a' r='F'/><J id='b'/><J id='catch'/></TryCatch> | a@0 catch@1 blocked@2
            <Timeout msec='500'><TryCatch catch_on_halt='true'><J id='a'/><Mark id='catch'/></TryCatch></Timeout> | a@0 halt-a@0.5 catch@0.5 timeout@2.5
            <Timeout msec='500'><TryCatch><J id='a'/><Mark id='catch'/></TryCatch></Timeout> | a@0 halt-a@0.5 timeout@2.5
            <Switch2 variable='{who}' case_1='eva' case_2='ana'><J id='1'/><J id='2'/><J id='else'/></Switch2> | 2@0 succeeded@1
            <Switch2 variable='1.0' case_1='1' case_2='2'><J id='1'/><J id='2'/><J id='else'/></Switch2> | 1@0 succeeded@1
            <Switch2 variable='{unset}' case_1='1' case_2='2'><J id='1'/><J id='2'/><J id='else'/></Switch2> | else@0 succeeded@1
            <Parallel><Delay delay_ms='1000'><Script code='v:=1'/></Delay><Switch2 variable='{v}' case_1='1'><J id='1'/><J id='2'/><J id='else' t='9'/></Switch2></Parallel> | else@0 halt-else@1 1@3 succeeded@4
            <Repeat num_cycles='2'><Sequence><RunOnce><J id='once'/></RunOnce><J id='b'/></Sequence></Repeat> | once@0 b@1 b@2 succeeded@3
            <RetryUntilSuccessful num_attempts='3'><RunOnce then_skip='false'><J id='once' r='FS'/></RunOnce></RetryUntilSuccessful> | once@0 blocked@1
            <Sequence><Sleep msec='250'/><Sleep msec='0'/><J id='a'/></Sequence> | a@0.25 succeeded@1.25
            <LoopString queue='x;y' value='{item}'><J id='{item}'/></LoopString> | x@0 y@1.05 succeeded@2.1
            <LoopPose queue='1,2' value='{at}'><J id='{at}'/></LoopPose> | 1,2@0 succeeded@1.05
            <LoopInt queue='1;2;3' value='{n}'><ScriptCondition code='n != 2'/></LoopInt> | condition_unmet@0.05
            <LoopDouble queue='{none}' if_empty='FAILURE'><J id='a'/></LoopDouble> | condition_unmet@0
            <Sequence><Script code='a:=1'/><UnsetBlackboard key='a'/><Script code='a=2'/></Sequence> | error@0
            <Sequence><Script code='a:=1'/><Repeat num_cycles='3'><ForceSuccess><Sequence><WasEntryUpdated entry='{a}'/><Mark id='new'/></Sequence></ForceSuccess></Repeat></Sequence> | new@0 succeeded@0
            <Repeat num_cycles='2'><Sequence><Script code='a:=1'/><SkipUnlessUpdated entry='a'><J id='new'/></SkipUnlessUpdated></Sequence></Repeat> | new@0 new@1 succeeded@2
            <Parallel><WaitValueUpdate entry='a'><J id='new'/></WaitValueUpdate><Delay delay_msec='1000'><Script code='a:=1'/></Delay></Parallel> | new@1.05 succeeded@2.05
            <BlackboardCheckString value_A='{who}' value_B='ana'><J id='a'/></BlackboardCheckString> | a@0 succeeded@1
            <BlackboardCheckInt value_A='1' value_B='2' return_on_mismatch='SUCCESS'><J id='a'/></BlackboardCheckInt> | succeeded@0
            <Sequence><Precondition if='1 > 2' else='SKIPPED'><J id='a'/></Precondition><J id='b'/></Sequence> | b@0 succeeded@1
            <Sequence><Script code='go:=1'/><RetryUntilSuccessful num_attempts='2'><Timeout msec='500'><Precondition if='go'><J id='a' _onHalted='go=0'/></Precondition></Timeout></RetryUntilSuccessful></Sequence> | a@0 halt-a@0.5 condition_unmet@2.5
            <Sequence><J id='a' _skipIf='true'/><J id='b' _successIf='true'/><J id='c' _failureIf='true' _successIf='true'/></Sequence> | condition_unmet@0
            <Sequence><Fallback><J id='a' r='F' _onFailure='n:=1' _onSuccess='n:=9' _post='n+=1'/><J id='{n}'/></Fallback></Sequence> | a@0 2@1 succeeded@2
            <Sequence><Script code='go:=1'/><Parallel><Delay delay_msec='1000'><Script code='go=0'/></Delay><J id='a' t='9' _while='go'/></Parallel></Sequence> | a@0 halt-a@1 succeeded@3
            <Sequence><J id='a' _skipIf='true'/></Sequence> | condition_unmet@0
            <Sequence><Script code='A:=1; a:=2'/><Mark id='{A}'/><Mark id='{a}'/></Sequence> | 1@0 2@0 succeeded@0
            <Sequence><SetBlackboard output_key='Room' value='hall'/><Mark id='{room}'/><Mark id='{WHO}'/></Sequence> | hall@0 ana@0 succeeded@0
            <Sequence><SetBlackboard output_key='id' value='x'/><Mark id='{=}'/><SetBlackboard output_key='a b.c/d' value='y'/><Mark id='{@a b.c/d}'/></Sequence> | x@0 y@0 succeeded@0
            <Sequence><Script code='at:=1'/><PersistentSequence current_child_idx='{at}'><J id='a'/><J id='b'/></PersistentSequence><Mark id='{at}'/></Sequence> | b@0 0@1 succeeded@1
            <NonblockingSequence><J id='a' t='2'/><J id='b' t='2'/></NonblockingSequence> | a@0 b@0 succeeded@2
            <Repeat num_cycles='3'><RoundRobin wrap_around='false'><J id='a'/><J id='b'/></RoundRobin></Repeat> | a@0 b@1 condition_unmet@2
            <PipelineSequence><ForceSuccess><SingleTrigger><Mark id='each'/></SingleTrigger></ForceSuccess><Sleep msec='50'/></PipelineSequence> | each@0 each@0.05 succeeded@0.05
            <PipelineSequence><SingleTrigger><Mark id='once'/></SingleTrigger><Sleep msec='500'/></PipelineSequence> | once@0 condition_unmet@0.05
            <PipelineSequence><SpeedController min_rate='0.5'><Mark id='plan'/></SpeedController><J id='go' t='4'/></PipelineSequence> | plan@0 go@0 plan@1 plan@3 succeeded@4
            <Parallel><Delay delay_msec='1000'><Script code='goal:=2'/></Delay><PipelineSequence><GoalUpdatedController><Mark id='plan'/></GoalUpdatedController><J id='go' t='3'/></PipelineSequence></Parallel> | plan@0 go@0 plan@1 succeeded@3
            <GoalUpdater input_goal='{who}' output_goal='{new}'><J id='{new}'/></GoalUpdater> | ana@0 succeeded@1
            <Parallel><Sequence><Script code='path:=2'/><Sleep msec='1000'/><Script code='path=5'/></Sequence><ReactiveSequence><PathLongerOnApproach path='{path}'><Mark id='longer'/></PathLongerOnApproach><J id='go' t='2'/></ReactiveSequence></Parallel> | go@0 longer@1 succeeded@2
            <Parallel><Sequence><Script code='p:=0'/><Sleep msec='1000'/><Script code='p=1'/><Sleep msec='4000'/><Script code='p=0'/></Sequence><PauseResumeController paused='p'><J id='work' t='3'/><Sleep msec='9000'/><Mark id='pausing'/><Mark id='resuming'/></PauseResumeController></Parallel> | work@0 halt-work@1 pausing@1 resuming@5 work@5.05 succeeded@8.05
            """)
    void scriptsConditionsAndTheRarerNodesDoSoToo(String xml, String expected) throws IOException {
        assertThat(played(xml)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <ReactiveSequence><Listed t='3'/><J id='a' t='2'/></ReactiveSequence> | a@0 succeeded@2
            <ReactiveSequence><Listed t='3'/><J id='a' t='9'/></ReactiveSequence> | a@0 halt-a@3 condition_unmet@5
            <ReactiveSequence><Condition ID='Slow' t='99'/><J id='a' t='9'/></ReactiveSequence> | a@1 succeeded@10
            <ReactiveSequence><Condition ID='Slow' t='3'/><J id='a' t='9'/></ReactiveSequence> | a@1 halt-a@3.1 condition_unmet@5.1
            <ReactiveSequence><Sequence><Condition ID='Slow' t='99'/><Condition ID='Slow' t='99'/></Sequence><J id='a' t='9'/></ReactiveSequence> | a@2 succeeded@11
            <Repeat num_cycles='2'><ReactiveSequence><Condition ID='Slow' t='3'/><J id='a' t='2'/></ReactiveSequence></Repeat> | a@1 condition_unmet@3.1
            """)
    void whatTakesNoTimeOrOnlyAsksDoesNotRestartTheActionThatItGuards(String xml, String expected) throws IOException {
        assertThat(played(xml)).isEqualTo(expected);
    }

    @Test
    void aGuardThatTakesNoTimeIsSynchronousOnTheRealClockToo() throws IOException {
        try (EventLoop real = EventLoop.real()) {
            State tree = read(
                    "<ReactiveSequence><Listed t='1'/><Sequence><Mark id='a'/><Sleep msec='200'/></Sequence></ReactiveSequence>");
            assertThat(real.run(tree.enter(Contexts.of(real, KnowledgeBase.open("memory:"), Map.of())))
                            .succeeded())
                    .isTrue();
        }
        assertThat(log).containsExactly("a@0");
    }

    @Test
    void aProgramsLeafSetsTheOutputsAndGetsTheDefaultsOfItsModel() throws IOException {
        assertThat(
                        played(
                                "<root BTCPP_format='4'><BehaviorTree><Sequence><Double twice='{got}'/><Mark id='{got}'/></Sequence></BehaviorTree>"
                                        + "<TreeNodesModel><Action ID='Double'><input_port name='text' default='ab'/><output_port name='twice'/></Action></TreeNodesModel></root>"))
                .isEqualTo("abab@0 succeeded@0");
        assertThat(context.blackboard().texts()).isEqualTo(Map.of("got", "abab"));
    }

    @Test
    void aCancelRunsTheScriptsForAHaltAndStartsNoCleanUp() throws IOException {
        loop.run(
                read("<TryCatch catch_on_halt='true'><J id='a' t='9' _onHalted='halted:=1'/><Mark id='catch'/></TryCatch>")
                        .canceledAfter(Duration.ofSeconds(1))
                        .enter(context));
        assertThat(log).containsExactly("a@0", "halt-a@1");
        assertThat(context.blackboard().texts()).containsEntry("halted", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <!-- -- x --> <?xml version='1.0'?><root><BehaviorTree><Mark id='a & b<c'/></BehaviorTree></root> | a & b<c
            <!DOCTYPE root SYSTEM 'secret.dtd'><root><BehaviorTree><Mark name='x'id='&secret;&#x41;&lt;'/></BehaviorTree><Notes>a & b</Notes></root> | &secret;A<
            <root BTCPP_format='4'><BehaviorTree ID='S'><Mark id='sub'/></BehaviorTree><BehaviorTree ID='M'><SubTree ID='S' _note='x'/></BehaviorTree></root> | sub
            <!-- BT Studio --><Root name='Tree Root'><BehaviorTree><Mark name='Mark' id='studio'/></BehaviorTree><Code><Mark>if a &lt; b: pass</Mark></Code></Root> | studio
            """)
    void filesThatBehaviorTreeCppOrBtStudioReadAreRead(String xml, String marked) throws IOException {
        assertThat(played(xml)).isEqualTo(marked + "@0 succeeded@0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            4 | <SubTree ID='S' in='{who}' out='{got}'/> | ana@0 done@1 succeeded@2
            4 | <SubTree ID='S' in='who' out='{got}'/> | who@0 done@1 succeeded@2
            3 | <SubTree ID='S' in='who' out='got'/> | ana@0 done@1 succeeded@2
            4 | <SubTree ID='S' in='x'/> | x@0 unset@1 succeeded@2
            4 | <SubTree ID='S' _autoremap='true' out='{got}'/> | outer@0 done@1 succeeded@2
            """)
    void aSubtreeSeesOnlyWhatIsRemapped(String format, String call, String expected) throws IOException {
        assertThat(
                        played(
                                "<root BTCPP_format='" + format
                                        + "' main_tree_to_execute='M'><BehaviorTree ID='M'><Sequence><SetBlackboard output_key='got' value='unset'/>"
                                        + "<SetBlackboard output_key='in' value='outer'/>" + call
                                        + "<J id='{got}'/></Sequence></BehaviorTree>"
                                        + "<BehaviorTree ID='S'><Sequence><J id='{in}'/><SetBlackboard output_key='out' value='done'/></Sequence></BehaviorTree></root>"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <Sequnce><J/></Sequnce> | t.xml:1:45: unknown node 'Sequnce'
            <Repeat><J/></Repeat> | needs 'num_cycles'
            <Repeat num_cycles='many'><J/></Repeat> | t.xml:1:65: expected a number
            <Repeat name='a num_cycles=2' num_cycles='many'><J/></Repeat> | t.xml:1:87: expected a number
            <J DOCTYPE/> | not valid XML
            <Timeout msec='1' secs='2'><J/></Timeout> | unknown port of Timeout 'secs'
            <Inverter><J/><J/></Inverter> | takes one child, not 2
            <Script code='a:=1 +'/> | expected a value, found the end of the script
            <J _skipIf='a = = 1'/> | t.xml:1:61: expected a value, found '='
            <Switch2><J/></Switch2> | Switch2 takes 3 children, not 1
            <ManualSelector><J/></ManualSelector> | Only the built-in nodes can have children
            <LoopInt queue='1;x'><J/></LoopInt> | expected a whole number, found 'x'
            <Precondition if='1' else='maybe'><J/></Precondition> | expected SUCCESS, FAILURE, RUNNING or SKIPPED
            <PersistentSequence current_child_idx='0'><J/></PersistentSequence> | kept in an entry
            <J id='a' id='b'/> | 'id' is given twice
            <root><include ros_pkg='no_such_package' path='t.xml'/></root> | is not under AMENT_PREFIX_PATH
            <root><BehaviorTree ID='A'><J/></BehaviorTree><BehaviorTree ID='B'><J/></BehaviorTree></root> | several trees to run: A, B
            <SubTree ID='T'/> | holds itself
            <Sequence> | not valid XML
            <root><include path='t.xml'/></root> | leads back to a file that is including it
            <!DOCTYPE root [<!ENTITY x SYSTEM 'secret.txt'>]><root>&x;</root> | DOCTYPE and its entities are not supported
            """)
    void whatIsWrongOrUnsupportedIsRefusedByName(String xml, String message) {
        assertThatThrownBy(() -> read(xml)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void theParsersWordsAndLimitsAreTheSameInEveryLocaleAndJava() throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("es"));
        try {
            assertThatThrownBy(() -> read("<Sequence>")).hasMessageContaining("must be terminated");
            assertThatThrownBy(() -> read("<Inverter>".repeat(200)))
                    .hasMessageContaining("deeper than the limit of 100");
            assertThat(played("<J id='a' name='" + "&quot;".repeat(120_000) + "'/>"))
                    .isEqualTo("a@0 succeeded@1");
        } finally {
            Locale.setDefault(usual);
        }
    }
}
