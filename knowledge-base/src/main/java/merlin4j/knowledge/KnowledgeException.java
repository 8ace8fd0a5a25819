package merlin4j.knowledge;

/** A batch was refused or a store could not be used. */
public final class KnowledgeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        /** The request is ill-formed or ill-typed. Nothing changed. */
        INVALID,
        /** The revision is not the expected one. Nothing changed. */
        CONFLICT,
        /** The store cannot be reached or written. */
        UNAVAILABLE
    }

    private final Kind kind;
    private final String reason;

    /** The reason is also the message. */
    public KnowledgeException(Kind kind, String reason) {
        super(reason);
        this.kind = kind;
        this.reason = reason;
    }

    /** Tells whether trying again can help. */
    public Kind kind() {
        return kind;
    }

    /** What went wrong, in words for the user. */
    public String reason() {
        return reason;
    }
}
