package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.pddl.Condition;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalResumed;
import merlin4j.reactive.Event.GoalSuspended;
import merlin4j.reactive.Event.Paused;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.spi.PriorityLock;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may act. Each mission, reaction and submitted goal has a lane, and only the lane of highest priority
 * acts; none does while paused or stopped. What is interrupted has ended before anything else starts.
 */
public final class PriorityScheduler {
    private final PlanExecutor executor;
    private final RobotComponents components;
    private final List<Lane> lanes = new ArrayList<>();
    private final List<Activity<?>> activities = new ArrayList<>();
    private boolean paused;

    public PriorityScheduler(RobotComponents components, PlanExecutor executor) {
        this.executor = executor;
        this.components = components;
        components.arbiter().watch(this::reconsider);
    }

    public void setPaused(boolean wanted) {
        if (paused != wanted) {
            paused = wanted;
            components.events().emit(new Paused(wanted));
            reconsider();
        }
    }

    /** Runs a body in a lane of its own, behind the lanes of equal priority unless it {@code jumpsQueue}. */
    public Skill<Done> run(int priority, boolean jumpsQueue, String source, State body) {
        return run(priority, jumpsQueue, source, body, outcome -> {});
    }

    /** {@code lastWord} hears the outcome before any other lane has its turn. */
    Skill<Done> run(int priority, boolean jumpsQueue, String source, State body, Consumer<Outcome<Done>> lastWord) {
        return run -> {
            Lane lane = new Lane(priority);
            lanes.add(
                    (int) lanes.stream()
                            .filter(other -> other.priority > priority || (other.priority == priority && !jumpsQueue))
                            .count(),
                    lane);
            run.onEnd(() -> {
                lanes.remove(lane);
                components.loop().post(this::reconsider);
            });
            reconsider();
            Skill<String> steps = ComposedState.entering(body, new BodyContext(components, lane, source, Map.of()));
            run.start(lane.turn().then(first -> steps), outcome -> {
                lastWord.accept(outcome.done());
                run.end(outcome.done());
            });
        };
    }

    /** Ends when the lane of the state's context has its turn. */
    public static State awaitTurn() {
        return States.fromSkill(context -> BodyContext.of(context).scheduler().inTurn(Skills.of(() -> {})));
    }

    private void reconsider() {
        Lane top = paused || components.arbiter().isStopped() || lanes.isEmpty() ? null : lanes.get(0);
        boolean clear = true;
        for (Activity<?> activity : List.copyOf(activities)) {
            if (activity.running != null && !activity.lane.equals(top)) {
                activity.interrupted = true;
                activity.running.cancel();
                clear = false;
            }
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

    private final class Lane implements BodyScheduler {
        private final int priority;
        /** Two plans at once would undo each other, so the goals of parallel steps take turns. */
        private final PriorityLock goals = new PriorityLock();

        Lane(int priority) {
            this.priority = priority;
        }

        Skill<Done> turn() {
            return inTurn(Skills.of(() -> {}));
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
            Skill<Done> pursuit = inTurn(
                    executor.achieve(goal),
                    suspended -> components
                            .events()
                            .emit(suspended ? new GoalSuspended(goal.toString()) : new GoalResumed(goal.toString())));
            return goals.take(0, turn().then(first -> executor.announced(goal, pursuit)));
        }
    }
}
