package merlin4j.pddl;

import merlin4j.input.spi.Quantities;

/** A number that depends on the state. Each prints as PDDL. */
public sealed interface Expression permits Fluent, Expression.Constant, Expression.Arithmetic, Expression.Elapsed {

    /** A literal number. */
    record Constant(double value) implements Expression {
        @Override
        public String toString() {
            return Quantities.format(value);
        }
    }

    /** An operation on two expressions. */
    record Arithmetic(Operation operation, Expression left, Expression right) implements Expression {
        @Override
        public String toString() {
            return "(" + operation + " " + left + " " + right + ")";
        }
    }

    /** A length of time that the plan decides. */
    enum Elapsed implements Expression {
        /** The duration of the step, inside a durative action. */
        DURATION,
        /** The makespan, inside a metric. */
        TOTAL_TIME;

        @Override
        public String toString() {
            return this == DURATION ? "?duration" : "(total-time)";
        }
    }
}
