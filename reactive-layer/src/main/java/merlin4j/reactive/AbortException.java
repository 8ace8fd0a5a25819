package merlin4j.reactive;

import merlin4j.reactive.Outcome.Aborted;

/** Thrown by a skill's or an action's code to abort with a named cause. */
public final class AbortException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Cause named;
    private final String explanation;

    /** The explanation is what the user reads, so it should name what was tried and why it failed. */
    public AbortException(Cause cause, String explanation) {
        super(explanation);
        this.named = cause;
        this.explanation = explanation;
    }

    <T> Outcome<T> outcome() {
        return new Aborted<>(named, explanation);
    }
}
