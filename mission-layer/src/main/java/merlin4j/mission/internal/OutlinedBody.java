package merlin4j.mission.internal;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.Intent;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/** A duty's body, with what its text says that it will do. */
public record OutlinedBody(State state, Function<Context, List<Intent>> intents) implements State {
    /** The state inside, which alone is trusted with a checkpoint. */
    static State plain(State body) {
        return body instanceof OutlinedBody outlined ? outlined.state() : body;
    }

    @Override
    public Skill<String> enter(Context context) {
        return state.enter(context);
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
