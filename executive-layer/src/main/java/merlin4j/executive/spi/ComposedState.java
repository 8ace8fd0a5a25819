package merlin4j.executive.spi;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.executive.Check;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** A state made of a function and what is declared about it. */
public record ComposedState(Function<Context, Skill<String>> body, Set<String> outcomes, Set<Port> ports)
        implements State {
    public ComposedState {
        outcomes = Set.copyOf(outcomes);
        ports = Set.copyOf(ports);
    }

    /** A state with the one outcome {@code succeeded}. */
    public static State of(Set<Port> ports, Function<Context, Skill<?>> body) {
        return new ComposedState(context -> body.apply(context).map(result -> SUCCEEDED), Set.of(SUCCEEDED), ports);
    }

    public static State around(State inner, BiFunction<Context, Skill<String>, Skill<String>> wrapper) {
        return new ComposedState(
                context -> wrapper.apply(context, entering(inner, context)), inner.outcomes(), inner.ports());
    }

    /**
     * Enters the state only when started and in the body's turn, so that what {@code enter} throws aborts that run alone.
     * Only our own kinds of state are trusted with a checkpoint.
     */
    public static Skill<String> entering(State state, Context given) {
        BodyContext context = BodyContext.of(given);
        boolean ours = state instanceof ComposedState || state instanceof StateMachine || state instanceof ActionBody;
        Skill<String> entered =
                run -> state.enter(ours ? context : context.opaque()).start(run);
        return run -> (context.scheduler().hasTurn()
                        ? entered
                        : context.scheduler().inTurn(Skills.of(() -> {})).then(turn -> entered))
                .start(run);
    }

    /** A state made of a user's code. It starts from its beginning whenever it is entered. */
    public static State opaque(Set<Port> ports, Function<Context, Skill<?>> body) {
        return of(ports, context -> body.apply(BodyContext.of(context).opaque()));
    }

    /** The body of a state that is known neither to move nor to speak. */
    private interface Quiet extends Function<Context, Skill<String>> {}

    /** The same state, known to a tree as {@link LeafKind.Role#QUIET}. */
    public static State quiet(State state) {
        return new ComposedState((Quiet) state::enter, state.outcomes(), state.ports());
    }

    public static boolean isQuiet(State state) {
        return state instanceof Check || (state instanceof ComposedState composed && composed.body instanceof Quiet);
    }

    public static Set<Port> portsOf(Collection<? extends State> states) {
        return states.stream().flatMap(state -> state.ports().stream()).collect(Collectors.toSet());
    }

    @Override
    public Skill<String> enter(Context context) {
        return body.apply(context);
    }

    /** What a transition may start from: the state's own outcomes, {@code aborted}, {@code canceled}, and the causes of an abort. */
    public static Set<String> outcomesOf(State state) {
        Set<String> possible = new TreeSet<>(state.outcomes());
        possible.addAll(List.of(State.ABORTED, State.CANCELED));
        Arrays.stream(Cause.values()).forEach(cause -> possible.add(cause.toString()));
        return possible;
    }
}
