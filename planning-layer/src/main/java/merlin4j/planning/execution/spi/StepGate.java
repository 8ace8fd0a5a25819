package merlin4j.planning.execution.spi;

import java.util.List;
import java.util.function.Supplier;
import merlin4j.knowledge.Entry;

/** Lets a team decide when a robot's steps may start, and hear what they did. It belongs to the event loop. */
public interface StepGate {
    /** For a robot on its own. */
    StepGate OPEN = new StepGate() {};

    /**
     * What a step is about to do.
     *
     * @param spends the facts and numbers that it both needs and changes
     */
    record Intent(String step, List<Entry> spends, boolean irreversible, StepEffects effects) {}

    /** If the step may not start yet, {@code wake} runs when it is worth asking again. */
    default boolean admits(String step, Supplier<Intent> intent, Runnable wake) {
        return true;
    }

    /** The step that was last refused is no longer wanted. */
    default void withdraw() {}

    /** The step is over, with these effects: none if it was taken back. */
    default void ended(String step, StepEffects effects) {}

    /** Whether it has taken over settling this step, as it must where other robots have the same doubt. */
    default boolean settles(String step, boolean done) {
        return false;
    }
}
