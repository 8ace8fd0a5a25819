package merlin4j.mission.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.pddl.Condition;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalResumed;
import merlin4j.reactive.Event.GoalSuspended;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.PriorityLock;
import merlin4j.reactive.spi.Watchers;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may act. Each mission, reaction and submitted goal has a lane, and only the first lane acts; none does
 * while the robot is held or stopped. What is interrupted has ended before anything else starts.
 */
final class PriorityScheduler {
    private static final String PLACE = "place";
    private static final String BODY = "body";

    /**
     * Where a lane stands in the queue: by priority, then by deadline, then by arrival. It interrupts its equal only to
     * keep an earlier deadline, or if it {@code jumpsQueue}.
     */
    record Rank(int priority, long deadline, boolean jumpsQueue) {
        static Rank of(int priority) {
            return new Rank(priority, Long.MAX_VALUE, false);
        }

        /** Before the equals that wait, but not in place of the one that has begun. */
        Rank aheadOfEquals() {
            return new Rank(priority, Long.MIN_VALUE, false);
        }
    }

    /** What a lane runs, under which name it changes knowledge, and where it keeps its progress. */
    record Work(State body, String source, Map<String, String> values, Checkpoint checkpoint) {}

    private final PlanExecutor executor;
    private final RobotComponents components;
    private final LaneQueue<Lane> lanes;
    private final Watchers<Runnable> laneWatchers = new Watchers<>();
    private final List<Activity<?>> activities = new ArrayList<>();
    private Optional<String> held = Optional.empty();
    private boolean gathering;

    PriorityScheduler(RobotComponents components, PlanExecutor executor) {
        this.executor = executor;
        this.components = components;
        lanes = new LaneQueue<>(components, this::reconsider);
        components.arbiter().watch(this::reconsider);
    }

    /** Lets several lanes open before any has its turn, so that the first to come is not taken for the best. */
    void gather(Runnable opening) {
        boolean outer = gathering;
        gathering = true;
        try {
            opening.run();
        } finally {
            gathering = outer;
            reconsider();
        }
    }

    /** What keeps all lanes from acting, if something does. */
    Optional<String> hold() {
        return components.arbiter().isStopped() ? Optional.of("the emergency stop was engaged") : held;
    }

    /** That of the first lane, if there is one. */
    OptionalInt priority() {
        return lanes.all().stream().mapToInt(lane -> lane.rank.priority()).max();
    }

    Subscription watchLanes(Runnable watcher) {
        return laneWatchers.add(watcher);
    }

    void setSpeed(double usual) {
        lanes.setSpeed(usual);
    }

    void setHeld(Optional<String> reason) {
        held = reason;
        reconsider();
    }

    /** Runs a body in a lane of its own. {@code lastWord} hears the outcome before any other lane has its turn. */
    Skill<Done> run(Rank rank, Work work, Consumer<Outcome<Done>> lastWord) {
        return run(rank, Optional.empty(), work, lastWord);
    }

    /** As above, for work that may change places with others to spare driving. */
    Skill<Done> run(Rank rank, Optional<Errand> errand, Work work, Consumer<Outcome<Done>> lastWord) {
        return run -> {
            Lane lane = new Lane(rank, errand, work.checkpoint());
            lanes.add(lane);
            laneWatchers.tell(Runnable::run);
            run.onEnd(() -> {
                lanes.remove(lane);
                laneWatchers.tell(Runnable::run);
                components.loop().post(this::reconsider);
            });
            reconsider();
            Skill<String> steps = ComposedState.entering(
                    work.body(),
                    new BodyContext(
                            components,
                            lane,
                            work.source(),
                            work.values(),
                            work.checkpoint().child(BODY),
                            false));
            run.start(lane.turn().then(first -> steps), outcome -> {
                if (outcome instanceof Aborted) {
                    lane.notePlace();
                    lane.values.putAside();
                }
                lastWord.accept(outcome.done());
                run.end(outcome.done());
            });
        };
    }

    /** The state, ending only in its lane's turn, so that its end cannot cancel what has a higher priority. */
    static State endingInTurn(State state) {
        return ComposedState.around(
                state,
                (context, skill) -> run -> run.start(
                        skill,
                        outcome -> run.start(
                                BodyContext.of(context).scheduler().inTurn(Skills.of(() -> {})),
                                turn -> run.end(
                                        turn.succeeded() || outcome instanceof Aborted ? outcome : new Canceled<>()))));
    }

    private @Nullable Lane top() {
        return hold().isPresent() ? null : lanes.first().orElse(null);
    }

