package merlin4j.executive;

import java.util.Optional;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Skill;

/** A state that only looks, and answers at once. In a behaviour tree it is a condition, asked anew at each tick. */

public interface Check extends State {
    /** What is not so; empty if the check passes. */
    Optional<String> objection(Context context);

    @Override
    default Skill<String> enter(Context context) {
        return run -> objection(context)
                .ifPresentOrElse(reason -> run.abort(Cause.CONDITION_UNMET, reason), () -> run.succeed(SUCCEEDED));
    }
}
