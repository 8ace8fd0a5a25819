package merlin4j.mission;

import java.util.List;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.States;

/** What a robot is to do, and what interrupts it. The body runs at priority 0. */
public record Mission(String name, State body, List<Reaction> reactions) {
    public Mission {
        reactions = List.copyOf(reactions);
    }

    /** These steps, one after another. */
    public static Mission of(String name, State... steps) {
        return new Mission(name, States.sequence(steps), List.of());
    }

    /** The same mission with one more reaction. */
    public Mission reacting(String when, int priority, State reaction) {
        return new Mission(
                name,
                body,
                Stream.concat(reactions.stream(), Stream.of(new Reaction(when, priority, reaction)))
                        .toList());
    }
}
