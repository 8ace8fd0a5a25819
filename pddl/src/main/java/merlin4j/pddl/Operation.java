package merlin4j.pddl;

/** Arithmetic on two numbers. */
public enum Operation {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    DIVIDE("/");

    private final String symbol;

    Operation(String symbol) {
        this.symbol = symbol;
    }

    /** The result, or NaN where it is undefined, as after a division by zero. */
    public double apply(double left, double right) {
        double result = switch (this) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIVIDE -> left / right;
        };
        return Double.isFinite(result) ? result + 0.0 : Double.NaN;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
