package merlin4j.app.output;

/** What the process tells its caller. */
public final class ExitStatus {
    public static final int DONE = 0;
    /** The mission aborted, no plan exists, the plan is invalid, or nothing was recognised. */
    public static final int NO = 1;

    public static final int BAD_INPUT = 2;
    /** A limit was reached, or something could not be reached. */
    public static final int GAVE_UP = 3;

    public static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
