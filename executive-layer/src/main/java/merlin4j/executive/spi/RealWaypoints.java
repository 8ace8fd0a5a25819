package merlin4j.executive.spi;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Exists;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Imply;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.spi.Formulas;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;

/** Keeps the temporary waypoint of a stopped robot out of goals over all waypoints. */
public final class RealWaypoints {
    private static final String IS_REAL = "\\(not \\(= [^\\s()]+ " + Navigator.STOP + "\\)\\)";
    private static final Pattern GUARDED = Pattern.compile("\\(imply (" + IS_REAL + "|\\(and( " + IS_REAL + ")+\\)) ");

    private RealWaypoints() {}

    /** The condition, with no quantifier ranging over the temporary waypoint. */
    public static Condition only(Condition condition) {
        Condition inner = Formulas.mapParts(condition, RealWaypoints::only);
        List<Condition> real = Formulas.quantified(inner).stream()
                .<Condition>map(variable -> new Not(new Same(variable.name(), Navigator.STOP)))
                .toList();
        if (inner instanceof Forall forall) {
            return new Forall(forall.variables(), new Imply(Condition.all(real), forall.body()));
        }
        return inner instanceof Exists exists
                ? new Exists(exists.variables(), Condition.all(List.of(new And(real), exists.body())))
                : inner;
    }

    /** The outcome, with its explanation {@linkplain #inUsersWords(String) in the user's words}. */
    public static <T> Outcome<T> inUsersWords(Outcome<T> outcome) {
        return outcome instanceof Aborted<T> failure
                ? new Aborted<>(failure.cause(), inUsersWords(failure.explanation()))
                : outcome;
    }

    /** A message without what {@link #only} added to its conditions, and with "here" for the temporary waypoint. */
    public static String inUsersWords(String message) {
        String text = message;
        for (Matcher guard = GUARDED.matcher(text); guard.find(); guard = GUARDED.matcher(text)) {
            int end = guard.end();
            for (int depth = 0; end < text.length() && (depth > 0 || text.charAt(end) != ')'); end++) {
                depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
            }
            text = text.substring(0, guard.start())
                    + text.substring(guard.end(), end)
                    + text.substring(Math.min(text.length(), end + 1));
        }
        return text.replaceAll(" " + IS_REAL, "").replace(Navigator.STOP, "here");
    }
}
