package merlin4j.pddl;

import java.util.List;
import java.util.stream.Stream;
import merlin4j.pddl.internal.Printer;

/** Writes PDDL that {@link PddlReader} reads back as an equal model. */
public final class PddlWriter {
    private PddlWriter() {}

    /** The whole text of a domain file. */
    public static String write(Domain domain) {
        StringBuilder text = new StringBuilder("(define (domain " + domain.name() + ")\n");
        if (!domain.requirements().isEmpty()) {
            text.append("  ")
                    .append(Printer.list(":requirements", domain.requirements()))
                    .append('\n');
        }
        section(text, ":types", declarations(domain.types()));
        section(text, ":constants", declarations(domain.constants()));
        section(text, ":predicates", domain.predicates());
        section(text, ":functions", domain.functions());
        domain.derivations().forEach(rule -> text.append("  ").append(rule).append('\n'));
        domain.actions().forEach(action -> text.append(action.toString().indent(2)));
        return text.append(")\n").toString();
    }

    /** The whole text of a problem file. */
    public static String write(Problem problem) {
        StringBuilder text = new StringBuilder("(define (problem " + problem.name() + ")\n");
        text.append("  (:domain ").append(problem.domain()).append(")\n");
        section(text, ":objects", declarations(problem.objects()));
        text.append("  (:init");
        Stream.of(
                        problem.facts().stream(),
                        problem.values().entrySet().stream()
                                .map(value -> Printer.value(value.getKey(), value.getValue())),
                        problem.timedLiterals().stream())
                .forEach(lines -> lines.forEach(line -> text.append("\n    ").append(line)));
        text.append(")\n  (:goal ").append(problem.goal()).append(")\n");
        problem.metric().ifPresent(metric -> text.append("  ").append(metric).append('\n'));
        return text.append(")\n").toString();
    }

    private static List<?> declarations(List<TypedName> names) {
        return Printer.untyped(names) ? names.stream().map(TypedName::name).toList() : names;
    }

    private static void section(StringBuilder text, String keyword, List<?> lines) {
        if (!lines.isEmpty()) {
            text.append("  (").append(keyword);
            lines.forEach(line -> text.append("\n    ").append(line));
            text.append(")\n");
        }
    }
}
