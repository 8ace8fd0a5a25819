package merlin4j.pddl.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.read.DomainParser;
import merlin4j.pddl.internal.read.ProblemParser;

/** What {@link PddlReader} does not offer for files of problems. */
public final class ProblemFiles {
    private ProblemFiles() {}

    /** Whether the file holds a problem, rather than a domain. */
    public static boolean isProblem(Path file) {
        return DomainParser.isProblem(Source.read(file));
    }

    /** Reads a problem that may leave out its goal, and may use objects that were declared elsewhere. */
    public static Problem readPart(Path file, Domain domain, List<TypedName> declared, Consumer<Diagnostic> warnings) {
        return ProblemParser.parse(Source.read(file), domain, declared, false, new Diagnostics(warnings));
    }
}
