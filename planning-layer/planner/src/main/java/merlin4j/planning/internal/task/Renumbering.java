package merlin4j.planning.internal.task;

import java.util.Arrays;
import java.util.function.IntPredicate;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Propositions;

/** Numbers densely the propositions that matter and can change: facts, then derived ones, then thresholds. */
final class Renumbering {
    final int facts;
    /** A multiple of 64, so that a packed state is a prefix of the words. */
    final int firstDerived;

    final int firstThreshold;
    final IntList original = new IntList();
    private final Reach reach;
    private final int[] numbers;

    Renumbering(Reach reach, Relevance relevance) {
        this.reach = reach;
        Propositions propositions = reach.draft.grounding.propositions();
        numbers = new int[reach.draft.size];
        Arrays.fill(numbers, -1);
        IntPredicate kept =
                fact -> relevance.matters(fact) && reach.literals.get(2 * fact) && reach.literals.get(2 * fact + 1);
        number(fact -> kept.test(fact) && !propositions.isDerived(fact) && propositions.threshold(fact) == null);
        facts = original.size();
        while (original.size() % Long.SIZE != 0) {
            original.add(-1);
        }
        firstDerived = original.size();
        number(fact -> kept.test(fact) && propositions.isDerived(fact));
        firstThreshold = original.size();
        number(fact -> kept.test(fact) && propositions.threshold(fact) != null);
    }

    private void number(IntPredicate chosen) {
        for (int fact = 0; fact < numbers.length; fact++) {
            if (chosen.test(fact)) {
                numbers[fact] = original.size();
                original.add(fact);
            }
        }
    }

    /** -1 if it was dropped. */
    int of(int proposition) {
        return numbers[proposition];
    }

    /** For a set that can be reached, so that a dropped literal is one that always holds. */
    int[] literals(int[] set) {
        int[] kept = new int[set.length];
        int count = 0;
        for (int literal : set) {
            if (numbers[literal >> 1] >= 0) {
                kept[count++] = 2 * numbers[literal >> 1] + (literal & 1);
            }
        }
        return trimmed(kept, count);
    }

    private int[] facts(int[] set, int[] except) {
        int[] kept = new int[set.length];
        int count = 0;
        for (int fact : set) {
            if (numbers[fact] >= 0 && !IntList.contains(except, fact)) {
                kept[count++] = numbers[fact];
            }
        }
        return trimmed(kept, count);
    }

    private static int[] trimmed(int[] items, int count) {
        return count == 0 ? IntList.NONE : count == items.length ? items : Arrays.copyOf(items, count);
    }

    Operator operator(Operator operator) {
        return new Operator(
                operator.origin(),
                literals(operator.precondition()),
                stage(operator.first()),
                literals(operator.midway()),
                stage(operator.second()));
    }

    private Consequence[] stage(Consequence[] stage) {
        Consequence[] kept = new Consequence[stage.length];
        int count = 0;
        for (Consequence effect : stage) {
            Consequence renumbered = new Consequence(
                    literals(effect.condition()),
                    facts(effect.adds(), IntList.NONE),
                    facts(effect.deletes(), effect.adds()),
                    effect.changes());
            if (count == 0 || (!renumbered.isEmpty() && reach.hasAll(effect.condition()))) {
                kept[count++] = renumbered;
            }
        }
        return stage.length == 0 ? stage : count == stage.length ? kept : Arrays.copyOf(kept, count);
    }
}
