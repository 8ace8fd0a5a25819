package merlin4j.app.options;

import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Stores;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import merlin4j.runtime.spi.Target;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values that several commands take. */
public final class OptionValues {
    public static final String PLANNERS =
            "auto (default), native, pddl4j, external:popf, external:fast-downward or external:COMMAND.";

    public static final String STORES = "memory:, file:PATH, mongodb://HOST/DATABASE or grpc://HOST:PORT";

    public static final String LOOPBACK = "127.0.0.1";

    private OptionValues() {}

    public static Planner planner(String name) {
        try {
            return Planners.named(name);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--planner: " + e.getMessage());
        }
    }

    public static Target target(String robot) {
        return switch (Names.fold(robot)) {
            case "sim" -> Target.SIMULATION;
            case "ros2" -> Target.ROBOT;
            default ->
                throw new UsageException(
                        "--robot: unknown robot '" + robot + "'. " + Names.suggest(robot, List.of("sim", "ros2")));
        };
    }

    public static Duration duration(String option, String text) {
        return Quantities.duration(text)
                .orElseThrow(() ->
                        new UsageException(option + ": '" + text + "' is not a duration such as 500ms, 10s or 2m"));
    }

    /** Picocli's own converters take {@code NaN} and {@code 1d} for numbers, and complain in Java's type names. */
    public static void readNumbersIn(CommandLine parser) {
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
    public static double speed(String text) {
        double speed = text.equalsIgnoreCase("max")
                ? Double.POSITIVE_INFINITY
                : Quantities.number(text).orElse(0);
        if (speed <= 0) {
            throw new UsageException("--speed: expected max or a number above 0, found '" + text + "'");
        }
        return speed;
    }

    /** The store that MERLIN_STORE names, where a password stays out of the list of processes; or else the usual one. */
    public static String storeOr(String usual) {
        return Optional.ofNullable(System.getenv("MERLIN_STORE"))
                .filter(uri -> !uri.isBlank())
                .orElse(usual);
    }

    /** Reading must not leave an empty store behind where a name was mistyped. */
    public static KnowledgeBase existingStore(String uri) {
        Stores.file(uri).filter(Files::notExists).ifPresent(file -> {
            throw new InputException(file.toString(), "no such store; 'merlin kb load' makes one");
        });
        return KnowledgeBase.open(uri);
    }
}
