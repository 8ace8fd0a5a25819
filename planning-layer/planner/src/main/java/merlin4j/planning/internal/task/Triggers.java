package merlin4j.planning.internal.task;

import java.util.Arrays;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.IntList;

/** Finds the operators that a state allows without looking at most of them. Immutable. */
final class Triggers {
    /** Each operator is listed under one of its preconditions; those with none to go by, in the last list. */
    private final int[][] watching;

    /** Beside each of those, the other fact that it needs that is least likely to hold, or -1. */
    private final int[][] guards;

    private final int words;

    Triggers(Task task) {
        words = task.firstDerived >> 6;
        double[] uses = new double[task.facts];
        int[][] needs = new int[task.operators.length][];
        IntList facts = new IntList();
        for (int operator = 0; operator < needs.length; operator++) {
            facts.clear();
            for (int literal : task.operators[operator].precondition()) {
                if ((literal & 1) == 0 && literal >> 1 < task.facts) {
                    facts.add(literal >> 1);
                    uses[literal >> 1]++;
                }
            }
            needs[operator] = facts.toArray();
        }
        int[][] watched = new int[needs.length][];
        Arrays.setAll(watched, operator ->
                new int[] {needs[operator].length == 0 ? task.facts : least(needs[operator], uses, -1)});
        watching = IntList.invert(watched, task.facts + 1);
        double[] odds = odds(task);
        guards = new int[watching.length][];
        for (int fact = 0; fact < guards.length; fact++) {
            guards[fact] = new int[watching[fact].length];
            for (int i = 0; i < guards[fact].length; i++) {
                guards[fact][i] = least(needs[watching[fact][i]], odds, fact);
            }
        }
    }

    private static int least(int[] facts, double[] measure, int except) {
        int best = -1;
        for (int fact : facts) {
            best = fact != except && (best < 0 || measure[fact] < measure[best]) ? fact : best;
        }
        return best;
    }

    /** For each fact, about the share of its predicate's facts that hold at the start. */
    private static double[] odds(Task task) {
        int predicates =
                IntStream.range(0, task.facts).map(task::predicate).max().orElse(0) + 2;
        double[] holding = new double[predicates];
        double[] all = new double[predicates];
        for (int fact = 0; fact < task.facts; fact++) {
            all[task.predicate(fact) + 1]++;
            holding[task.predicate(fact) + 1] += task.initialFacts[fact >> 6] >>> fact & 1;
        }
        double[] odds = new double[task.facts];
        Arrays.setAll(odds, fact -> (holding[task.predicate(fact) + 1] + 0.5) / all[task.predicate(fact) + 1]);
        return odds;
    }

    /** Returns the work that it took. */
    int list(WorldState state, IntList into) {
        into.clear();
        int work = add(watching.length - 1, state, into);
        for (int word = 0; word < words; word++) {
            for (long rest = state.bits[word]; rest != 0; rest &= rest - 1) {
                work += add((word << 6) + Long.numberOfTrailingZeros(rest), state, into);
            }
        }
        return work;
    }

    private int add(int fact, WorldState state, IntList into) {
        int[] first = guards[fact];
        int looked = 1 + first.length / 4;
        for (int i = 0; i < first.length; i++) {
            if (first[i] < 0 || state.has(first[i])) {
                looked++;
                if (state.allows(watching[fact][i])) {
                    into.add(watching[fact][i]);
                }
            }
        }
        return looked;
    }
}
