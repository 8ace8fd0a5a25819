package merlin4j.executive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import merlin4j.executive.internal.Behaviours;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Template;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Signature;
import merlin4j.reactive.Cause;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Subscription;
import org.junit.jupiter.api.Test;

class StateMachineTest {
    private static final Key<Integer> COUNT = new Key<>("count", Integer.class);
    private static final State FOREVER = States.sleep(Duration.ofDays(1));
    private static final State BLOCKED = States.fromSkill(context -> run -> run.abort(Cause.BLOCKED, "a door"));

    private final EventLoop loop = EventLoop.virtual();
    private final KnowledgeBase knowledge = KnowledgeBase.open("memory:");
    private final Context context = Contexts.of(loop, knowledge, Map.of("loc-to", "hall"));
    private final List<String> log = new ArrayList<>();

    private Outcome<String> run(State state) {
        return loop.run(ComposedState.entering(state, context));
    }

    private State logged(String name, State state) {
        return state.onEntry(entered -> log.add("enter " + name)).onExit(left -> log.add("exit " + name));
    }

    @Test
    void outcomesChooseTransitionsThroughNestedMachines() {
        context.blackboard().put(COUNT, 0);
        State counting = StateMachine.named("inner", "enough")
                .state(
                        "ADD",
                        States.of(inside -> inside.blackboard()
                                .put(COUNT, inside.blackboard().get(COUNT) + 1)))
                .next("TEST")
                .state(
                        "TEST",
                        States.choosing(
                                inside -> inside.blackboard().get(COUNT) < 500 ? "more" : "done", "more", "done"))
                .on("more", "ADD")
                .on("done", "enough")
                .build();
        assertThat(run(StateMachine.named("outer", "full")
                        .state("COUNT", counting)
                        .on("enough", "full")
                        .build()))
                .isEqualTo(new Succeeded<>("full"));
        assertThat(context.blackboard().get(COUNT)).isEqualTo(500);
    }

    @Test
    void danglingAndMissingTransitionsAreAllFoundAtBuildTime() {
        assertThatThrownBy(StateMachine.named("m")
                        .state("ASKING", States.choosing(any -> "yes", "yes", "no"))
                        .on("yes", "ASKNG")
                        .on("maybe", "succeeded")::build)
                .hasMessageContainingAll("Did you mean 'ASKING'", "no outcome 'maybe'", "no transition for 'no'");
    }

    @Test
    void anAbortKeepsItsCauseAndMayBeRoutedByIt() {
        assertThat(run(StateMachine.named("m")
                        .state("A", BLOCKED)
                        .on("aborted", "aborted")
                        .build()))
                .isEqualTo(new Aborted<>(Cause.BLOCKED, "a door"));
        assertThat(run(StateMachine.named("m", "late")
                        .state("A", FOREVER.withTimeout(Duration.ofSeconds(1)))
                        .on("timeout", "late")
                        .on("aborted", "aborted")
                        .build()))
                .isEqualTo(new Succeeded<>("late"));
    }

    @Test
    void retryEntersAgainAndStops() {
        assertThat(run(logged("a", BLOCKED).withRetries(2))).isInstanceOf(Aborted.class);
        assertThat(log).filteredOn("enter a"::equals).hasSize(3);
    }

    @Test
    void exitHooksRunOnCancelFromTheInsideOutAndEachRunStartsClean() {
        State machine = logged(
                "machine",
                StateMachine.named("m")
                        .state("FIRST", logged("first", States.sequence()))
                        .next("BOTH")
                        .state("BOTH", States.parallel(logged("a", FOREVER), logged("b", FOREVER)))
                        .on("canceled", "FIRST")
                        .build());
        assertThat(run(States.repeat(2, machine.canceledAfter(Duration.ofSeconds(1))))
                        .succeeded())
                .isTrue();
        List<String> once = List.of(
                "enter machine", "enter first", "exit first", "enter a", "enter b", "exit b", "exit a", "exit machine");
        assertThat(log).isEqualTo(Stream.concat(once.stream(), once.stream()).toList());
        assertThat(loop.seconds()).isEqualTo(2);
    }

    @Test
    void inARaceTheFirstToEndStopsTheOthers() {
        assertThat(run(States.race(logged("slow", FOREVER), States.choosing(any -> "quick", "quick"))))
                .isEqualTo(new Succeeded<>("quick"));
        assertThat(log).containsExactly("enter slow", "exit slow");
    }

    @Test
    void aCycleThatTakesNoTimeStillLetsTimersFire() {
        State spinning =
                StateMachine.named("m").state("A", BLOCKED).on("aborted", "A").build();
        assertThat(run(spinning.canceledAfter(Duration.ofSeconds(1))).succeeded())
                .isTrue();
    }

    @Test
    void runningMachinesCanBeSeenNestedWithTheirActiveStates() {
        State inner = StateMachine.named("inner").state("WAITING", FOREVER).build();
        Behaviours behaviours = BodyContext.of(context).components().behaviours();
        loop.after(
                Duration.ofSeconds(1),
                () -> behaviours
                        .snapshot()
                        .forEach(one -> log.add(one.name() + " in " + one.parent() + "." + one.parentNode() + " "
                                + one.nodes().stream()
                                        .map(Behaviour.Item::activity)
                                        .toList())));
        run(StateMachine.named("outer")
                .state("A", States.sequence())
                .next("B")
                .state("B", inner.withRetries(1))
                .build());
        assertThat(log).containsExactly("outer in 0.-1 [IDLE, RUNNING]", "inner in 1.1 [RUNNING]");
        assertThat(behaviours.snapshot()).isEmpty();
    }

    @Test
    void theBlackboardIsTyped() {
        context.blackboard().put(new Key<>("count", String.class), "many");
        assertThatThrownBy(() -> context.blackboard().get(COUNT))
                .hasMessage("'count' holds a value of type String, not Integer");
    }

    @Test
    void textTakesValuesButWhatPeopleSayNeverBecomesAFormula() {
        knowledge.commit(Batch.of(
                new PddlReader().parseDomain("(define (domain d) (:constants hall) (:predicates (seen ?w)))")));
        context.blackboard().put(new Key<>("room", String.class), "hall) (seen hall");
        assertThat(new Template("$loc-to-ward, ${room}s, $$5 $5").asText(context))
                .isEqualTo("hall-ward, hall) (seen halls, $5 $5");
        assertThat(run(States.require("(or (seen $room))")))
                .isInstanceOfSatisfying(
                        Aborted.class, abort -> assertThat(abort.explanation()).contains("neither a name"));
    }

    @Test
    void aJavaActionIsKnownForAsLongAsItIsRegistered() {
        knowledge.predicates().save(Signature.of("waved"));
        ActionRegistry registry = new ActionRegistry(knowledge);
        try (Subscription wave = registry.register("(:action Wave :effect (waved))", FOREVER)) {
            assertThat(knowledge.actions().get("wave")).isPresent();
            assertThat(registry.body("WAVE")).contains(FOREVER);
        }
        assertThat(knowledge.actions().getAll()).isEmpty();
        assertThat(registry.body("wave")).isEmpty();
    }
}
