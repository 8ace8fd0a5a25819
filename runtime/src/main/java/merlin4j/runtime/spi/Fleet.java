package merlin4j.runtime.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import merlin4j.input.InputException;
import merlin4j.mission.Goal;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.reactive.Done;
import merlin4j.reactive.Events;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;

/** The robots of one process, one or a team, as a command, a server or a dashboard sees them. */
public interface Fleet extends AutoCloseable {
    /** A goal that was given from outside. */
    record Ticket(long id, String goal, int priority, CompletableFuture<Outcome<Done>> outcome, Runnable cancel) {}

    /** Assembles one robot; {@code number} counts from 0. */
    @FunctionalInterface
    interface RobotFactory {
        AssembledRobot assemble(Scenario scenario, int number);
    }

    /** By name, which is empty for a robot on its own. */
    Map<String, AssembledRobot> robots();

    default AssembledRobot first() {
        return robots().values().iterator().next();
    }

    /** Those of every robot. */
    Events events();

    /** The mission or the tasks, ending with {@code mission_finished}. */
    Skill<Done> work();

    /** As {@link #work}, and then waiting for goals until canceled. */
    Skill<Done> serve();

    /** Safe from any thread but the loop's; throws an {@link InputException} for a bad goal. */
    Ticket add(Goal goal);

    List<Ticket> open();

    /** The steps in doubt. Safe from any thread. */
    List<String> doubts();

    /** As {@link Robot#settle}. One robot of a team hears it, and tells the others. */
    CompletableFuture<Boolean> settle(String step, boolean done);

    /** The wall's clock at a time on the loop's, if events bear it. Safe from any thread. */
    default Optional<String> stamp(double time) {
        return Supervisor.of(first().robot()).clock().stamp(time);
    }

    /** Answers on the loop, and throws what the question does. Not for the loop's thread, nor are those that use it. */
    default <T> T ask(Supplier<T> question) {
        try {
            return CompletableFuture.supplyAsync(question, first().loop()::post).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** What each robot owes, and what is coming. */
    default List<DutyView> duties() {
        return ask(() -> robots().entrySet().stream()
                .flatMap(one -> DutyView.of(one.getKey(), one.getValue()).stream())
                .toList());
    }

    /** Cancels the duty of this id; in a team, that of the named robot or else of the first that has one. False if none is open. */
    default boolean cancelDuty(long id, String robot) {
        return ask(() -> robots().entrySet().stream()
                .filter(one -> robot.isEmpty() || one.getKey().equals(robot))
                .anyMatch(one -> Supervisor.of(one.getValue().robot()).agenda().cancel(id)));
    }

    /** As {@link Agenda#skip}, for the first robot, which keeps the schedule. Gives the time in ISO 8601. */
    default String skip(String job, List<String> objects) {
        Supervisor keeper = Supervisor.of(first().robot());
        return ask(() -> keeper.clock().format(keeper.agenda().skip(job, objects)));
    }

    /** For each robot of a team: the task that it is on, and its motivations. Call it on the loop. */
    default Map<String, Object> motivations() {
        return Map.of();
    }

    @Override
    default void close() {
        robots().values().forEach(AssembledRobot::close);
    }
}
