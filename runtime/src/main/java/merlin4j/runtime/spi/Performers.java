package merlin4j.runtime.spi;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Uninterruptible;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Robot;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** The outside processes that perform one robot's actions. It belongs to the event loop. */
public final class Performers {
    public static final Key<Performers> KEY = new Key<>("the performers", Performers.class);
    /** How long a process may take to come, and to end a step that is canceled. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** One step to do; {@code arguments} are by the parameters' names. */
    public record Order(String action, Map<String, String> arguments) {}

    /** A connection to a process. */
    @FunctionalInterface
    public interface Performer {
        /** {@code ended} is told once, on the loop, even if the process dies. The result asks it to stop. */
        Runnable begin(Order order, Consumer<Outcome<Done>> ended);
    }

    private final Robot robot;
    private final Set<String> named;
    private final boolean simulated;
    private final Map<String, Performer> offers = new HashMap<>();
    /** The actions that have no body but the one that an offer gave them. */
    private final Map<String, Subscription> bound = new HashMap<>();

    private final Watchers<Runnable> watchers = new Watchers<>();
    private boolean served;

    /** {@code named} are those of the file's {@code perform} steps. */
    public Performers(Robot robot, Set<String> named, boolean simulated) {
        this.robot = robot;
        this.named = named;
        this.simulated = simulated;
    }

    /** Says that processes can reach this robot. Until then, a simulation takes each step as done. */
    public void open() {
        served = true;
    }

    public static State state(String name) {
        return ComposedState.of(Set.of(), given -> {
            BodyContext context = BodyContext.of(given);
            Performers performers = context.blackboard().get(KEY);
            return context.inPlace(Skills.deferred(() -> !performers.served && performers.simulated
                    ? Skills.of(() -> {})
                    : performers
                            .await(name)
                            .then(performer -> perform(performer, new Order(name, context.arguments())))));
        });
    }

    public boolean isOffered(String name) {
        return offers.containsKey(name);
    }

    private Optional<State> writtenBody(String name) {
        return robot.actions().body(name).filter(any -> !bound.containsKey(name));
    }

    private boolean lacksBody(String name) {
        return writtenBody(name).isEmpty()
                && Snapshot.of(robot.knowledge()).actionNames().contains(name);
    }

    /** Why this robot has no use for such an offer, if it has none. */
    public Optional<String> refusal(String name, boolean irreversible) {
        if (lacksBody(name)) {
            return Optional.empty();
        } else if (!named.contains(name)) {
            return Optional.of(
                    writtenBody(name).isPresent()
                            ? "the action '" + name + "' has a body in the mission file, with no 'perform: " + name
                                    + "'"
                            : ("no action or 'perform' step is named '" + name + "'. "
                                            + Names.suggest(
                                                    name,
                                                    Stream.concat(
                                                                    named.stream(),
                                                                    Snapshot.of(robot.knowledge())
                                                                            .actionNames()
                                                                            .stream())
                                                            .toList()))
                                    .strip());
        }
        return writtenBody(name)
                .filter(body -> irreversible && !ActionBody.of(body).irreversible())
                .map(body -> "'" + name
                        + "' cannot be taken back, so its step in the mission file needs 'uninterruptible: true'");
    }

    /** For one that is not refused. Closing the result withdraws it. */
    public Subscription offer(String name, boolean irreversible, Performer performer) {
        if (lacksBody(name)) {
            bind(name, irreversible);
        }
        offers.put(name, performer);
        watchers.tell(Runnable::run);
        return () -> offers.remove(name, performer);
    }

    /** The body stays when its process has gone, so that a simulation does not go back to pretending. */
    private void bind(String action, boolean irreversible) {
        Optional.ofNullable(bound.remove(action)).ifPresent(Subscription::close);
        State body = irreversible ? Uninterruptible.of(state(action), "(" + action + ")") : state(action);
        // A process that is away must not put in doubt a step that it never heard of.
        State present =
                ComposedState.around(body, (context, skill) -> await(action).then(performer -> skill));
        bound.put(
                action,
                robot.actions()
                        .bind(
                                action,
                                new ActionBody(
                                        present,
                                        Set.of("performer " + action),
                                        irreversible,
                                        Optional.empty(),
                                        Optional.empty())));
    }

    /** Succeeds once the process is there, or at once in a simulation that none can reach. */
    public static Skill<?> ready(Context context, String name) {
        Performers performers = context.blackboard().get(KEY);
        return !performers.served && performers.simulated ? Skills.of(() -> {}) : performers.await(name);
    }

    private Skill<Performer> await(String name) {
        return run -> {
            Runnable look = () -> Optional.ofNullable(offers.get(name)).ifPresent(run::succeed);
            run.keep(watchers.add(look));
            run.after(
                    served ? PATIENCE : Duration.ZERO,
                    () -> run.abort(
                            Cause.UNAVAILABLE,
                            "no process performs '" + name + "'"
                                    + (served ? "" : "; only 'merlin serve' lets one connect")));
            look.run();
        };
    }

    private static Skill<Done> perform(Performer performer, Order order) {
        return run -> {
            Runnable stop = performer.begin(
                    order,
                    outcome -> run.end(
                            outcome instanceof Outcome.Canceled && !run.isCanceling()
                                    ? new Outcome.Aborted<>(
                                            Cause.ERROR, "the process gave up '" + order.action() + "' unasked")
                                    : outcome));
            run.keep(run.loop().holdOpen());
            run.onEnd(stop);
            run.onCancel(() -> {
                stop.run();
                run.after(
                        PATIENCE,
                        () -> run.abort(
                                Cause.UNAVAILABLE,
                                "the process did not stop '" + order.action() + "' within " + PATIENCE.toSeconds()
                                        + " s of the cancel"));
            });
        };
    }
}
