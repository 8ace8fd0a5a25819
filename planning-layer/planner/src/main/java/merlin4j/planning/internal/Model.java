package merlin4j.planning.internal;

import java.util.Optional;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;

/** A task and its relaxation. */
record Model(Task task, RelaxedGraph graph) {
    static Model of(Task task, Budget budget) {
        return new Model(task, new RelaxedGraph(task, budget));
    }

    /** Empty if the goal is out of reach even with deletes ignored. */
    static Optional<Task> task(Grounding grounding, Problem problem, Overlap overlap, Budget budget) {
        Reach reach = new Reach(new Draft(grounding, problem, overlap, action -> false, budget), budget);
        return reach.hasGoal() ? Optional.of(new Task(reach, budget)) : Optional.empty();
    }
}
