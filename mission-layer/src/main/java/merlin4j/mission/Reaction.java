package merlin4j.mission;

import merlin4j.executive.State;

/**
 * What to do when a PDDL condition becomes true. It interrupts all of lower priority, which resumes afterwards, and it
 * does not start again while it runs.
 */
public record Reaction(String when, int priority, State body) {
    /** Throws an {@link IllegalArgumentException} if the priority is below 1. */
    public Reaction {
        if (priority < 1) {
            throw new IllegalArgumentException("a reaction must outrank the mission, whose priority is 0");
        }
    }
}
