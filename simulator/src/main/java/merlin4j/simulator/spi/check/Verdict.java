package merlin4j.simulator.spi.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How one test went, or one finding of chaos.
 *
 * @param failures none if it passed
 * @param details lines that help to see why it failed
 * @param seconds on the real clock
 */
public record Verdict(String name, List<String> failures, List<String> details, Optional<Path> trace, double seconds) {
    public boolean passed() {
        return failures.isEmpty();
    }

    /** All that there is to say of a failure. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(failures);
        lines.addAll(details);
        trace.ifPresent(file -> lines.add("To watch it: merlin replay " + quoted(file.toString()) + " --dashboard"));
        return lines;
    }

    private static String quoted(String path) {
        return path.matches("[\\p{L}\\p{N}_./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}
