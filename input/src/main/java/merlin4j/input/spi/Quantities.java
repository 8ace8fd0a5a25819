package merlin4j.input.spi;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and durations as users write them, the same in every locale. */
public final class Quantities {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern DURATION = Pattern.compile("(.*?) ?(ms|s|min|m|h|d|)");
    private static final Pattern AFTER_UNIT = Pattern.compile("(?<=[dhmsn]) ?(?=\\d)");
    private static final double MAX_SECONDS = 1e9;

    private Quantities() {}

    public static OptionalDouble number(String text) {
        if (text.length() > 400 || !NUMBER.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    /** {@code 500ms}, {@code 10s}, {@code 2m}, {@code 1h30m}, {@code 7d}, or a number of seconds. */
    public static Optional<Duration> duration(String text) {
        String[] pieces = AFTER_UNIT.split(Names.fold(text.strip()), -1);
        Duration sum = Duration.ZERO;
        for (String piece : pieces) {
            // In 1h30, the 30 would be seconds, which nobody means.
            Optional<Duration> part =
                    pieces.length > 1 && number(piece).isPresent() ? Optional.empty() : simpleDuration(piece);
            if (part.isEmpty()) {
                return part;
            }
            sum = sum.plus(part.get());
        }
        return Optional.of(sum).filter(whole -> whole.toSeconds() <= MAX_SECONDS);
    }

    /** For people, to the second: {@code 45 s}, {@code 2 min 5 s}, {@code 3 h}. */
    public static String inWords(Duration time) {
        if (time.toMinutes() == 0) {
            return format(time.toMillis() < 10_000 ? time.toMillis() / 1000.0 : Math.rint(time.toMillis() / 1000.0))
                    + " s";
        }
        return time.toHours() == 0
                ? time.toMinutes() + " min" + (time.toSecondsPart() == 0 ? "" : " " + time.toSecondsPart() + " s")
                : time.toHours() + " h" + (time.toMinutesPart() == 0 ? "" : " " + time.toMinutesPart() + " min");
    }

    private static Optional<Duration> simpleDuration(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        double unit = switch (parts.group(2)) {
            case "ms" -> 0.001;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
        };
        double seconds = number(parts.group(1)).orElse(-1) * unit;
        return seconds < 0 || seconds > MAX_SECONDS
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.round(seconds * 1e9)));
    }

    /** The shortest plain decimal that reads back as {@code value}. */
    public static String format(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** With exactly {@code decimals} digits after the point. */
    public static String format(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }
}
