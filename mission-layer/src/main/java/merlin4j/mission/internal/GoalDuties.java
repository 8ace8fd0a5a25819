package merlin4j.mission.internal;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import merlin4j.executive.State;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.input.InputException;
import merlin4j.mission.Goal;
import merlin4j.pddl.Condition;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.GoalStarted;
import merlin4j.reactive.Event.Replanning;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;

/** The goals that were given from outside. Each is tried several times, and outlives the process in a durable store. */
final class GoalDuties {
    private final RobotComponents components;
    private final PriorityScheduler scheduler;
    private final Duties duties;
    private final Lives lives;
    private final int attempts;
    private final NavigableMap<Long, OpenGoal> open = new ConcurrentSkipListMap<>();

    /** Those that are being put down at a shutdown, and so stay owed. */
    private final Set<Long> kept = new HashSet<>();

    GoalDuties(RobotComponents components, PriorityScheduler scheduler, Duties duties, Lives lives, int attempts) {
        this.components = components;
        this.scheduler = scheduler;
        this.duties = duties;
        this.lives = lives;
        this.attempts = attempts;
    }

    /** Safe from any thread. */
    OpenGoal submit(Goal goal) {
        Duty duty = new Duty(
                duties.nextId(),
                "",
                goal.condition(),
                Map.of(),
                goal.priority(),
                Long.MAX_VALUE,
                goal.replaces(),
                duties.now());
        return begin(duty, () -> {
            duties.open(duty);
            if (goal.replaces()) {
                list().stream()
                        .filter(other -> other.id() < duty.id())
                        .findFirst()
                        .filter(current -> current.goal().priority() <= goal.priority())
                        .ifPresent(OpenGoal::cancel);
            }
        });
    }

    /** Takes up the goals that an earlier process accepted. */
    void recover() {
        Duty.openIn(components.ledger()).stream()
                .filter(duty -> duty.reaction().isEmpty())
                .forEach(duty -> begin(duty, () -> {}));
    }

    private OpenGoal begin(Duty duty, Runnable accept) {
        OpenGoal goal = new OpenGoal(duty.id(), new Goal(duty.name(), duty.priority(), duty.replaces()));
        open.put(duty.id(), goal);
        goal.begin(
                components.loop(),
                run -> {
                    lives.whenUp(accept);
                    run.start(lives.across(own -> pursue(duty, own)), run::end);
                },
                outcome -> {
                    open.remove(duty.id());
                    if (!kept.remove(duty.id())) {
                        lives.whenUp(() -> duties.close(duty, outcome));
                    }
                });
        return goal;
    }

    private void pursue(Duty duty, Run<Done> run) {
        Condition goal;
        try {
            goal = components.known().parse(duty.name());
        } catch (InputException e) {
            throw new AbortException(
                    Cause.CONDITION_UNMET,
                    "the goal names what is not known: "
                            + e.diagnostics().get(0).message() + ".");
        }
        new Tries(duty, goal, run).next();
    }

    /** The events of the goal's start and end are told once, however often it is tried. */
    private final class Tries {
        private final Duty duty;
        private final Condition goal;
        private final Run<Done> run;
        private boolean announced;
        private boolean over;
        private int failures;

        Tries(Duty duty, Condition goal, Run<Done> run) {
            this.duty = duty;
            this.goal = goal;
            this.run = run;
            run.onEnd(() -> finish(new Canceled<>()));
        }

        void next() {
            State body = PriorityScheduler.unannounced(goal).onEntry(context -> {
                if (!announced) {
                    announced = true;
                    components.events().emit(new GoalStarted(goal.toString()));
                }
            });
            run.start(
                    scheduler.run(
                            duty.rank(),
                            new PriorityScheduler.Work(body, "goal", Map.of(), Checkpoint.NONE),
                            this::tried),
                    outcome -> {
                        if (!over && outcome instanceof Aborted<Done> failure) {
                            run.start(pause(failure), waited -> next());
                        } else {
                            run.end(outcome);
                        }
                    });
        }

        private void tried(Outcome<Done> outcome) {
            if (!(outcome instanceof Aborted<Done> failure)
                    || run.isCanceling()
                    || (!components.doubts().explains(failure) && ++failures >= attempts)) {
                finish(outcome);
            }
        }

        private Skill<Done> pause(Aborted<Done> failure) {
            components.events().emit(new Replanning(goal.toString(), failure.explanation()));
            return RetryWait.after(failure, failures, components);
        }

        private void finish(Outcome<Done> outcome) {
            if (!over) {
                over = true;
                if (announced) {
                    components.events().emit(new GoalFinished(goal.toString(), outcome));
                }
                if (!(outcome instanceof Canceled) && !lives.isDown()) {
                    duties.close(duty, outcome);
                }
            }
        }
    }

    /** In the order in which they will have their turn. Safe from any thread. */
    List<OpenGoal> list() {
        return open.values().stream()
                .sorted(Comparator.comparingLong(
                                (OpenGoal one) -> -(long) one.goal().priority())
                        .thenComparingLong(one -> one.goal().replaces() ? -one.id() : one.id()))
                .toList();
    }

    /** Stops them all as the robot shuts down. A durable store keeps them for its next start. */
    void putDown(Runnable then) {
        List<OpenGoal> all = list();
        all.stream().filter(goal -> components.ledger().isDurable()).forEach(goal -> kept.add(goal.id()));
        all.forEach(OpenGoal::cancel);
        CompletableFuture.allOf(all.stream().map(OpenGoal::outcome).toArray(CompletableFuture<?>[]::new))
                .thenRun(then)
                .isDone();
    }
}
