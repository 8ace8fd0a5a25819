package merlin4j.planning.internal.search;

/**
 * How a greedy search goes about it.
 *
 * @param byCost whether relaxed plans prefer cheap operators to few
 * @param lookahead whether it carries relaxed plans out
 * @param landmarks whether it counts landmarks, and seeks novelty among states with the same count
 * @param busyWeight how strongly relaxed plans avoid facts that the schedule so far keeps busy
 * @param timed whether sequences without a schedule are ruled out
 * @param seed shuffles successors; 0 leaves them in order
 */
public record Style(boolean byCost, boolean lookahead, boolean landmarks, double busyWeight, boolean timed, int seed) {
    /** Quick to set up, and done with easy tasks after a few evaluations. */
    public static final Style DASH = new Style(true, true, false, 0, true, 0);

    /** For tasks whose goals get in each other's way. */
    public static final Style THOROUGH = new Style(false, false, true, 0, true, 0);

    /** Visits every state, whatever its schedule. */
    public static final Style EXHAUSTIVE = new Style(false, true, false, 0, false, 0);
}
