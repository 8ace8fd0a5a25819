package merlin4j.executive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import merlin4j.executive.State;
import merlin4j.reactive.Cause;

/** What a transition may start from. */
public final class Transitions {
    private Transitions() {}

    /** The state's own outcomes, {@code aborted}, {@code canceled}, and the causes of an abort. */
    public static Set<String> outcomesOf(State state) {
        Set<String> possible = new TreeSet<>(state.outcomes());
        possible.addAll(List.of(State.ABORTED, State.CANCELED));
        Arrays.stream(Cause.values()).forEach(cause -> possible.add(cause.toString()));
        return possible;
    }
}
