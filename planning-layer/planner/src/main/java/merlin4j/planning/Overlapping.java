package merlin4j.planning;

/** Which steps of a plan may run at once. Two that share a port or a named resource never do. */
public enum Overlapping {
    /** Durative steps overlap where the plan has them overlap, and plain actions run one at a time. */
    AS_PLANNED,
    /** One step at a time. */
    NEVER,
    /** Any steps that do not depend on each other. */
    WHERE_POSSIBLE
}
