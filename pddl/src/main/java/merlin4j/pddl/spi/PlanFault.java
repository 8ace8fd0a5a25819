package merlin4j.pddl.spi;

/** A step cannot be taken as planned. */
public final class PlanFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    public PlanFault(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
