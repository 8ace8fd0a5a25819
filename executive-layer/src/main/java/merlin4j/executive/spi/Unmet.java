package merlin4j.executive.spi;

import merlin4j.pddl.spi.Situation;

/** Words for a condition that is false. */
public final class Unmet {
    private static final String NUMBERS = ", where ";

    private Unmet() {}

    /** {@code part} is what {@link Situation#unmet} gave. The values of its numbers come after the verb. */
    public static String sentence(String part, String verb) {
        String[] halves = RealWaypoints.inUsersWords(part).split(NUMBERS, 2);
        return halves[0] + " " + verb + (halves.length > 1 ? ", since " + halves[1] : "");
    }
}
