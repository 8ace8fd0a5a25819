package fr.uga.pddl4j.util;

import org.jspecify.annotations.NullMarked;

/**
 * Written by merlin4j in place of PDDL4J's class of this name. That one needs a Java agent, and without one logs an
 * error through Log4j after every search. With this one, no part of Log4j is needed.
 */
@NullMarked
public final class MemoryAgent {
    private MemoryAgent() {}

    /** PDDL4J's value for a size that is not known. */
    public static long getDeepSizeOf(Object object) {
        return -1;
    }
}
