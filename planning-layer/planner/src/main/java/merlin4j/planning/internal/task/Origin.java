package merlin4j.planning.internal.task;

import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.Threshold;
import org.jspecify.annotations.Nullable;

/** What an operator stands for in a plan. */
public sealed interface Origin {

    /** Which part of its step an operator is. */
    enum Part {
        WHOLE,
        START,
        END
    }

    /**
     * A step, or one end of it.
     *
     * @param number the same for a start and its end
     * @param share where between its shortest and its longest the duration lies; NaN to leave that to the scheduler
     * @param aim in place of the share: what the duration is to be just enough for
     */
    record OfAction(
            GroundAction action,
            Part part,
            int number,
            double share,
            @Nullable Threshold aim) implements Origin {}

    /** A timed literal taking effect. */
    record OfClock(TimedLiteral literal) implements Origin {}
}
