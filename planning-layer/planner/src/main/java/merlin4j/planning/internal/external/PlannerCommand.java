package merlin4j.planning.internal.external;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;

/**
 * How to call an outside planner and read its verdict. No shell is involved: the command is split at spaces, with quotes
 * to keep a word together.
 */
public record PlannerCommand(Dialect dialect, List<String> words) {
    private static final Pattern WORD = Pattern.compile("\\G\\s*(?:\"([^\"]*)\"|'([^']*)'|([^\\s\"']+))");
    private static final Set<Integer> DOWNWARD_UNSOLVABLE = Set.of(10, 11);
    private static final Set<Integer> DOWNWARD_GAVE_UP = Set.of(12, 20, 21, 22, 23, 24);

    /** The planners whose arguments and ways of failing are known. */
    public enum Dialect {
        POPF,
        FAST_DOWNWARD,
        OTHER
    }

    public static PlannerCommand parse(String command) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(command);
        int end = 0;
        for (; word.find(); end = word.end()) {
            words.add(Stream.of(word.group(1), word.group(2), word.group(3))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow());
        }
        if (words.isEmpty() || !command.substring(end).isBlank()) {
            throw new IllegalArgumentException(
                    words.isEmpty()
                            ? "name the program, as in external:popf"
                            : "a quote in the planner's command is never closed");
        }
        // The planner runs in a folder of its own, where a relative path would no longer lead anywhere.
        words.replaceAll(text ->
                text.contains(File.separator) && new File(text).exists() ? new File(text).getAbsolutePath() : text);
        Predicate<String> named = name -> words.stream()
                .limit(2)
                .anyMatch(text -> new File(text).getName().startsWith(name));
        Dialect dialect =
                named.test("popf") ? Dialect.POPF : named.test("fast-downward") ? Dialect.FAST_DOWNWARD : Dialect.OTHER;
        if (words.get(0).equals("fast-downward") && !isOnPath("fast-downward")) {
            words.set(0, "fast-downward.py");
        }
        if (words.stream().noneMatch(text -> text.contains("{domain}"))) {
            if (dialect == Dialect.FAST_DOWNWARD) {
                words.addAll(
                        words.contains("--alias")
                                ? List.of("--plan-file", "{plan}")
                                : List.of("--alias", "lama-first", "--plan-file", "{plan}"));
            }
            words.addAll(List.of("{domain}", "{problem}"));
        }
        return new PlannerCommand(dialect, List.copyOf(words));
    }

    private static boolean isOnPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .anyMatch(folder -> new File(folder, program).canExecute());
    }

    String name() {
        return dialect == Dialect.OTHER
                ? new File(words.get(0)).getName()
                : Names.fold(dialect.name()).replace('_', '-');
    }

    /** A planner that reads these files as they are, rather than the text that we would generate. */
    public Planner on(Path domain, Path problem) {
        return Planners.validated(new ExternalPlanner(new PlannerCommand(
                dialect, filled(domain.toAbsolutePath(), problem.toAbsolutePath(), Path.of("{plan}")))));
    }

    List<String> filled(Path domain, Path problem, Path plan) {
        return words.stream()
                .map(text -> text.replace("{domain}", domain.toString())
                        .replace("{problem}", problem.toString())
                        .replace("{plan}", plan.toString()))
                .toList();
    }

    /** POPF crashes on a parameter of type {@code object} unless that type is declared like any other. */
    String adapted(String domain) {
        return dialect == Dialect.POPF ? domain.replaceFirst("(\\(:types[a-z0-9_\\s]*)\\)", "$1 object)") : domain;
    }

    boolean saysNoPlan(int status, String output) {
        return dialect == Dialect.FAST_DOWNWARD
                ? DOWNWARD_UNSOLVABLE.contains(status)
                : dialect == Dialect.POPF && output.contains(";; Problem unsolvable");
    }

    boolean gaveUp(int status) {
        return status == 0 || (dialect == Dialect.FAST_DOWNWARD && DOWNWARD_GAVE_UP.contains(status));
    }
}
