package merlin4j.reactive;

import java.util.function.Function;

/** How something ended. */
public sealed interface Outcome<T> {
    /** {@code succeeded}, {@code canceled} or {@code aborted}. */
    default String label() {
        return succeeded() ? "succeeded" : this instanceof Canceled ? "canceled" : "aborted";
    }

    /** False for a cancel as well as for an abort. */
    default boolean succeeded() {
        return this instanceof Succeeded;
    }

    /** The same outcome, with the result changed if there is one. */
    default <U> Outcome<U> map(Function<T, U> change) {
        if (this instanceof Succeeded<T> success) {
            return new Succeeded<>(change.apply(success.result()));
        }
        return this instanceof Aborted<T> failure
                ? new Aborted<>(failure.cause(), failure.explanation())
                : new Canceled<>();
    }

    /** The same outcome, without its result. */
    default Outcome<Done> done() {
        return map(result -> Done.DONE);
    }

    /** It did all that was asked. */
    record Succeeded<T>(T result) implements Outcome<T> {}

    /** It stopped because it was told to. */
    record Canceled<T>() implements Outcome<T> {}

    /** It could not be done. */
    record Aborted<T>(Cause cause, String explanation) implements Outcome<T> {}
}
