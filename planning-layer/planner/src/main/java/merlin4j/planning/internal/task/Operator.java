package merlin4j.planning.internal.task;

import java.util.Arrays;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.Part;
import org.jspecify.annotations.Nullable;

/**
 * A move from one state to the next: {@code first} applies, then {@code midway} must hold, then {@code second} applies.
 * Most operators have only a first stage. The first consequence of a stage is unconditional.
 */
public record Operator(Origin origin, int[] precondition, Consequence[] first, int[] midway, Consequence[] second) {
    static final Consequence[] NO_STAGE = {};

    Operator(Origin origin, int[] precondition, Consequence... only) {
        this(origin, precondition, only, IntList.NONE, NO_STAGE);
    }

    /** The consequences of both stages. */
    public Consequence[] consequences() {
        if (second.length == 0) {
            return first;
        }
        Consequence[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** The limits that decide its duration, if it starts a durative step. */
    public @Nullable Span span() {
        return origin instanceof OfAction step && step.part() != Part.END
                ? step.action().span()
                : null;
    }
}
