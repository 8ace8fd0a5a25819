package merlin4j.app.options;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The first two arguments of the commands that take a PDDL task. */
public final class PddlPair {
    @Parameters(index = "0", paramLabel = "DOMAIN", description = "A PDDL domain file.")
    public Path domain = Path.of("");

    @Parameters(index = "1", paramLabel = "PROBLEM", description = "A PDDL problem file.")
    public Path problem = Path.of("");
}
