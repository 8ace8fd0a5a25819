package merlin4j.planning.internal.task;

/** How much overlap between steps a task lets a search choose. Scheduling overlaps independent steps in any case. */
public enum Overlap {
    /** Each step is one operator, from its start to its end. */
    NONE,
    /** Steps whose end can hurt or has a need of its own are split into a start and an end. */
    WHERE_IT_MATTERS,
    /** Every durative step is split. */
    EVERYWHERE,
    /** For proofs: as above, and allowing more than any plan can do, so that nothing that a plan can do is missed. */
    UNBOUNDED
}
