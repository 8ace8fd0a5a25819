package merlin4j.mission;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.executive.ActionRegistry;
import merlin4j.executive.Behaviour;
import merlin4j.executive.Blackboard;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Search;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.internal.RobotCore;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Lifecycle;

/**
 * The four layers of one robot, on one event loop. Its methods are safe from any thread; they take effect while the
 * loop runs, which {@link #run} sees to.
 */
public final class Robot implements AutoCloseable {
    private final KnowledgeBase knowledge;
    private final Events events;
    private final ActionRegistry actions;
    private final RobotCore core;
    private final RobotComponents components;
    private final Lifecycle lifecycle = new Lifecycle();
    private final Subscription sensing;
    private final List<Subscription> searches = new CopyOnWriteArrayList<>();

    private Robot(Builder builder) {
        knowledge = builder.knowledge;
        events = builder.events;
        actions = new ActionRegistry(knowledge);
        BiFunction<PlanStep, State, State> interference = builder.interference;
        boolean simulated = builder.simulated;
        Function<PlanStep, ActionBody> bodies = step -> {
            ActionBody body = ActionBody.of(actions.body(step.action()).orElseGet(() -> withoutBody(step, simulated)));
            return body.with(interference.apply(step, body.state()));
        };
        core = new RobotCore(
                builder.loop,
                knowledge,
                events,
                new RobotComponents.Ports(builder.navigator, builder.speaker, builder.listener),
                new RobotCore.Setup(
                        builder.world,
                        builder.battery,
                        Planners.validated(builder.planner.orElseGet(() -> Planners.named("auto"))),
                        builder.limits,
                        bodies,
                        builder.warnings));
        components = core.components();
        components.blackboard().put(Supervisor.KEY, core);
        lifecycle.start(Stream.of(builder.navigator, builder.speaker, builder.listener, builder.battery)
                .<Managed>flatMap(Optional::stream)
                .toList());
        try {
            sensing = core.sense();
        } catch (RuntimeException e) {
            lifecycle.close();
            throw e;
        }
    }

    /** Starts to put a robot together. The knowledge must hold its domain by the time that it is built. */
    public static Builder on(EventLoop loop, KnowledgeBase knowledge) {
        return new Builder(loop, knowledge);
    }

    private static State withoutBody(PlanStep step, boolean simulated) {
        return simulated
                ? States.sleep(Duration.ofNanos(Math.round(step.duration() * 1e9)))
                : States.fromSkill(context ->
                        run -> run.abort(Cause.UNAVAILABLE, "nobody performs the action '" + step.action() + "'"));
    }

    /** The store that it was built on. */
    public KnowledgeBase knowledge() {
        return knowledge;
    }

    /** Where actions get their bodies. */
    public ActionRegistry actions() {
        return actions;
    }

    /** The values that all of this robot's states share. */
    public Blackboard blackboard() {
        return components.blackboard();
    }

    /** Subscribe here to follow the robot's work. */
    public Events events() {
        return events;
    }

    /** Makes these facts change at their times on the loop's clock, and lets plans count on it. Call it before any goal. */
    public void expect(List<TimedLiteral> literals) {
        core.post(() -> core.executor().expect(literals));
    }

    /**
     * Lets goals go and look for a fact such as {@code (person_at ?p ?w)}, which holds for one waypoint. Call it before any goal.
     * Throws an {@link InputException} if the fact is ill-formed or lacks the variable.
     *
     * @param place the variable for the waypoint, such as {@code ?w}
     * @param look has the variables as its values. It succeeds if the fact holds here, and aborts as condition unmet if not
     */
    public void search(String fact, String place, State look) {
        Search search = new Search(
                Search.pattern(
                        new Source("fact", fact).whole(),
                        new Source("place", place).whole(),
                        components.known().vocabulary()),
                Names.fold(place.strip()),
                List.of(),
                look);
        core.post(() ->
                searches.add(core.executor().search(search, () -> core.clock().hour())));
    }

    /** Runs the event loop on the calling thread until the mission has ended. Interrupting the thread cancels it. */
    public Outcome<Done> run(Mission mission) {
        return components.loop().run(perform(mission));
    }

    /** The mission as a skill, for a loop that is run elsewhere. Its last event is {@link Event.MissionFinished}. */
    public Skill<Done> perform(Mission mission) {
        return core.perform(mission);
    }

    /** Keeps reactions armed, for a robot that waits for goals. It ends only by a cancel, which cancels those goals too. */
    public Skill<Done> attend(List<Reaction> reactions) {
        return core.attend(reactions);
    }

    /**
     * Carries out the steps of a plan one at a time, at priority 0, without replanning. It aborts at once if they cannot
     * all be taken from what is known, and else at the first that fails or is interrupted.
     */
    public Skill<Done> dispatch(Plan plan) {
        return run -> {
            AtomicBoolean begun = new AtomicBoolean();
            Skill<Done> once = Skills.deferred(() -> begun.getAndSet(true)
                    ? again -> again.abort(Cause.CONDITION_UNMET, "the plan was interrupted")
                    : core.executor().dispatch(plan));
            run.start(
                    perform(
                            States.fromSkill(context ->
                                    BodyContext.of(context).scheduler().inTurn(once)),
                            0),
                    run::end);
        };
    }

