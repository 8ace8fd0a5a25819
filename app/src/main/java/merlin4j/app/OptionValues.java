package merlin4j.app;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import merlin4j.input.InputException;
import merlin4j.input.internal.Quantities;
import merlin4j.input.internal.Source;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values that several commands take. */
public final class OptionValues {
    static final String PLANNERS =
            "auto (default), native, pddl4j, external:popf, external:fast-downward or external:COMMAND.";

    public static final String STORES = "memory:, file:PATH, mongodb://HOST/DATABASE or grpc://HOST:PORT";

    static final String LOOPBACK = "127.0.0.1";

    private OptionValues() {}

    public static Planner planner(String name) {
        try {
            return Planners.named(name);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--planner: " + e.getMessage());
        }
    }

    public static Duration duration(String option, String text) {
        return Quantities.duration(text)
                .orElseThrow(() ->
                        new UsageException(option + ": '" + text + "' is not a duration such as 500ms, 10s or 2m"));
    }

    /** Picocli's own converters take {@code NaN} and {@code 1d} for numbers, and complain in Java's type names. */
    static void readNumbersIn(CommandLine parser) {
        ITypeConverter<Double> decimal = text -> Quantities.number(text)
                .orElseThrow(() -> new TypeConversionException("expected a number such as 1.5, found '" + text + "'"));
        ITypeConverter<Long> large = text -> whole(text, Long.SIZE).longValue();
        ITypeConverter<Integer> small = text -> whole(text, Integer.SIZE).intValue();
        parser.registerConverter(Double.class, decimal)
                .registerConverter(double.class, decimal)
                .registerConverter(Long.class, large)
                .registerConverter(long.class, large)
                .registerConverter(Integer.class, small)
                .registerConverter(int.class, small);
    }

    private static BigInteger whole(String text, int bits) {
        if (!text.matches("[-+]?[0-9]+")) {
            throw new TypeConversionException("expected a whole number, found '" + text + "'");
        }
        BigInteger number = new BigInteger(text);
        if (number.bitLength() >= bits) {
            throw new TypeConversionException(text + " is out of range");
        }
        return number;
    }

    /** Infinite for {@code max}. */
    static double speed(String text) {
        double speed = text.equalsIgnoreCase("max")
                ? Double.POSITIVE_INFINITY
                : Quantities.number(text).orElse(0);
        if (speed <= 0) {
            throw new UsageException("--speed: expected max or a number above 0, found '" + text + "'");
        }
        return speed;
    }

    /** Opens a file for results before the work that fills it begins. */
    public static Writer output(Path file) {
        try {
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be written: " + Source.reason(e));
        }
    }
}
