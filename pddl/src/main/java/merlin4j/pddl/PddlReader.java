package merlin4j.pddl;

import java.nio.file.Path;
import java.util.function.Consumer;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.pddl.internal.read.DomainParser;
import merlin4j.pddl.internal.read.PlanParser;
import merlin4j.pddl.internal.read.ProblemParser;

/**
 * Reads PDDL 2.2 and plans. Bad input, and any feature beyond PDDL 2.2, is refused with an {@link InputException} that
 * lists every error with its place. Safe to share between threads if the warning consumer is.
 */
public final class PddlReader {
    private final Consumer<Diagnostic> warnings;

    /** A reader that drops its warnings. */
    public PddlReader() {
        this(warning -> {});
    }

    /** A reader that tells of what it accepts but doubts, such as a missing requirement. */
    public PddlReader(Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
    }

    /** Reads a file in UTF-8, UTF-16 or Windows-1252. */
    public Domain readDomain(Path file) {
        return DomainParser.parse(Source.read(file), new Diagnostics(warnings));
    }

    /** Errors call the text {@code domain}. */
    public Domain parseDomain(String text) {
        return DomainParser.parse(new Source("domain", text), new Diagnostics(warnings));
    }

    /** Reads a file, and checks its names and types against the domain. */
    public Problem readProblem(Path file, Domain domain) {
        return ProblemParser.parse(Source.read(file), domain, new Diagnostics(warnings));
    }

    /** As {@link #readProblem}; errors call the text {@code problem}. */
    public Problem parseProblem(String text, Domain domain) {
        return ProblemParser.parse(new Source("problem", text), domain, new Diagnostics(warnings));
    }

    /** Reads steps with or without times. Only {@link PlanValidator} checks them against a domain. */
    public Plan readPlan(Path file) {
        return PlanParser.parse(Source.read(file));
    }

    /** As {@link #readPlan}; errors call the text {@code plan}. */
    public Plan parsePlan(String text) {
        return PlanParser.parse(new Source("plan", text));
    }
}
