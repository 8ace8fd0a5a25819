package merlin4j.mission.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.WorldFacts;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.BackOff;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.Mission;
import merlin4j.mission.Reaction;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.mission.spi.schedule.WallClock;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.Event.MissionStarted;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/** Joins a robot's layers, and runs its missions, reactions and goals. It belongs to the event loop, unless it says otherwise. */
public final class RobotCore implements Supervisor {
    /** How every ledger key starts that belongs to one run of the mission. */
    static final String MISSION = "mission-";

    private static final String PROGRESS = MISSION + "at";

    /** What it is made of, beside its ports. */
    public record Setup(
            WorldFacts world,
            Optional<Battery> battery,
            Planner planner,
            ExecutionLimits limits,
            Function<PlanStep, ActionBody> bodies,
            Consumer<String> warnings) {}

    private final KnowledgeBase store;
    private final Events told;
    private final Announcer announcer;
    private final Recovery recovery;
    private final RobotComponents components;
    private final SensedKnowledge senses;
    private final PlanExecutor executor;
    private final PriorityScheduler scheduler;
    private final Lives lives = new Lives();
    private final Duties duties;
    private final GoalDuties goals;
    private final Holds holds;
    private final DutyContext context;
    private final RobotAgenda agenda;
    private final List<Consumer<Run<?>>> habits = new ArrayList<>();
    private boolean inHabit;
    private Runnable revival = () -> {};
    private long missions;

    /** {@code events} get all that it tells while it lives. */
    public RobotCore(EventLoop loop, KnowledgeBase store, Events events, RobotComponents.Ports ports, Setup setup) {
        this.store = store;
        this.told = events;
        announcer = new Announcer(loop, events, lives);
        SeverableKnowledge knowledge = new SeverableKnowledge(store);
        components = RobotComponents.of(
                loop,
                announcer.own(),
                knowledge,
                ports,
                new RobotComponents.Settings(
                        new BackOff(setup.limits().backOff()), setup.limits().watchdog(), setup.warnings()));
        senses = new SensedKnowledge(components, setup.world(), setup.battery());
        executor = PlanExecutor.of(components, senses, setup.planner(), setup.limits(), setup.bodies());
        scheduler = new PriorityScheduler(components, executor);
        duties = new Duties(components);
        goals = new GoalDuties(
                components, scheduler, duties, lives, setup.limits().attempts());
        holds = new Holds(components, scheduler);
        context = new DutyContext(components, scheduler, duties, executor);
        agenda = new RobotAgenda(context, goals, setup.limits().attempts(), events);
        recovery = new Recovery(context, knowledge, senses, lives, holds, goals, agenda, announcer);
    }

    @Override
    public RobotComponents components() {
        return components;
    }

    public Subscription sense() {
        return senses.attach();
    }

    @Override
    public Ledger ledger() {
        return components.ledger();
    }

    @Override
    public PlanExecutor executor() {
        return executor;
    }

    /** Safe from any thread. */
    public void post(Runnable task) {
        components.loop().post(() -> lives.whenUp(task));
    }

    @Override
    public void whenUp(Runnable task) {
        lives.whenUp(task);
    }

    public void setEmergencyStop(boolean engaged) {
        holds.setEmergencyStop(engaged);
    }

    public void setPaused(boolean paused) {
        holds.setPaused(paused);
    }

    @Override
    public Skill<Done> requireReleased() {
        return holds.requireReleased();
    }

    @Override
    public void setStopButton(boolean down) {
        holds.setStopButton(down);
    }

    @Override
    public void yieldToOperator(String reason) {
        holds.yieldToOperator(reason);
    }

    @Override
    public boolean isYielding() {
        return holds.isYielding();
    }

    @Override
    public boolean isHeld() {
        return scheduler.hold().isPresent();
    }

    @Override
    public void setStoreFault(String fault) {
        lives.whenUp(() -> holds.setStoreFault(fault));
    }

    @Override
    public Skill<Done> standstill() {
        return holds.standstill();
    }

    /** Safe from any thread. */
    public OpenGoal submit(Goal goal) {
        return goals.submit(goal);
    }

    /** Safe from any thread. */
    public List<OpenGoal> goals() {
        return goals.list();
    }

    /** A state in a lane of its own. It is no duty, so it does not outlive a crash. */
    public Skill<Done> perform(State state, int priority) {
        return Skills.deferred(() -> {
            AtomicBoolean begun = new AtomicBoolean();
            return lives.across(Skills.deferred(() -> begun.getAndSet(true)
                    ? run -> run.abort(Cause.UNAVAILABLE, "the robot crashed")
                    : scheduler.run(
                            PriorityScheduler.Rank.of(priority),
                            new PriorityScheduler.Work(state, "api", Map.of(), Checkpoint.read("", () -> {})),
                            outcome -> {})));
        });
    }

    /** From its top. */
    public Skill<Done> perform(Mission mission) {
        return run -> {
            String key = MISSION + ++missions;
            run.onEnd(() -> ledger().remove(key));
            run.start(announced(mission, key, Optional.empty()), run::end);
        };
    }

