package merlin4j.planning.execution.spi;

import java.util.List;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.internal.DefaultPlanExecutor;
import merlin4j.planning.execution.internal.InterruptedSteps;
import merlin4j.planning.execution.internal.Timeline;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;

/** Achieves one robot's goals. It belongs to the event loop. */
public interface PlanExecutor {
    /** {@code bodies} gives the body that carries out a step. */
    static PlanExecutor of(
            RobotComponents components,
            SensedKnowledge senses,
            Planner planner,
            ExecutionLimits limits,
            Function<PlanStep, State> bodies) {
        return new DefaultPlanExecutor(components, senses, new Timeline(components), planner, limits, bodies);
    }

    /** Whether the commit holds the effects of a step, or what the body of one wrote. */
    static boolean isOfSteps(Commit commit) {
        return DefaultPlanExecutor.isOfSteps(commit);
    }

    /** Takes back what the steps of a dead process began, except what others have changed since. */
    static void recover(KnowledgeBase store) {
        InterruptedSteps.takeBack(store);
    }

    /** Plans and acts until the goal holds. If it is started again after a cancel, it goes on from what is true then. */
    Skill<Done> achieve(Condition goal);

    /** Carries out someone else's plan, without replanning. */
    Skill<Done> dispatch(Plan plan);

    /** Reports the start and the end of a goal around whatever pursues it. */
    Skill<Done> announced(Condition goal, Skill<Done> pursuit);

    /** Makes these facts change at their times on the loop's clock, and lets plans count on it. */
    void expect(List<TimedLiteral> literals);
}
