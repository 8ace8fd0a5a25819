package merlin4j.planning.internal.ground;

import java.util.Arrays;
import java.util.stream.IntStream;
import merlin4j.pddl.Relation;
import merlin4j.planning.internal.ground.Num.Fixed;

/** The limits on a step's duration, in whole milliseconds, which is what a printed plan can hold. */
public record Span(Relation[] relations, Num[] limits) {
    /** The longest duration where nothing limits it. */
    public static final long UNLIMITED = Long.MAX_VALUE / 4;

    /** At least 1, since a start and its end cannot be simultaneous; above {@link #longest} if no duration fits. */
    public long shortest(double[] variables) {
        long shortest = 1;
        for (int i = 0; i < limits.length; i++) {
            double millis = limits[i].value(variables, 0) * 1000;
            if (Double.isNaN(millis)) {
                return Long.MAX_VALUE;
            } else if (relations[i] != Relation.AT_MOST) {
                shortest = Math.max(
                        shortest,
                        relations[i] == Relation.EQUAL ? Math.round(millis) : (long) Math.ceil(millis - 1e-6));
            }
        }
        return shortest;
    }

    public long longest(double[] variables) {
        long longest = UNLIMITED;
        for (int i = 0; i < limits.length; i++) {
            double millis = limits[i].value(variables, 0) * 1000;
            if (relations[i] != Relation.AT_LEAST) {
                long whole = relations[i] == Relation.EQUAL ? Math.round(millis) : (long) Math.floor(millis + 1e-6);
                longest = Math.min(longest, millis < 0 ? 0 : Math.max(1, whole));
            }
        }
        return longest;
    }

    /** Whether the domain allows no time at all. The search still gives such a step a millisecond, to keep its ends in order. */
    public boolean isInstant() {
        return IntStream.range(0, limits.length)
                .anyMatch(i ->
                        relations[i] != Relation.AT_LEAST && limits[i] instanceof Fixed limit && limit.number() == 0);
    }

    /** Whether a fixed limit lies between two milliseconds. */
    public boolean isRounded() {
        for (Num limit : limits) {
            if (limit instanceof Fixed fixed
                    && Math.abs(fixed.number() * 1000 - Math.rint(fixed.number() * 1000)) > 1e-6) {
                return true;
            }
        }
        return false;
    }

    public boolean isFlexible() {
        return !Arrays.asList(relations).contains(Relation.EQUAL);
    }

    public boolean isConstant() {
        for (Num limit : limits) {
            if (!(limit instanceof Fixed)) {
                return false;
            }
        }
        return true;
    }
}
