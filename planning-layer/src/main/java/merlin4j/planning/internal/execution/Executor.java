package merlin4j.planning.internal.execution;

import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.executive.internal.Parts;
import merlin4j.executive.internal.Senses;
import merlin4j.knowledge.Commit;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.GoalFinished;
import merlin4j.reactive.Event.GoalStarted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Skill;

/**
 * What a robot needs to achieve goals. It belongs to the event loop.
 *
 * @param bodies the body that carries out a step
 */
public record Executor(
        Parts parts,
        Senses senses,
        Timeline timeline,
        Planner planner,
        ExecutionLimits limits,
        Function<PlanStep, State> bodies) {

    /** Plans and acts until the goal holds. If it is started again after a cancel, it goes on from what is true then. */
    public Skill<Done> achieve(Condition goal) {
        return achieve(goal, 0);
    }

    Skill<Done> achieve(Condition goal, int depth) {
        return run -> new Pursuit(this, goal, depth, run).start();
    }

    /** Whether the commit holds the effects of a step, or what the body of one wrote. */
    public static boolean isOfSteps(Commit commit) {
        return commit.source().startsWith(Step.EFFECTS) || commit.source().startsWith(Step.BODY);
    }

    public Skill<Done> dispatch(Plan plan) {
        return GivenPlan.dispatch(this, plan);
    }

    /** Reports the start and the end of a goal around whatever pursues it. */
    public Skill<Done> announced(Condition goal, Skill<Done> pursuit) {
        return run -> {
            parts.events().emit(new GoalStarted(goal.toString()));
            run.start(pursuit, outcome -> {
                parts.events()
                        .emit(new GoalFinished(
                                goal.toString(),
                                outcome instanceof Canceled ? run.cancelReason().orElse(outcome) : outcome));
                run.end(outcome);
            });
        };
    }
}
