package merlin4j.planning.internal.search;

/** A search that can be run a little at a time. One thread runs it at a time. */
public interface Search {
    /** Where a search stands. */
    enum Status {
        SEARCHING,
        SOLVED,
        /** It has seen every state that it can reach. */
        EXHAUSTED,
        OUT_OF_MEMORY
    }

    /** Searches on for about this much work. */
    Status advance(long work);

    int[] solution();
}
