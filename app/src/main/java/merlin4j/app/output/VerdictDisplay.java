package merlin4j.app.output;

import java.util.List;
import java.util.stream.Stream;
import merlin4j.executive.spi.Landmark;
import merlin4j.simulator.spi.chaos.Chaos;
import merlin4j.simulator.spi.check.Verdict;

/** Prints how a mission's tests go. */
public record VerdictDisplay(Terminal terminal) {
    private static final int MOST_UNREACHED = 200;

    public void show(Verdict verdict) {
        line((verdict.passed() ? "  ok    " : "  FAIL  ") + verdict.name());
        verdict.lines().forEach(text -> line("  " + text));
    }

    /** Text that people or files supplied must not steer the terminal. */
    public void line(String text) {
        terminal.out().println(text.replaceAll("\\p{Cc}", " "));
    }

    public static List<String> summary(Chaos.Result chaos) {
        return chaos.worlds() == 0
                ? List.of()
                : List.of("Of " + chaos.worlds() + " worlds, " + chaos.succeeded() + " succeeded, "
                        + (chaos.worlds() - chaos.succeeded() - chaos.flawed()) + " aborted honestly, and "
                        + chaos.flawed() + " showed a flaw.");
    }

    public static List<String> unreached(List<Landmark> parts) {
        if (parts.isEmpty()) {
            return List.of("Every action, state, tree node and reaction was reached.");
        }
        Stream<String> shown = parts.stream()
                .limit(MOST_UNREACHED)
                .map(part -> "  the " + part.kind() + " " + part.name() + ", at "
                        + part.place().label());
        Stream<String> rest = Stream.of("  and " + (parts.size() - MOST_UNREACHED) + " more")
                .filter(any -> parts.size() > MOST_UNREACHED);
        return Stream.concat(Stream.concat(Stream.of("No run reached:"), shown), rest)
                .toList();
    }
}
