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
            <Script code='a:=1'/> | scripts (Script) are not supported
            <J _skipIf='a'/> | scripts (_skipIf) are not supported
            <Switch2><J/></Switch2> | the node Switch2 is not supported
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
