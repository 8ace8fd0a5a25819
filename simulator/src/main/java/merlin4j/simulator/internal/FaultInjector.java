package merlin4j.simulator.internal;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;
import merlin4j.pddl.PlanStep;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Skill;

/** Makes the steps fail that a script names. */
final class FaultInjector implements BiFunction<PlanStep, State, State> {
    private final List<SimulationScript.Failure> failures;
    private final EventLoop loop;
    private final int[] counts;
    private final SplittableRandom random;

    FaultInjector(List<SimulationScript.Failure> failures, long seed, EventLoop loop) {
        this.loop = loop;
        this.failures = failures;
        this.counts = new int[failures.size()];
        this.random = new SplittableRandom(seed);
    }

    @Override
    public State apply(PlanStep step, State body) {
        return failures.isEmpty()
                ? body
                : ComposedState.around(
                        body,
                        (context, skill) -> strike(failure -> failure.step().equals(step.action())
                                        || failure.step().equals(step.toString()))
                                .map(failure -> failing(failure, skill))
                                .orElse(skill));
    }

    /** The first of the failures that apply, if its turn has come. */
    Optional<SimulationScript.Failure> strike(Predicate<SimulationScript.Failure> applies) {
        for (int i = 0; i < counts.length; i++) {
            SimulationScript.Failure failure = failures.get(i);
            if (applies.test(failure)
                    && loop.nanos() >= failure.from().toNanos()
                    && counts[i] < failure.times()
                    && random.nextDouble() < failure.probability()) {
                counts[i]++;
                return Optional.of(failure);
            }
        }
        return Optional.empty();
    }

    private static Skill<String> failing(SimulationScript.Failure failure, Skill<String> body) {
        Outcome<String> outcome = new Aborted<>(failure.cause(), "the simulation made it fail");
        Skill<String> fail = run -> run.end(outcome);
        return failure.after().isZero()
                ? fail
                : body.stoppedAfter(failure.after(), new Succeeded<>("")).then(ended -> fail);
    }
}
