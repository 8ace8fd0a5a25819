package merlin4j.simulator.spi.trial;

import java.util.List;
import java.util.Locale;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.EventText;

/** The last events of a run, as lines for people. */
public final class Recap {
    private static final int SHOWN = 12;

    private Recap() {}

    /** Up to the flaw. Where nothing ends, what the audit's own stop brought about is left out. */
    public static List<String> upTo(Flaw flaw, Observed run) {
        return lines(run.events().stream()
                .filter(event -> flaw.kind().isEndless() ? event.time() < flaw.time() : event.time() <= flaw.time())
                .toList());
    }

    public static List<String> of(Observed run) {
        return lines(run.events());
    }

    private static List<String> lines(List<EventJson.Stamped> events) {
        List<String> lines = events.subList(Math.max(0, events.size() - 10 * SHOWN), events.size()).stream()
                .flatMap(event -> EventText.of(event.event())
                        .lines()
                        .limit(1)
                        .map(text -> String.format(Locale.ROOT, "%8.1fs  %s", event.time(), text)))
                .toList();
        return lines.subList(Math.max(0, lines.size() - SHOWN), lines.size());
    }
}
