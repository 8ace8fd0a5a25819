package merlin4j.app.output;

import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.EventText;
import merlin4j.runtime.spi.launch.Session;

/** Prints events as they happen, and on standard error why a mission failed. */
public record EventDisplay(Terminal terminal, boolean json, Thread main) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("EEE dd HH:mm:ss", Locale.ENGLISH);

    /** Text that people or files supplied must not steer the terminal. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    public void follow(Session session) {
        session.subscribe((time, event) ->
                show(new EventJson.Stamped(time, session.fleet().stamp(time), event)));
    }

    public void show(EventJson.Stamped stamped) {
        Event event = stamped.event();
        String text = json ? EventJson.write(stamped) : EventText.of(event);
        if (!json && !text.isEmpty()) {
            String time = stamped.clock()
                            .map(clock -> CLOCK.format(OffsetDateTime.parse(clock)))
                            .orElseGet(() -> String.format(Locale.ROOT, "%8.1fs", stamped.time()))
                    + "  ";
            text = time + CONTROL.matcher(text).replaceAll(" ").replace("\n", "\n" + " ".repeat(time.length()));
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
