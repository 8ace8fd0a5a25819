package merlin4j.pddl;

import merlin4j.input.spi.Names;

/** How an effect changes a number. */
public enum Assignment {
    ASSIGN,
    INCREASE,
    DECREASE,
    SCALE_UP,
    SCALE_DOWN;

    /** The new value, or NaN where it is undefined. */
    public double apply(double current, double operand) {
        return switch (this) {
            case ASSIGN -> operand;
            case INCREASE -> Operation.PLUS.apply(current, operand);
            case DECREASE -> Operation.MINUS.apply(current, operand);
            case SCALE_UP -> Operation.TIMES.apply(current, operand);
            case SCALE_DOWN -> Operation.DIVIDE.apply(current, operand);
        };
    }

    /** Whether two such changes give the same result in either order. */
    public boolean isAdditive() {
        return this == INCREASE || this == DECREASE;
    }

    @Override
    public String toString() {
        return Names.fold(name()).replace('_', '-');
    }
}
