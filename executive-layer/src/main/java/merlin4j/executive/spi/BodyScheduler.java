package merlin4j.executive.spi;

import java.time.Duration;
import java.util.Optional;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** How the layer above lets a body act: it decides when the body has its turn, and it achieves goals. */
public interface BodyScheduler {
    /** For a body that always has its turn and sets no goals. */
    BodyScheduler NONE = goal -> run -> run.abort(Cause.UNAVAILABLE, "there is no planner here");

    Skill<Done> achieve(Condition goal);

    /** Runs the skill when it is the body's turn, and again from its start if something more urgent interrupts it. */
    default <T> Skill<T> inTurn(Skill<T> skill) {
        return skill;
    }

    default boolean hasTurn() {
        return true;
    }

    /** Calls the watcher whenever {@link #hasTurn} changes. */
    default Subscription watchTurn(Runnable watcher) {
        return () -> {};
    }

    /** For what runs inside a turn that is already held. */
    default BodyScheduler holdingTurn() {
        return this;
    }

    /** The waypoint at which the body stood when it was interrupted, until it goes somewhere by its own choice. */
    default Optional<String> interruptedAt() {
        return Optional.empty();
    }

    /** Told when the body is back at {@link #interruptedAt}, or sets off for somewhere else. */
    default void forgetPlace() {}

    /** Says that the body relies on this value of the blackboard, so that it gets it back after an interruption. */
    default void reliesOn(String value) {}

    /** Told when the body uses a port, whether or not it declared that it would. */
    default void uses(Port port) {}

    /** The step of a plan that the body carries out, if it does. */
    default Optional<String> step() {
        return Optional.empty();
    }

    default Optional<Duration> untilWatchdog() {
        return Optional.empty();
    }

    /** Told before an irreversible act is announced, so that it can stage what must be stored with that. */
    default void irreversibleBegins() {}

    /** Told when an irreversible act has fallen into doubt. */
    default void irreversibleFailed(Aborted<Done> failure) {}
}
