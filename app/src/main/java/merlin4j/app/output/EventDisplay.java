package merlin4j.app.output;

import java.util.Locale;
import java.util.regex.Pattern;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Events;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.EventText;

/** Prints events as they happen, and on standard error why a mission failed. */
public record EventDisplay(Terminal terminal, boolean json, Thread main) implements Events.Sink {
    /** Text that people or files supplied must not steer the terminal. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    @Override
    public void accept(double time, Event event) {
        String text = json ? EventJson.write(time, event) : EventText.of(event);
        if (!json && !text.isEmpty()) {
            text = String.format(Locale.ROOT, "%8.1fs  ", time)
                    + CONTROL.matcher(text).replaceAll(" ").replace("\n", "\n" + " ".repeat(11));
        }
        if (!text.isEmpty()) {
            terminal.out().println(text);
        }
        if (event instanceof MissionFinished end
                && end.outcome() instanceof Aborted<Done> failure
                && (json || !terminal.interactive())) {
            terminal.complain("the mission aborted: "
                    + CONTROL.matcher(failure.explanation()).replaceAll(" "));
        }
        if (terminal.out().checkError()) {
            // Whoever was reading has gone, which is taken as Ctrl-C.
            main.interrupt();
        }
    }
}
