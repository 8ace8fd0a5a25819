package merlin4j.executive.internal;

import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;

/** Attached to the run of a leaf that is entered at every tick. Beneath it, a goal that holds is neither planned for nor told of. */
public record Recheck() {
    public static State of(State leaf) {
        return ComposedState.around(leaf, (context, skill) -> run -> {
            run.attach(new Recheck());
            run.start(skill, run::end);
        });
    }
}
