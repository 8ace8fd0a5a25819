package merlin4j.mission.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Commit;
import merlin4j.mission.Mission;
import merlin4j.mission.Reaction;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.mission.spi.schedule.WallClock;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Done;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** What runs a robot from a mission file needs of it beyond {@link Robot}. It belongs to the event loop. */
public interface Supervisor {
    /** Where a robot's blackboard has it. */
    Key<Supervisor> KEY = new Key<>("the supervisor", Supervisor.class);

    /** The ledger's keys for the emergency stop and for the pause. */
    String STOP = "stop";

    String PAUSE = "pause";

    /**
     * How a robot takes up a durable store.
     *
     * @param stored tells when all that was committed so far is in the store, or with false that it was refused
     * @param epoch as in {@link Ledger.Clock}
     * @param resumed whether the mission goes on, rather than starting from the top
     * @param edited whether the file differs from the one that the store was last used with
     */
    record Restart(
            Supplier<CompletableFuture<Boolean>> stored,
            Supplier<List<Commit>> history,
            long epoch,
            boolean resumed,
            boolean edited,
            List<Reaction> reactions) {}

    static Supervisor of(Robot robot) {
        return robot.blackboard().get(KEY);
    }

    /** Makes the ledger durable, and takes up what it holds once the loop runs. Call it before that. */
    void restore(Restart restart);

    RobotComponents components();

    Ledger ledger();

    PlanExecutor executor();

    /** Gives the robot its clock, and the schedule that it keeps beside any mission. Call it before the loop runs. */
    void keep(Schedule schedule, WallClock clock);

    /** Says how many metres a second the robot makes on average, by which it foresees whether waiting duties will be in time. */
    void expectSpeed(double speed);

    /** Safe from any thread. */
    WallClock clock();

    Agenda agenda();

    /** The habit is set going with the reactions, in each life, and lasts as long as the run that it is given. */
    void addHabit(Consumer<Run<?>> habit);

    /** While it is {@code needed}, each try of a duty begins with what {@code preparation} gives for the work ahead. */
    void prepareDuties(BooleanSupplier needed, Function<Intent.Forecast, Optional<State>> preparation);

    /** That of the most urgent work that wants its turn; empty while the robot is idle. */
    OptionalInt priority();

    /** Calls the watcher when {@link #priority} may have changed. */
    Subscription watchWork(Runnable watcher);

    /**
     * As {@link Robot#perform(Mission)}, going on from the mission's checkpoint. A cancel puts the goals down too.
     *
     * @param shift the time on the loop's clock until which the robot stays on duty, however early or late the mission ends
     */
    Skill<Done> work(Mission mission, Optional<Duration> shift);

    /** Keeps the reactions armed until canceled. A mission that aborts with a step in doubt goes on once that is settled. */
    Skill<Done> serve(Optional<Mission> mission, List<Reaction> reactions);

    /** Succeeds once the base is known to stand still, and aborts if that cannot be known. */
    Skill<Done> standstill();

    /** Aborts if the button keeps the emergency stop from being released. */
    Skill<Done> requireReleased();

    /** While it is down the emergency stop is engaged and cannot be released. Letting it up ends only a stop that it began. */
    void setStopButton(boolean down);

    /** Pauses at once, since someone else wants the base. */
    void yieldToOperator(String reason);

    /** Whether it is paused for an operator, and no person has asked for a pause since. */
    boolean isYielding();

    /** Whether the emergency stop, a pause or a fault of the store keeps it from all work. */
    boolean isHeld();

    /** Holds all work while the fault is not empty. */
    void setStoreFault(String fault);

    /** For a simulation: all is lost but the store. Nothing more is done, told or written until {@link #revive}. False if it is down already. */
    boolean kill();

    /** Runs the task now, or for a killed robot once it lives again. */
    void whenUp(Runnable task);

    /** Starts a killed robot again, as a resumed process would. */
    void revive();
}
