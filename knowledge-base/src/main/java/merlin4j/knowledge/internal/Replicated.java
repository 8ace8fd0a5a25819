package merlin4j.knowledge.internal;

import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeException;

/** A store that answers from a {@link Replica}, and can tell when what lies behind that has gone backwards. */
public interface Replicated {
    Replica replica();

    /** What tells this store's revisions from another's. */
    String identity();

    /**
     * Looks at the store now. On return the replica is of the store that is really there, if need be by a restart.
     * Throws a {@link KnowledgeException} while that cannot be said.
     */
    default void confirm() {}

    /** As {@link #confirm()}, for a commit that has just returned, which mostly needs no further look. */
    default void confirm(Commit made) {}
}
