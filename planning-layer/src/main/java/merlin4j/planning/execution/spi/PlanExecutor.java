package merlin4j.planning.execution.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Search;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Commit;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.ExecutionLimits;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.internal.DefaultPlanExecutor;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** Achieves one robot's goals. It belongs to the event loop. */
public interface PlanExecutor {
    /** {@code bodies} gives the body that carries out a step. */
    static PlanExecutor of(
            RobotComponents components,
            SensedKnowledge senses,
            Planner planner,
            ExecutionLimits limits,
            Function<PlanStep, ActionBody> bodies) {
        return new DefaultPlanExecutor(components, senses, planner, limits, bodies);
    }

    /** Whether the commit holds the effects of a step, or what the body of one wrote. */
    static boolean isOfSteps(Commit commit) {
        return DefaultPlanExecutor.isOfSteps(commit);
    }

    /** Whether the body of a step wrote it. */
    static boolean isOfBodies(Commit commit) {
        return DefaultPlanExecutor.isOfBodies(commit);
    }

    /**
     * After a restart: takes back what steps had begun, except what others have changed since, and puts in doubt what was
     * irreversible. {@code history} gives the store's commits.
     */
    void recover(Supplier<List<Commit>> history);

    /** Puts every unresolved step in doubt, for when the bodies of the actions may have been edited. */
    void distrustCheckpoints();

    /** A person's word on a step in doubt, or on one that cannot finish. Returns false if there is no such step. */
    boolean settle(String step, boolean done);

    /** Whether an action that this duty began is past an irreversible step, and has yet to be finished. */
    boolean hasHalfDone(long duty);

    void setGate(StepGate gate);

    /** Puts a step of another robot in doubt; {@code effects} are those that it would have. */
    void doubt(String step, StepEffects effects);

    /** Ends the doubt about a step, without its effects, since they come from elsewhere. */
    void dismiss(String step, boolean done);

    /** Plans and acts until the goal holds. If it is started again after a cancel, it goes on from what is true then. */
    Skill<Done> achieve(Condition goal);

    /** While this runs, suspended or not, a step that its goal left half done waits to be taken up again. */
    Skill<Done> wanting(Skill<Done> pursuit);

    /** Carries out someone else's plan, without replanning. */
    Skill<Done> dispatch(Plan plan);

    /** Reports the start and the end of a goal around whatever pursues it. */
    Skill<Done> announced(Condition goal, Skill<Done> pursuit);

    /** Makes these facts change at their times on the loop's clock, and lets plans count on it. */
    void expect(List<TimedLiteral> literals);

    /** Lets plans count on changes that someone else will make, at their times on the loop's clock. They replace those given before. */
    void foresee(List<TimedLiteral> literals);

    /** Lets goals go and look for what they need, until the result is closed. */
    Subscription search(Search search, IntSupplier hourOfDay);

    /** For a goal without a plan, the places that a search would assume, to be tried in turn. */
    List<List<Atom>> guesses();

    /** Plans without acting. */
    Skill<Intent.Forecast> forecast(List<Intent> intents);
}
