package merlin4j.executive.internal.tree.script;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import merlin4j.input.spi.Quantities;

/**
 * What a script computes with. A blackboard holds only text, so a number keeps its spelling.
 *
 * @param number empty for a string, whatever it spells
 */
public record Value(String text, OptionalDouble number) {
    /** BehaviorTree.CPP takes numbers for equal that differ by no more than this. */
    private static final double TOLERANCE = Math.ulp(1f);

    /** Hides the noise of binary fractions, as in 0.1 + 0.2. */
    private static final MathContext DIGITS = new MathContext(15);

    public static Value string(String text) {
        return new Value(text, OptionalDouble.empty());
    }

    /** A number if the text spells one, or is true or false; else a string. */
    public static Value spelled(String text) {
        return new Value(
                text,
                switch (text) {
                    case "true", "True", "TRUE" -> OptionalDouble.of(1);
                    case "false", "False", "FALSE" -> OptionalDouble.of(0);
                    default -> Quantities.number(text.strip());
                });
    }

    /** The number must be finite. */
    public static Value of(double number) {
        BigDecimal exact = BigDecimal.valueOf(number);
        return new Value(
                (number == Math.rint(number) ? exact : exact.round(DIGITS))
                        .stripTrailingZeros()
                        .toPlainString(),
                OptionalDouble.of(number));
    }

    public static Value of(boolean truth) {
        return of(truth ? 1 : 0);
    }

    public boolean isString() {
        return number.isEmpty();
    }

    /** The number that it is or spells. */
    OptionalDouble asNumber() {
        return isString() ? spelled(text).number : number;
    }

    /** Two strings are compared as they are written, and anything else by number where both spell one. */
    public boolean isSameAs(Value other) {
        boolean asText = (isString() && other.isString())
                || asNumber().isEmpty()
                || other.asNumber().isEmpty();
        return asText
                ? text.equals(other.text)
                : Math.abs(asNumber().getAsDouble() - other.asNumber().getAsDouble()) <= TOLERANCE;
    }
}