    private void reconsider() {
        if (gathering) {
            return;
        }
        Lane top = top();
        boolean clear = true;
        for (Activity<?> activity : List.copyOf(activities)) {
            if (activity.running != null && !activity.lane.equals(top)) {
                activity.interrupted = true;
                activity.running.cancel();
                clear = false;
            }
        }
        for (Lane lane : lanes.all()) {
            lane.setTurn(lane.equals(top) && (clear || lane.hasTurn()));
        }
        for (Activity<?> activity : clear ? List.copyOf(activities) : List.<Activity<?>>of()) {
            if (activity.running == null && activity.lane.equals(top) && activities.contains(activity)) {
                activity.begin();
            }
        }
    }

    private final class Activity<T> {
        private final Lane lane;
        private final Skill<T> skill;
        private final Run<T> run;
        private final Consumer<Boolean> suspension;
        private @Nullable Running running;
        private boolean interrupted;

        Activity(Lane lane, Skill<T> skill, Run<T> run, Consumer<Boolean> suspension) {
            this.lane = lane;
            this.skill = skill;
            this.run = run;
            this.suspension = suspension;
        }

        void begin() {
            if (interrupted) {
                suspension.accept(false);
            }
            interrupted = false;
            // Starting may commit knowledge and so come back here; the activity must already count as running.
            running = () -> {};
            running = run.start(skill, outcome -> {
                running = null;
                if (interrupted
                        && !run.isCanceling()
                        && (outcome instanceof Canceled
                                || (outcome instanceof Aborted<T> abort && abort.cause() == Cause.SAFETY))) {
                    suspension.accept(true);
                    reconsider();
                } else {
                    run.end(outcome);
                }
            });
        }
    }

    private final class Lane extends QueueEntry implements BodyScheduler {
        private final Checkpoint place;
        private final LaneValues values;
        private final Watchers<Runnable> watchers = new Watchers<>();

        /** Two plans at once would undo each other, so the goals of parallel steps take turns. */
        private final PriorityLock goals = new PriorityLock();

        Lane(Rank rank, Optional<Errand> errand, Checkpoint progress) {
            super(rank, errand);
            place = progress.child(PLACE);
            values = new LaneValues(components.blackboard(), progress);
        }

        void setTurn(boolean now) {
            if (isActing() != now) {
                noteTurn(now, components.loop().seconds(), lanes.place());
                lanes.reviewAfter(Duration.ZERO);
                if (now) {
                    values.takeBack();
                } else {
                    notePlace();
                    values.putAside();
                }
                watchers.tell(Runnable::run);
            }
        }

        void notePlace() {
            if (place.value().isEmpty()) {
                components.waypoint().ifPresent(place::set);
            }
        }

        Skill<Done> turn() {
            return inTurn(Skills.of(() -> {}));
        }

        @Override
        public boolean hasTurn() {
            return isActing();
        }

        @Override
        public Subscription watchTurn(Runnable watcher) {
            return watchers.add(watcher);
        }

        @Override
        public Optional<String> interruptedAt() {
            return Optional.of(place.value())
                    .filter(name -> components
                            .navigator()
                            .filter(navigator ->
                                    !name.isEmpty() && navigator.waypoints().contains(name))
                            .isPresent());
        }

        @Override
        public void reliesOn(String value) {
            values.add(value);
        }

        @Override
        public void forgetPlace() {
            place.set("");
        }

        @Override
        public BodyScheduler holdingTurn() {
            return goal -> executor.announced(goal, executor.achieve(goal));
        }

        @Override
        public <T> Skill<T> inTurn(Skill<T> skill) {
            return inTurn(skill, suspended -> {});
        }

        private <T> Skill<T> inTurn(Skill<T> skill, Consumer<Boolean> suspension) {
            return run -> {
                Activity<T> activity = new Activity<>(this, skill, run, suspension);
                activities.add(activity);
                run.onEnd(() -> {
                    activities.remove(activity);
                    components.loop().post(PriorityScheduler.this::reconsider);
                });
                reconsider();
            };
        }

        @Override
        public Skill<Done> achieve(Condition goal) {
            return goals.take(0, turn().then(first -> executor.announced(goal, pursue(goal))));
        }

        /** A goal decides for itself where the robot goes. */
        Skill<Done> pursue(Condition goal) {
            return executor.wanting(inTurn(
                    Skills.deferred(() -> {
                        forgetPlace();
                        return executor.achieve(goal);
                    }),
                    suspended -> components
                            .events()
                            .emit(suspended ? new GoalSuspended(goal.toString()) : new GoalResumed(goal.toString()))));
        }
    }

    /** Pursues the goal without the events of its start and its end, for a caller that tries it several times. */
    static State unannounced(Condition goal) {
        return ComposedState.of(
                Set.of(), context -> ((Lane) BodyContext.of(context).scheduler()).pursue(goal));
    }
}
