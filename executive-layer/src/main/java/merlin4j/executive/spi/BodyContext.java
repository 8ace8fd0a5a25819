package merlin4j.executive.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import merlin4j.executive.Blackboard;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.internal.Recheck;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.pddl.Condition;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.HeardSpeech;
import merlin4j.reactive.Event.Said;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.reactive.spi.Arbiter;

/**
 * The context of one body.
 *
 * @param source the name under which the body changes knowledge
 * @param arguments the objects of the step, by parameter name without {@code ?}
 * @param checkpoint how far the state that is entered with this has come
 * @param declared whether that state comes from a file, so that all that its loops can change is in sight
 * @param aliases the names that stand for others on the blackboard, as a leaf's outputs do
 */
public record BodyContext(
        RobotComponents components,
        BodyScheduler scheduler,
        String source,
        Map<String, String> arguments,
        Checkpoint checkpoint,
        boolean declared,
        Map<String, String> aliases)
        implements Context {
    public static final int LISTEN_ATTEMPTS = 3;

    /** For a body whose progress is not kept. */
    public BodyContext(
            RobotComponents components, BodyScheduler scheduler, String source, Map<String, String> arguments) {
        this(components, scheduler, source, arguments, Checkpoint.NONE, false);
    }

    public BodyContext(
            RobotComponents components,
            BodyScheduler scheduler,
            String source,
            Map<String, String> arguments,
            Checkpoint checkpoint,
            boolean declared) {
        this(components, scheduler, source, arguments, checkpoint, declared, Map.of());
    }

    public BodyContext at(Checkpoint other) {
        return new BodyContext(components, scheduler, source, arguments, other, declared, aliases);
    }

    public BodyContext child(String name) {
        return at(checkpoint.child(name));
    }

    public BodyContext with(Map<String, String> otherArguments) {
        return new BodyContext(components, scheduler, source, otherArguments, checkpoint, declared, aliases);
    }

    /** In place of those that it had. */
    public BodyContext aliasing(Map<String, String> names) {
        return new BodyContext(components, scheduler, source, arguments, checkpoint, declared, Map.copyOf(names));
    }

    public BodyContext asDeclared() {
        return new BodyContext(components, scheduler, source, arguments, checkpoint, true, aliases);
    }

    /** For a user's code, which may enter several states with one context. */
    public BodyContext opaque() {
        return new BodyContext(components, scheduler, source, arguments, Checkpoint.NONE, false, aliases);
    }

    public BodyContext holdingTurn() {
        return new BodyContext(
                components, scheduler.holdingTurn(), source, arguments, Checkpoint.NONE, declared, aliases);
    }

    public static BodyContext of(Context context) {
        return (BodyContext) context;
    }

    @Override
    public KnowledgeBase knowledge() {
        return components.knowledge();
    }

    @Override
    public Blackboard blackboard() {
        return aliases.isEmpty()
                ? components.blackboard()
                : components.blackboard().aliasing(aliases);
    }

    boolean knows(String name) {
        return arguments.containsKey(name)
                || blackboard().find(new Key<>(name, Object.class)).isPresent();
    }

    @Override
    public String value(String name) {
        String argument = arguments.get(Names.fold(name));
        return argument != null
                ? argument
                : blackboard().get(new Key<>(name, Object.class)).toString();
    }

    @Override
    public Skill<Done> navigate(String waypoint) {
        return scheduler.inTurn(Skills.deferred(() -> {
            scheduler.forgetPlace();
            return goTo(waypoint.strip());
        }));
    }

    private Skill<Done> goTo(String waypoint) {
        Skill<Done> drive = blackboard()
                .find(Travel.KEY)
                .map(travel -> travel.goTo(holdingTurn(), waypoint))
                .orElseGet(() -> withBase(navigator -> navigator.goTo(waypoint)));
        return run -> run.start(drive, outcome -> run.end(RealWaypoints.inUsersWords(outcome)));
    }

    /** Runs the skill in the body's turn, where the body was standing before it was interrupted. */
    public <T> Skill<T> inPlace(Skill<T> skill) {
        return scheduler.inTurn(
                Skills.deferred(() -> scheduler.interruptedAt().isEmpty() ? skill : goBack().then(back -> skill)));
    }

    /** Takes the robot back to where the body was interrupted, if it was. */
    public Skill<Done> resumePlace() {
        return Skills.deferred(() -> scheduler.interruptedAt().isEmpty()
                ? Skills.of(() -> {})
                : scheduler.inTurn(Skills.deferred(this::goBack)));
    }

    private Skill<Done> goBack() {
        Optional<String> place =
                scheduler.interruptedAt().filter(left -> !components.waypoint().equals(Optional.of(left)));
        return place.map(this::goTo).orElse(Skills.of(() -> {})).map(back -> {
            scheduler.forgetPlace();
            return back;
        });
    }

    /** Moves the base in its turn, beneath the emergency stop. */
    public Skill<Done> move(Function<Navigator, Skill<Done>> motion) {
        return inPlace(blackboard()
                .find(Travel.KEY)
                .map(travel -> travel.beforeSteering(holdingTurn()).then(ready -> withBase(motion)))
                .orElseGet(() -> withBase(motion)));
    }

    /** Uses the base beneath the emergency stop, for a caller that has its turn. */
    public <T> Skill<T> withBase(Function<Navigator, Skill<T>> task) {
        return port(Port.BASE, "navigator", components.navigator(), task);
    }

    @Override
    public Skill<Done> say(String text) {
        return say(text, speaker -> speaker.say(text));
    }

    /** As {@link #say(String)}, for a caller that chooses how the speaker says it. */
    public Skill<Done> say(String text, Function<Speaker, Skill<Done>> saying) {
        return use(Port.VOICE, "speaker", components.ports().speaker(), speaker -> {
            components.events().emit(new Said(text));
            return saying.apply(speaker);
        });
    }

    @Override
    public Skill<Listener.Heard> listen(Path grammar) {
        return listen(Optional.of(grammar), LISTEN_ATTEMPTS, false);
    }

    public Skill<Listener.Heard> listen(Optional<Path> grammar, int attempts, boolean confirm) {
        Function<String, List<String>> names = type -> components.known().objectsOf(type).stream()
                .filter(name -> !name.equals(Navigator.STOP))
                .toList();
        return use(
                Port.VOICE,
                "listener",
                components.ports().listener(),
                listener -> listener.listen(new Listener.Question(grammar, names, attempts, confirm))
                        .map(heard -> {
                            components.events().emit(new HeardSpeech(heard.text(), heard.tags()));
                            return heard;
                        }));
    }

    @Override
    public Skill<Done> achieve(Condition goal) {
        return run -> {
            if (run.attached(Recheck.class).isPresent()
                    && components.doubts().open().isEmpty()
                    && components.known().holds(RealWaypoints.only(goal))) {
                run.succeed(Done.DONE);
            } else {
                scheduler.achieve(goal).start(run);
            }
        };
    }

    /** Commits the changes in the body's turn; a refusal aborts with its reason. */
    public Skill<Done> change(Supplier<List<Change>> changes) {
        return scheduler.inTurn(Skills.of(() -> {
            try {
                knowledge().commit(Batch.of(changes.get()).from(source));
            } catch (KnowledgeException e) {
                throw new AbortException(Cause.ERROR, e.reason());
            }
        }));
    }

    private <P extends Managed, T> Skill<T> use(
            Port port, String name, Optional<P> fitted, Function<P, Skill<T>> task) {
        return inPlace(port(port, name, fitted, task));
    }

    private <P extends Managed, T> Skill<T> port(
            Port port, String name, Optional<P> fitted, Function<P, Skill<T>> task) {
        if (fitted.isEmpty()) {
            return run -> run.abort(Cause.UNAVAILABLE, "this robot has no " + name);
        }
        Arbiter arbiter = components.arbiter();
        scheduler.uses(port);
        Skill<T> work = Skills.deferred(() -> task.apply(fitted.get()));
        boolean waits =
                port == Port.BASE && components.navigator().orElseThrow().waitsOutFaults();
        return arbiter.use(port, 0, waits ? work : arbiter.ifHealthy(name, fitted.get(), work));
    }
}
