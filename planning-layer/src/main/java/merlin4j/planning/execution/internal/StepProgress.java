package merlin4j.planning.execution.internal;

import java.util.Optional;
import merlin4j.executive.spi.Checkpoint;

/** How far a running step's body has come. The ledger keeps that from the moment that something irreversible is announced. */
final class StepProgress {
    final Checkpoint checkpoint;
    private final DefaultPlanExecutor executor;
    private Optional<UnresolvedStep> kept;

    /** {@code left} is the step as it was left, if it is being taken up again. */
    StepProgress(DefaultPlanExecutor executor, Optional<UnresolvedStep> left) {
        this.executor = executor;
        kept = left;
        checkpoint = Checkpoint.read(left.flatMap(UnresolvedStep::checkpoint).orElse(""), this::note);
    }

    Optional<UnresolvedStep> kept() {
        return kept.map(step -> step.at(Optional.of(checkpoint.toString())));
    }

    /** Staged. */
    void keep(UnresolvedStep step) {
        kept = Optional.of(step);
        kept().ifPresent(executor.unresolved()::noteRunning);
    }

    void note() {
        kept.ifPresent(step -> {
            keep(step);
            executor.components().ledger().flush();
        });
    }

    /** Present if the step cannot be taken back. */
    Optional<UnresolvedStep> irreversible() {
        return kept().filter(step -> checkpoint.isPastIrreversible()
                || executor.unresolved().isInDoubt(step.step())
                || executor.components().doubts().isSettledAsDone(step.step()));
    }

    /** Staged. A word that it was done goes too, or a later step of the same name would be believed done. */
    void forget() {
        kept.ifPresent(step -> {
            executor.components().doubts().forget(step.step());
            executor.unresolved().forget(step.step());
        });
    }
}
