package merlin4j.executive;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import merlin4j.executive.internal.Resumable;
import merlin4j.executive.spi.ComposedState;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/**
 * A unit of behaviour: one state of a machine, a whole machine, the body of an action, or a mission. It succeeds with
 * one of its named outcomes, or is canceled, or aborts. A state keeps nothing between runs, so it can be shared.
 */
@FunctionalInterface
public interface State {
    /** The usual outcome of a success. */
    String SUCCEEDED = "succeeded";
    /** In a transition, stands for an abort of any cause. */
    String ABORTED = "aborted";
    /** In a transition, stands for a cancel. */
    String CANCELED = "canceled";

    /** Called on the event loop each time that the state is entered. */
    Skill<String> enter(Context context);

    /** The outcomes that it can succeed with. */
    default Set<String> outcomes() {
        return Set.of(SUCCEEDED);
    }

    /** The ports that it needs. Plan steps whose bodies share a port never overlap. */
    default Set<Port> ports() {
        return Set.of();
    }

    /** The same state, declared to need these ports. */
    default State using(Port... needed) {
        return new ComposedState(context -> ComposedState.entering(this, context), outcomes(), Set.of(needed));
    }

    /** Stops the state at the limit, and then aborts with the cause {@code timeout}. Time for which it is suspended does not count. */
    default State withTimeout(Duration limit) {
        return Resumable.withTimeout(this, limit, Optional.empty());
    }

    /** Enters the state again when it aborts, up to {@code retries} more times, after a pause that doubles. */
    default State withRetries(int retries) {
        return Resumable.withRetries(this, retries);
    }

    /** A planned cancel: if the state still runs after this time it is canceled, and what holds it goes on. */
    default State canceledAfter(Duration limit) {
        return Resumable.canceledAfter(this, limit);
    }

    /** The hook runs on the event loop, each time before the state starts. */
    default State onEntry(Consumer<Context> hook) {
        return ComposedState.around(this, (context, skill) -> run -> {
            hook.accept(context);
            run.start(skill, run::end);
        });
    }

    /** The hook runs once the state has stopped, whether it succeeded, aborted or was canceled. */
    default State onExit(Consumer<Context> hook) {
        return ComposedState.around(this, (context, skill) -> run -> {
            run.onEnd(() -> hook.accept(context));
            run.start(skill, run::end);
        });
    }
}
