package merlin4j.executive.spi;

import java.util.Optional;
import java.util.Set;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/**
 * The body of a PDDL action, with what a dispatcher must know about it.
 *
 * @param resources what no two steps may use at once, beside the ports
 * @param irreversible whether a part of it cannot be taken back
 * @param verify looks whether that part was done: it succeeds if so, and its condition is unmet if not
 * @param drivesTo the parameter that names where it goes, if driving there is all that it does
 */
public record ActionBody(
        State state, Set<String> resources, boolean irreversible, Optional<State> verify, Optional<String> drivesTo)
        implements State {
    public static ActionBody of(State state) {
        return state instanceof ActionBody body
                ? body
                : new ActionBody(state, Set.of(), false, Optional.empty(), Optional.empty());
    }

    public ActionBody with(State other) {
        return new ActionBody(other, resources, irreversible, verify, drivesTo);
    }

    @Override
    public Skill<String> enter(Context context) {
        return ComposedState.entering(state, context);
    }

    @Override
    public Set<String> outcomes() {
        return state.outcomes();
    }

    @Override
    public Set<Port> ports() {
        return state.ports();
    }
}
