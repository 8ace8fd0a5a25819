package merlin4j.pddl;

/** How two numbers compare. Numbers within 1e-9 of each other are equal, so that 0.1 + 0.2 is 0.3. */
public enum Relation {
    LESS("<"),
    AT_MOST("<="),
    EQUAL("="),
    AT_LEAST(">="),
    GREATER(">");

    private static final double TOLERANCE = 1e-9;

    private final String symbol;

    Relation(String symbol) {
        this.symbol = symbol;
    }

    /** False if either number is NaN. */
    public boolean test(double left, double right) {
        double difference = left - right;
        return switch (this) {
            case LESS -> difference < -TOLERANCE;
            case AT_MOST -> difference <= TOLERANCE;
            case EQUAL -> Math.abs(difference) <= TOLERANCE;
            case AT_LEAST -> difference >= -TOLERANCE;
            case GREATER -> difference > TOLERANCE;
        };
    }

    @Override
    public String toString() {
        return symbol;
    }
}
