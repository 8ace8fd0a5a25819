package merlin4j.mission.internal;

import java.util.List;
import java.util.Map;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** What the duties of one robot share. */
record DutyContext(RobotComponents components, PriorityScheduler scheduler, Duties duties, PlanExecutor executor) {
    /** Ordering duties takes the loop's time, which the emergency stop needs too. */
    private static final int MOST_OPEN = 1000;

    /** Whether a job or a reaction that has so many duties open may open another. If not, the user is told. */
    boolean hasRoom(String name, int open) {
        if (open >= MOST_OPEN) {
            components.warnOnce("'" + name + "' has reached the limit of " + MOST_OPEN
                    + " open duties; its others open as those end");
        }
        return open < MOST_OPEN;
    }

    /** Where the body would take the robot with these objects; nowhere if its text does not tell. */
    Skill<Intent.Forecast> forecast(State body, Map<String, String> values) {
        Skill<Intent.Forecast> planned = Skills.deferred(() -> executor.forecast(
                body instanceof OutlinedBody outlined
                        ? outlined.intents().apply(new BodyContext(components, BodyScheduler.NONE, "forecast", values))
                        : List.of()));
        return run -> run.start(
                planned,
                outcome -> run.end(
                        outcome instanceof Outcome.Aborted ? new Outcome.Succeeded<>(Intent.Forecast.NONE) : outcome));
    }
}