    /** Runs a state beside any mission, interrupting what has a lower priority and waiting behind its equals. */
    public Skill<Done> perform(State state, int priority) {
        return core.perform(state, priority);
    }

    /** The state machines and behaviour trees that are running. Call it on the event loop. */
    public List<Behaviour> behaviours() {
        return components.runningBehaviours();
    }

    /** Calls the watcher, on the event loop, whenever {@link #behaviours} would give another answer. */
    public Subscription watchBehaviours(Runnable watcher) {
        return components.watchBehaviours(watcher);
    }

    /**
     * Gives the robot a goal, which it tries {@link ExecutionLimits#attempts} times. Throws an {@link InputException} if its
     * condition is ill-formed or ill-typed.
     */
    public Submission submit(Goal goal) {
        return new Submission(core.submit(
                new Goal(knowledge.snapshot().parse(goal.condition()).toString(), goal.priority(), goal.replaces())));
    }

    /** The submitted goals that have not ended, in the order in which they will have their turn. */
    public List<Submission> goals() {
        return core.goals().stream().map(Submission::new).toList();
    }

    /** The irreversible steps that began and are not known to have ended. Nothing that depends on one runs. */
    public List<String> doubts() {
        return components.doubts().open();
    }

    /** Says whether a step in doubt was done. The result is false if there is no such step. */
    public CompletableFuture<Boolean> settle(String step, boolean done) {
        return CompletableFuture.supplyAsync(() -> core.executor().settle(step, done), core::post);
    }

    /** Stops all work; {@link #resume} takes it up again by replanning. */
    public void pause() {
        core.post(() -> core.setPaused(true));
    }

    /** Ends a {@link #pause}. It does not release the emergency stop. */
    public void resume() {
        core.post(() -> core.setPaused(false));
    }

    /** Stops the base without asking any other layer, and holds all work until {@link #releaseEmergencyStop}. */
    public void emergencyStop() {
        core.post(() -> core.setEmergencyStop(true));
    }

    /** Lets the work that was held go on, by replanning. */
    public void releaseEmergencyStop() {
        core.post(() -> core.setEmergencyStop(false));
    }

    /** Withdraws the actions and shuts the ports down. The loop and the knowledge stay open. */
    @Override
    public void close() {
        try (lifecycle;
                actions) {
            searches.forEach(Subscription::close);
            sensing.close();
        }
    }

    /** Collects a robot's parts. A port that is not given is unavailable. */
    public static final class Builder {
        private final EventLoop loop;
        private final KnowledgeBase knowledge;
        private final Events events;
        private Optional<Navigator> navigator = Optional.empty();
        private Optional<Speaker> speaker = Optional.empty();
        private Optional<Listener> listener = Optional.empty();
        private Optional<Battery> battery = Optional.empty();
        private Optional<Planner> planner = Optional.empty();
        private WorldFacts world = WorldFacts.waypointsAs("wp");
        private ExecutionLimits limits = ExecutionLimits.DEFAULT;
        private BiFunction<PlanStep, State, State> interference = (step, body) -> body;
        private Consumer<String> warnings =
                warning -> System.getLogger("merlin4j").log(System.Logger.Level.WARNING, warning);
        private boolean simulated;

        private Builder(EventLoop loop, KnowledgeBase knowledge) {
            this.loop = loop;
            this.knowledge = knowledge;
            this.events = new Events(loop);
        }

        /** The events of the robot to be, for parts that emit or hear them. */
        public Events events() {
            return events;
        }

        /** What drives, and says where the robot is. */
        public Builder navigator(Navigator port) {
            navigator = Optional.of(port);
            return this;
        }

        /** What speaks when a state asks to. */
        public Builder speaker(Speaker port) {
            speaker = Optional.of(port);
            return this;
        }

        /** What listens when a state asks to. */
        public Builder listener(Listener port) {
            listener = Optional.of(port);
            return this;
        }

        /** What {@link WorldFacts#withBattery} follows. */
        public Builder battery(Battery port) {
            battery = Optional.of(port);
            return this;
        }

        /** Which knowledge follows the navigator and the battery; by default, only waypoints, as objects of type wp. */
        public Builder world(WorldFacts facts) {
            world = facts;
            return this;
        }

        /** By default, {@code auto}. Every plan is validated, whoever made it. */
        public Builder planner(Planner chosen) {
            planner = Optional.of(chosen);
            return this;
        }

        /** By default, {@link ExecutionLimits#DEFAULT}. */
        public Builder limits(ExecutionLimits chosen) {
            limits = chosen;
            return this;
        }

        /** Hears what is wrong but does not stop the robot. By default it goes to the system's logger. */
        public Builder warnings(Consumer<String> listener) {
            warnings = listener;
            return this;
        }

        /** Lets an action without a body simply take its duration, rather than abort as unavailable. */
        public Builder simulated() {
            simulated = true;
            return this;
        }

        /** Wraps the body of every step, as a simulation does to make some fail. It may be asked more than once a step. */
        public Builder aroundSteps(BiFunction<PlanStep, State, State> wrapper) {
            interference = wrapper;
            return this;
        }

        /** Configures and activates the ports, and writes what they sense to the knowledge. */
        public Robot build() {
            return new Robot(this);
        }
    }
}
