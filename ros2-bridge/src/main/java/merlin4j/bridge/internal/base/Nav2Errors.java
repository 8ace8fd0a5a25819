package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.ros2.Message;

/** What the error codes of Nav2 mean. Humble's results have none. */
public final class Nav2Errors {
    private record Meaning(Cause cause, String text, List<Integer> codes) {}

    private static final List<Meaning> MEANINGS = List.of(
            new Meaning(Cause.BLOCKED, "it found no path", List.of(208)),
            new Meaning(Cause.BLOCKED, "the goal is in an obstacle", List.of(206)),
            new Meaning(Cause.BLOCKED, "the robot stands in an obstacle", List.of(205)),
            new Meaning(Cause.BLOCKED, "the robot makes no progress", List.of(104, 105, 106)),
            new Meaning(Cause.BLOCKED, "it is left with no path to follow", List.of(103)),
            new Meaning(Cause.BLOCKED, "an obstacle is in the way of its recovery", List.of(703, 714, 723)),
            new Meaning(Cause.BLOCKED, "it did not get onto the dock, or off it", List.of(903, 904, 905)),
            new Meaning(Cause.TIMEOUT, "it ran out of time", List.of(9003, 107, 108, 207, 701, 711, 721, 741, 907)),
            new Meaning(Cause.UNAVAILABLE, "it lacks a transform", List.of(9002, 102, 202, 702, 712, 722)),
            new Meaning(Cause.UNAVAILABLE, "one of its servers does not take goals", List.of(1, 2)),
            new Meaning(Cause.UNAVAILABLE, "the dock does not charge", List.of(906)),
            new Meaning(Cause.ERROR, "it cannot load its behaviour tree", List.of(9001)),
            new Meaning(Cause.ERROR, "its planner or controller is set up wrongly", List.of(101, 201, 713)),
            new Meaning(Cause.ERROR, "the robot or the goal is outside its map", List.of(203, 204)),
            new Meaning(Cause.ERROR, "its database has no valid dock of the charger's name", List.of(901, 902)));

    private Nav2Errors() {}

    /** A goal that is aborted for no known reason counts as blocked. */
    static Aborted<Done> of(String action, Message result) {
        boolean coded = result.type().fieldNames().contains("error_code");
        int code = coded ? (int) result.integer("error_code") : 0;
        Optional<Meaning> meaning =
                MEANINGS.stream().filter(known -> known.codes().contains(code)).findFirst();
        String theirs = result.type().fieldNames().contains("error_msg")
                ? result.text("error_msg").strip()
                : "";
        return new Aborted<>(
                meaning.map(Meaning::cause).orElse(Cause.BLOCKED),
                action + " aborted the goal"
                        + meaning.map(known -> ": " + known.text()).orElse("")
                        + (code == 0 && theirs.isEmpty()
                                ? ""
                                : " (error " + code + (theirs.isEmpty() ? "" : ", " + theirs) + ")"));
    }

    /** A code that is read back as this cause, where there is one. */
    public static int codeFor(Cause cause) {
        return MEANINGS.stream()
                .filter(known -> known.cause() == cause)
                .findFirst()
                .map(known -> known.codes().get(0))
                .orElse(0);
    }
}