    @Override
    public Skill<Done> work(Mission mission, Optional<Duration> shift) {
        return run -> {
            run.onCancel(() -> {});
            run.start(announced(mission, PROGRESS, shift), outcome -> {
                if (!ledger().isDurable()) {
                    ledger().remove(PROGRESS);
                }
                if (run.isCanceling()) {
                    goals.putDown(() -> run.end(outcome));
                } else {
                    run.end(outcome);
                }
            });
        };
    }

    private Skill<Done> announced(Mission mission, String key, Optional<Duration> shift) {
        Skill<Done> whole = run -> {
            List<ReactionTrigger> triggers = arm(mission.reactions(), run);
            PriorityScheduler.Work work = new PriorityScheduler.Work(
                    PriorityScheduler.endingInTurn(States.sequence(mission.body())),
                    "mission",
                    Map.of(),
                    Checkpoint.keptIn(ledger(), key));
            AtomicReference<Outcome<Done>> verdict = new AtomicReference<>(new Outcome.Succeeded<>(Done.DONE));
            Runnable finish = () -> {
                if (!run.isCanceling()) {
                    triggers.forEach(ReactionTrigger::giveUpWaiting);
                }
                run.end(Objects.requireNonNull(verdict.get()));
            };
            run.start(scheduler.run(PriorityScheduler.Rank.of(0), work, outcome -> {}), outcome -> {
                verdict.set(outcome);
                if (shift.isEmpty() || run.isCanceling()) {
                    finish.run();
                }
            });
            shift.ifPresent(
                    length -> run.after(length.minusNanos(components.loop().nanos()), finish));
        };
        return run -> {
            told.emit(new MissionStarted(mission.name()));
            announcer.release();
            run.start(lives.across(whole), ended -> {
                Outcome<Done> outcome = ended instanceof Canceled
                        ? run.cancelReason().map(holds::explain).orElse(ended)
                        : ended;
                agenda.count().ifPresent(told::emit);
                told.emit(new MissionFinished(
                        outcome,
                        components.navigator().map(Navigator::odometer).orElse(0.0),
                        components.navigator().map(Navigator::pose).orElse(new Pose(0, 0, 0)),
                        Snapshot.of(store).factLines()));
                run.end(outcome);
            });
        };
    }

    /** Sets going all that starts work by itself, for as long as the run lasts. */
    private List<ReactionTrigger> arm(List<Reaction> reactions, Run<?> run) {
        if (!inHabit) {
            inHabit = true;
            run.onEnd(() -> inHabit = false);
            habits.forEach(habit -> habit.accept(run));
        }
        agenda.keepSchedule(run);
        return ReactionTrigger.arm(reactions, context, run);
    }

    @Override
    public void keep(Schedule schedule, WallClock clock) {
        duties.setClock(clock);
        agenda.setSchedule(schedule);
    }

    @Override
    public void expectSpeed(double speed) {
        scheduler.setSpeed(speed);
    }

    @Override
    public WallClock clock() {
        return duties.clock();
    }

    @Override
    public Agenda agenda() {
        return agenda;
    }

    @Override
    public void addHabit(Consumer<Run<?>> habit) {
        habits.add(habit);
    }

    @Override
    public void prepareDuties(BooleanSupplier needed, Function<Intent.Forecast, Optional<State>> preparation) {
        duties.setPreparation(needed, preparation);
    }

    @Override
    public OptionalInt priority() {
        return scheduler.priority();
    }

    @Override
    public Subscription watchWork(Runnable watcher) {
        return scheduler.watchLanes(watcher);
    }

    /** As {@link Robot#attend}. */
    public Skill<Done> attend(List<Reaction> reactions) {
        return run -> {
            run.start(lives.<Done>across(armed -> arm(reactions, armed)), outcome -> {
                if (!run.isCanceling()) {
                    run.end(outcome);
                }
            });
            run.onCancel(() -> goals.putDown(() -> run.end(new Canceled<>())));
        };
    }

    @Override
    public Skill<Done> serve(Optional<Mission> mission, List<Reaction> reactions) {
        return run -> {
            run.start(attend(reactions), run::end);
            mission.ifPresent(first -> serve(new Mission(first.name(), first.body(), List.of()), run));
        };
    }

    private void serve(Mission mission, Run<Done> run) {
        run.start(announced(mission, PROGRESS, Optional.empty()), outcome -> {
            Doubts doubts = components.doubts();
            if (outcome instanceof Aborted && !doubts.open().isEmpty()) {
                run.<Done>start(
                        waiting -> waiting.keep(doubts.watch(() -> waiting.post(() -> {
                            if (doubts.open().isEmpty()) {
                                waiting.succeed(Done.DONE);
                            }
                        }))),
                        settled -> {
                            if (settled.succeeded()) {
                                serve(mission, run);
                            }
                        });
            }
        });
    }

    @Override
    public void restore(Restart restart) {
        recovery.restore(restart);
    }

    @Override
    public boolean kill() {
        if (lives.isDown()) {
            return false;
        }
        revival = recovery.kill();
        return true;
    }

    @Override
    public void revive() {
        if (lives.isDown()) {
            revival.run();
        }
    }
}
