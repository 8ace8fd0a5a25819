package merlin4j.reactive.spi;

import java.util.List;
import java.util.function.Supplier;

/** What a navigator and the step that drives it tell each other, past the layers between them. */
public final class Driving {
    /** Reported as progress while a drive waits for its base, which is no time that the step has taken. */
    public static final String WAITING = "waiting for the base";

    private Driving() {}

    /** Attached to a step that only drives: the waypoints that the plan goes on to at once, in order. */
    public record Onward(Supplier<List<String>> waypoints) {}
}
