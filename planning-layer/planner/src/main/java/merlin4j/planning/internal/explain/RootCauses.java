package merlin4j.planning.internal.explain;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Situation;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.task.Reach;

/** Traces a condition that is out of reach back through the actions, to the fewest facts that would bring it within. */
final class RootCauses {
    private static final int WAYS_FOLLOWED = 4;
    private static final int MAX_DEPTH = 12;
    private static final int MAX_LOOKUPS = 300;

    /**
     * Why a condition is out of reach.
     *
     * @param chain one clause for each action on the way
     * @param wishes the conditions at the bottom, which nothing can make true
     * @param weakness how much of it rests on a dead end of the tracing rather than on a real cause
     */
    record Excuse(List<String> chain, Set<Condition> wishes, int weakness) {
        static final Comparator<Excuse> BEST = Comparator.comparingInt(
                        (Excuse excuse) -> excuse.weakness + excuse.wishes.size())
                .thenComparingInt(excuse -> excuse.chain.size());
    }

    private final Evaluator evaluator;
    private final Situation start;
    private final Predicate<Condition> lacking;
    private final Map<Condition, List<Achievers.Way>> ways = new HashMap<>();
    private int lookups;

    RootCauses(Evaluator evaluator, Situation start, Reach reach, Budget budget) {
        this.evaluator = evaluator;
        this.start = start;
        Map<Condition, Boolean> known = new HashMap<>();
        lacking = condition -> known.computeIfAbsent(condition, unseen -> !reach.mayHold(condition, budget));
    }

    boolean lacks(Condition condition) {
        return lacking.test(condition);
    }

    /** The lacking parts of a condition, with conjunctions and universal quantifiers taken apart. */
    List<Condition> lackingParts(Condition condition) {
        return Conjuncts.of(condition, evaluator).stream().filter(lacking).toList();
    }

    Excuse of(Condition condition) {
        lookups = 0;
        return of(condition, List.of());
    }

    private Excuse of(Condition condition, List<Condition> above) {
        List<Condition> choices = Conjuncts.choices(condition, evaluator);
        List<Condition> below =
                Stream.concat(above.stream(), Stream.of(condition)).toList();
        if (!choices.isEmpty()) {
            return choices.stream()
                    .limit(4L * WAYS_FOLLOWED)
                    .map(choice -> all("", lackingParts(choice), below))
                    .min(Excuse.BEST)
                    .orElseThrow();
        }
        if (above.size() > MAX_DEPTH || ++lookups > MAX_LOOKUPS) {
            return new Excuse(List.of(), Set.of(condition), 10);
        }
        List<Achievers.Way> found =
                ways.computeIfAbsent(condition, unseen -> Achievers.of(condition, evaluator, lacking, false));
        if (found.isEmpty() || found.get(0).needs().isEmpty()) {
            return new Excuse(
                    List.of("no action can make " + condition + " true"
                            + start.describe(condition)
                                    .substring(condition.toString().length())),
                    Set.of(condition),
                    0);
        }
        // A robot that is nowhere cannot drive anywhere: the trail is best ended where it starts to go round.
        boolean goesRound =
                found.stream().anyMatch(way -> way.needs().stream().anyMatch(need -> isLike(need, condition)));
        Excuse circular = new Excuse(
                List.of(condition + " is false, and whatever would make it true is itself out of reach"),
                Set.of(condition),
                goesRound ? 4 : 9);
        return found.stream()
                .filter(way -> Collections.disjoint(way.needs(), below))
                .sorted(Comparator.comparingLong(way -> way.needs().stream()
                        .filter(need -> isLike(need, condition))
                        .count()))
                .limit(WAYS_FOLLOWED)
                .map(way -> all(
                        (way.step().isEmpty() ? condition : way.step()) + " needs " + Explainer.list(way.needs()),
                        way.needs().stream()
                                .flatMap(need -> lackingParts(need).stream())
                                .toList(),
                        below))
                .reduce(circular, (first, second) -> Excuse.BEST.compare(first, second) <= 0 ? first : second);
    }

    private static boolean isLike(Condition first, Condition second) {
        return first instanceof Atom one
                && second instanceof Atom other
                && one.predicate().equals(other.predicate());
    }

    private Excuse all(String clause, List<Condition> parts, List<Condition> above) {
        Set<String> chain = new LinkedHashSet<>(clause.isEmpty() ? List.of() : List.of(clause));
        Set<Condition> wishes = new LinkedHashSet<>();
        int weakness = 0;
        for (Condition part : parts) {
            Excuse excuse = above.contains(part) ? new Excuse(List.of(), Set.of(part), 10) : of(part, above);
            chain.addAll(excuse.chain());
            wishes.addAll(excuse.wishes());
            weakness += excuse.weakness();
        }
        return new Excuse(List.copyOf(chain), wishes, weakness);
    }
}
