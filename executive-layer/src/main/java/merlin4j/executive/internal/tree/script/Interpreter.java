package merlin4j.executive.internal.tree.script;

import java.util.List;
import merlin4j.input.spi.Excerpt;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Works out the statements of one script. */
record Interpreter(Excerpt source, Script.Scope scope) {
    /** A string that is doubled at each tick would soon fill the heap. */
    private static final int LONGEST_STRING = 65_536;

    private static final int LONGEST_QUOTE = 40;

    /** Above this, not every whole number is a double. */
    private static final double LARGEST_WHOLE = 0x1p53;

    Value run(List<Expression> statements) {
        Value last = Value.of(0);
        for (Expression statement : statements) {
            last = valueOf(statement);
        }
        return last;
    }

    private AbortException error(String why) {
        return new AbortException(
                Cause.ERROR, "in the script at " + source.at(0).label() + ", " + why);
    }

    private Value valueOf(Expression expression) {
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        } else if (expression instanceof Expression.Entry entry) {
            return scope.get(entry.key()).orElseThrow(() -> error("'" + entry.key() + "' has no value yet"));
        } else if (expression instanceof Expression.Question asked) {
            return scope.answer(asked.question());
        } else if (expression instanceof Expression.Unary unary) {
            Value operand = valueOf(unary.operand());
            return switch (unary.operator()) {
                case "-" -> Value.of(-number(operand));
                case "!" -> Value.of(!truth(operand));
                default -> Value.of((double) ~whole(operand));
            };
        } else if (expression instanceof Expression.Binary binary) {
            return combined(binary.operator(), valueOf(binary.left()), valueOf(binary.right()));
        } else if (expression instanceof Expression.Comparison chain) {
            return Value.of(holds(chain));
        } else if (expression instanceof Expression.Choice choice) {
            Value condition = valueOf(choice.condition());
            boolean chosen = condition.isString() ? !condition.text().isEmpty() : truth(condition);
            return valueOf(chosen ? choice.then() : choice.otherwise());
        }
        return assigned((Expression.Assignment) expression);
    }

    private Value assigned(Expression.Assignment assignment) {
        Value value = valueOf(assignment.value());
        if (!assignment.operator().equals(":=")) {
            Value old = scope.get(assignment.key())
                    .orElseThrow(() -> error("'" + assignment.key() + "' has no value yet; ':=' gives it its first"));
            value = assignment.operator().equals("=")
                    ? value
                    : combined(assignment.operator().substring(0, 1), old, value);
        }
        scope.set(assignment.key(), value);
        return value;
    }

    /** As in BehaviorTree.CPP, both sides of {@code &&} and {@code ||} have been worked out. */
    private Value combined(String operator, Value left, Value right) {
        return switch (operator) {
            case ".." -> joined(left, right);
            case "+" ->
                left.isString() || right.isString() ? joined(left, right) : finite(number(left) + number(right));
            case "-" -> finite(number(left) - number(right));
            case "*" -> finite(number(left) * number(right));
            case "/" -> {
                if (number(right) == 0) {
                    throw error(left.text() + " is divided by zero");
                }
                yield finite(number(left) / number(right));
            }
            case "&" -> Value.of((double) (whole(left) & whole(right)));
            case "|" -> Value.of((double) (whole(left) | whole(right)));
            case "^" -> Value.of((double) (whole(left) ^ whole(right)));
            case "&&" -> Value.of(truth(left) && truth(right));
            default -> Value.of(truth(left) || truth(right));
        };
    }

    private boolean holds(Expression.Comparison chain) {
        Value left = valueOf(chain.operands().get(0));
        for (int i = 0; i < chain.operators().size(); i++) {
            Value right = valueOf(chain.operands().get(i + 1));
            boolean holds = switch (chain.operators().get(i)) {
                case "==" -> left.isSameAs(right);
                case "!=" -> !left.isSameAs(right);
                case "<" -> order(left, right) < 0;
                case "<=" -> order(left, right) <= 0;
                case ">" -> order(left, right) > 0;
                default -> order(left, right) >= 0;
            };
            if (!holds) {
                return false;
            }
            left = right;
        }
        return true;
    }

    private double order(Value left, Value right) {
        return left.isString() && right.isString() ? left.text().compareTo(right.text()) : number(left) - number(right);
    }

    private Value joined(Value left, Value right) {
        if (left.text().length() + right.text().length() > LONGEST_STRING) {
            throw error("a string grows longer than the limit of " + LONGEST_STRING + " characters");
        }
        return Value.string(left.text() + right.text());
    }

    private Value finite(double number) {
        if (!Double.isFinite(number)) {
            throw error("a number grows too large");
        }
        return Value.of(number);
    }

    boolean truth(Value value) {
        return value.asNumber().orElseThrow(() -> error(quoted(value) + " is neither true nor false")) != 0;
    }

    private double number(Value value) {
        return value.asNumber().orElseThrow(() -> error(quoted(value) + " is not a number"));
    }

    private long whole(Value value) {
        double number = number(value);
        if (number != Math.rint(number) || Math.abs(number) > LARGEST_WHOLE) {
            throw error(quoted(value) + " is not a whole number of at most 53 bits");
        }
        return (long) number;
    }

    private static String quoted(Value value) {
        String text = value.text();
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text) + "'";
    }
}
