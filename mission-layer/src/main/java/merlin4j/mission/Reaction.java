package merlin4j.mission;

import java.time.Duration;
import java.util.Optional;
import merlin4j.executive.State;

/**
 * What to do when a PDDL condition becomes true. It interrupts all of lower priority, which resumes afterwards. Each
 * answer to the condition's variables is a duty of its own, which is tried for as long as that answer holds.
 *
 * @param name what events call its duties
 * @param within how long a duty may take before it is missed
 * @param otherwise runs when a duty is missed
 */
public record Reaction(
        String when, int priority, State body, String name, Optional<Duration> within, Optional<State> otherwise) {
    /** Throws an {@link IllegalArgumentException} if the priority is below 1. */
    public Reaction {
        if (priority < 1) {
            throw new IllegalArgumentException("a reaction must outrank the mission, whose priority is 0");
        }
    }

    /** Named by its condition, and with no deadline. */
    public Reaction(String when, int priority, State body) {
        this(when, priority, body, when, Optional.empty(), Optional.empty());
    }
}
