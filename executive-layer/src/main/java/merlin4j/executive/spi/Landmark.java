package merlin4j.executive.spi;

import java.util.List;
import merlin4j.executive.State;
import merlin4j.input.spi.Position;

/** A part of a mission that a run may reach or not. {@code kind} is a word for the user, such as {@code state}. */
public record Landmark(String kind, String name, Position place) {
    /** Among the settings of a mission file: those of its machines and trees. */
    public record All(List<Landmark> landmarks) {}

    /** The state, which tells a {@link Probe} when it is entered. */
    public State mark(State state) {
        return ComposedState.around(state, (context, skill) -> {
            Probe.of(BodyContext.of(context).components()).reached(this);
            return skill;
        });
    }
}
