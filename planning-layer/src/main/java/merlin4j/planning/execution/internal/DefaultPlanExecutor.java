package merlin4j.planning.execution.internal;

import java.util.List;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Commit;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.spi.PlanExecutor;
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
public record DefaultPlanExecutor(
        RobotComponents components,
        SensedKnowledge senses,
        Timeline timeline,
        Planner planner,
        ExecutionLimits limits,
        Function<PlanStep, State> bodies)
        implements PlanExecutor {

    @Override
    public Skill<Done> achieve(Condition goal) {
        return achieve(goal, 0);
    }

    Skill<Done> achieve(Condition goal, int depth) {
        return run -> new GoalExecution(this, goal, depth, run).start();
    }

    public static boolean isOfSteps(Commit commit) {
        return commit.source().startsWith(Step.EFFECTS) || commit.source().startsWith(Step.BODY);
    }

    @Override
    public void expect(List<TimedLiteral> literals) {
        timeline.add(literals);
    }

    @Override
    public Skill<Done> dispatch(Plan plan) {
        return GivenPlan.dispatch(this, plan);
    }

    @Override
    public Skill<Done> announced(Condition goal, Skill<Done> pursuit) {
        return run -> {
            components.events().emit(new GoalStarted(goal.toString()));
            run.start(pursuit, outcome -> {
                components
                        .events()
                        .emit(new GoalFinished(
                                goal.toString(),
                                outcome instanceof Canceled ? run.cancelReason().orElse(outcome) : outcome));
                run.end(outcome);
            });
        };
    }
}
