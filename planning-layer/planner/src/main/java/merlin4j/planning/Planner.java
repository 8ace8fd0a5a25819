package merlin4j.planning;

/** Finds plans. Thread-safe. {@link Planners#named} gives the built-in ones. */
public interface Planner {
    /** Blocks until it has an answer, the request's time is up, or the thread is interrupted. */
    PlanResult plan(PlanRequest request);
}
