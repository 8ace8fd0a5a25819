package merlin4j.executive.internal;

import java.util.Collection;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/** A state made of a function and what is declared about it. */
public record Composed(Function<Context, Skill<String>> body, Set<String> outcomes, Set<Port> ports) implements State {
    public Composed {
        outcomes = Set.copyOf(outcomes);
        ports = Set.copyOf(ports);
    }

    /** A state with the one outcome {@code succeeded}. */
    public static State of(Set<Port> ports, Function<Context, Skill<?>> body) {
        return new Composed(context -> body.apply(context).map(result -> SUCCEEDED), Set.of(SUCCEEDED), ports);
    }

    public static State around(State inner, BiFunction<Context, Skill<String>, Skill<String>> wrapper) {
        return new Composed(
                context -> wrapper.apply(context, entering(inner, context)), inner.outcomes(), inner.ports());
    }

    /** Enters the state only when started, so that what {@code enter} throws aborts that run alone. */
    public static Skill<String> entering(State state, Context context) {
        return run -> state.enter(context).start(run);
    }

    public static Set<Port> portsOf(Collection<? extends State> states) {
        return states.stream().flatMap(state -> state.ports().stream()).collect(Collectors.toSet());
    }

    @Override
    public Skill<String> enter(Context context) {
        return body.apply(context);
    }
}
