package merlin4j.planning.internal.ground;

import merlin4j.pddl.Operation;

/** A ground numeric expression over numbered variables. NaN is undefined. */
public sealed interface Num {
    double value(double[] variables, double elapsed);

    /** How much it grows when the variable grows by 1; NaN if that is not constant. Variable -1 is the elapsed time. */
    double slope(int variable);

    default void addVariables(IntList into) {}

    static Num of(Operation operation, Num left, Num right) {
        return left instanceof Fixed a && right instanceof Fixed b
                ? new Fixed(operation.apply(a.number(), b.number()))
                : new Combined(operation, left, right);
    }

    /** A number that no action changes. */
    record Fixed(double number) implements Num {
        @Override
        public double value(double[] variables, double elapsed) {
            return number;
        }

        @Override
        public double slope(int variable) {
            return 0;
        }
    }

    /** A fluent that actions change; or, with index -1, {@code ?duration} or {@code total-time}. */
    record Variable(int index) implements Num {
        public static final int ELAPSED = -1;

        @Override
        public double value(double[] variables, double elapsed) {
            return index == ELAPSED ? elapsed : variables[index];
        }

        @Override
        public double slope(int variable) {
            return variable == index ? 1 : 0;
        }

        @Override
        public void addVariables(IntList into) {
            if (index != ELAPSED) {
                into.addIfAbsent(index);
            }
        }
    }

    /** An operation on two expressions. */
    record Combined(Operation operation, Num left, Num right) implements Num {
        @Override
        public double value(double[] variables, double elapsed) {
            return operation.apply(left.value(variables, elapsed), right.value(variables, elapsed));
        }

        @Override
        public double slope(int variable) {
            double a = left.slope(variable);
            double b = right.slope(variable);
            if (operation == Operation.PLUS || operation == Operation.MINUS) {
                return operation.apply(a, b);
            } else if (right instanceof Fixed factor) {
                return operation.apply(a, factor.number());
            } else if (left instanceof Fixed factor && operation == Operation.TIMES) {
                return factor.number() * b;
            }
            return a == 0 && b == 0 ? 0 : Double.NaN;
        }

        @Override
        public void addVariables(IntList into) {
            left.addVariables(into);
            right.addVariables(into);
        }
    }
}
