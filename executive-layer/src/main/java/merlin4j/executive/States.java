package merlin4j.executive;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.internal.Resumable;
import merlin4j.executive.spi.Asking;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Countdown;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Listening;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Template;
import merlin4j.executive.spi.Unmet;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Fragments;
import merlin4j.reactive.Done;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/**
 * Ready states, and ways to combine states. In their texts, {@code $name} stands for a parameter of the action or a
 * value on the blackboard.
 */
public final class States {
    private States() {}

    /** Does something quick, on the event loop. */
    public static State of(Consumer<Context> task) {
        return ComposedState.quiet(fromSkill(context -> Skills.of(() -> task.accept(context))));
    }

    /** Decides, at once and on the event loop, which of {@code outcomes} to end with. */
    public static State choosing(Function<Context, String> choice, String... outcomes) {
        return new ComposedState(context -> run -> run.succeed(choice.apply(context)), Set.of(outcomes), Set.of());
    }

    /** Makes a skill at each entry, and ends as it does. The state declares no ports. */
    public static State fromSkill(Function<Context, Skill<?>> skill) {
        return ComposedState.opaque(Set.of(), skill);
    }

    /** Runs straight-line code on a worker, which a cancel interrupts. */
    public static State blocking(BlockingAction action) {
        return ComposedState.opaque(
                action.ports(),
                context -> BodyContext.of(context)
                        .resumePlace()
                        .then(back -> Skills.blocking(worker -> {
                            action.perform(context, worker);
                            return Done.DONE;
                        })));
    }

    /** Drives to a waypoint without planning. */
    public static State navigate(String waypoint) {
        return ComposedState.of(
                Set.of(Port.BASE),
                context -> context.navigate(
                        new Template(waypoint).asText(context).strip().replaceAll("\\s+", "_")));
    }

    /** Speaks, and ends when the text has been said. An object is said as it was declared, with spaces for {@code _}. */
    public static State say(String text) {
        return ComposedState.of(Set.of(Port.VOICE), context -> context.say(new Template(text).asSpoken(context)));
    }

    /** Listens for a sentence of a JSGF grammar, and stores its last tag; the sentence itself if it has none. */
    public static State listen(Path grammar, Key<String> into) {
        return Listening.state(Optional.of(grammar), BodyContext.LISTEN_ATTEMPTS, false, Optional.of(into), List.of());
    }

    /** Plans and acts until a PDDL condition holds. */
    public static State achieve(String goal) {
        return ComposedState.of(
                EnumSet.allOf(Port.class),
                context -> context.achieve(new Template(goal).asPddl(context, Fragments::condition)));
    }

    /** Makes facts such as {@code (seen $w)} true, sets values such as {@code (= (battery) 80)}, or declares {@code (:objects $guest - person)}, all at once. */
    public static State add(String... facts) {
        return changing(true, facts);
    }

    /** Makes facts false, all at once. One with variables, such as {@code (seen ?w)}, stands for every match. */
    public static State remove(String... facts) {
        return changing(false, facts);
    }

    private static State changing(boolean adds, String... facts) {
        return ComposedState.quiet(fromSkill(
                context -> BodyContext.of(context).change(() -> Edits.of(List.of(facts), adds, context))));
    }

    /** Puts the first answer to a condition such as {@code (likes ana ?drink)} on the blackboard, a text for each variable. It aborts if there is none. */
    public static State find(String pattern) {
        return Asking.find(pattern, "");
    }

    /** Stores how many answers a condition with variables has. */
    public static State count(String pattern, Key<String> into) {
        return Asking.count(pattern, into.name());
    }

    /** Enters the body for each answer, in the order of their names, up to the first that does not succeed. {@code $orders} gives those of the last sentence. */
    public static State forEach(String pattern, State body) {
        return Asking.forEach(pattern, body);
    }

    /** Enters the case that the text names, in any letter case. */
    public static State switchOn(String text, Map<String, State> cases, State otherwise) {
        return Asking.choose(text, cases, Optional.of(otherwise));
    }

    /** Stores a text on the blackboard. */
    public static State set(Key<String> key, String text) {
        return Asking.set(Map.of(key.name(), text));
    }

    /** Waits for a duration such as {@code 10s} or {@code $seconds}. */
    public static State sleepFor(String duration) {
        return Asking.await(duration);
    }

    /** Waits on the loop's clock. */
    public static State sleep(Duration duration) {
        return ComposedState.of(Set.of(), context -> Countdown.ofClock(BodyContext.of(context), duration));
    }

    /** Waits until a PDDL condition holds. */
    public static State until(String condition) {
        return ComposedState.quiet(fromSkill(context -> (Skill<Done>) run -> {
            RobotComponents components = BodyContext.of(context).components();
            Condition wanted = RealWaypoints.only(new Template(condition).asPddl(context, Fragments::condition));
            Consumer<Snapshot> check = known -> {
                if (known.holds(wanted)) {
                    run.succeed(Done.DONE);
                }
            };
            components.watchKnowledge(run, (commit, known) -> check.accept(known));
            check.accept(components.known());
        }));
    }

    /** Succeeds at once if a PDDL condition holds, and aborts if not. */
    public static State require(String condition) {
        return (Check) context -> Snapshot.of(context.knowledge())
                .situation()
                .unmet(RealWaypoints.only(new Template(condition).asPddl(context, Fragments::condition)), Bindings.NONE)
                .map(part -> Unmet.sentence(part, "does not hold"));
    }

    /** One after another, up to the first that does not succeed. */
    public static State sequence(State... states) {
        List<State> steps = List.of(states);
        State all = ComposedState.of(
                ComposedState.portsOf(steps), context -> Resumable.sequence(steps.size(), steps::get, context));
        return steps.stream().allMatch(ComposedState::isQuiet) ? ComposedState.quiet(all) : all;
    }

    /** Enters the state so many times, up to the first that does not succeed. */
    public static State repeat(int times, State state) {
        return ComposedState.of(state.ports(), context -> Resumable.sequence(times, i -> state, context));
    }

    /** All at once. It succeeds when all have; the first that does not stops the others. */
    public static State parallel(State... states) {
        List<State> branches = List.of(states);
        return ComposedState.of(ComposedState.portsOf(branches), context -> Resumable.parallel(branches, context));
    }

    /** All at once. The first to end gives the outcome, once the others have stopped. */
    public static State race(State first, State... others) {
        List<State> branches =
                Stream.concat(Stream.of(first), Arrays.stream(others)).toList();
        return new ComposedState(
                context -> run -> IntStream.range(0, branches.size())
                        .forEach(i -> run.start(
                                ComposedState.entering(
                                        branches.get(i), BodyContext.of(context).child(Integer.toString(i))),
                                run::end)),
                branches.stream().flatMap(state -> state.outcomes().stream()).collect(Collectors.toSet()),
                ComposedState.portsOf(branches));
    }
}
