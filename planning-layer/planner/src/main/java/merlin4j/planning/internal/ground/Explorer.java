package merlin4j.planning.internal.ground;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import merlin4j.planning.internal.ground.Lifted.Guarded;
import merlin4j.planning.internal.ground.Lifted.Literal;
import merlin4j.planning.internal.ground.Lifted.Result;
import merlin4j.planning.internal.ground.Lifted.SetFact;
import merlin4j.planning.internal.ground.Lifted.Spread;

/** Finds every atom and action that can be reached when deletes are ignored, by joining each new atom with the old. */
final class Explorer {
    /** What to do, once for each binding of the first {@code seen.arity} slots, when a body is matched. */
    private record Rule(Tuples seen, int[] parameters, int[] env, List<Result> results) {}

    private record Trigger(Join.Step first, Join rest, Rule rule) {}

    private final Budget budget;
    private final long limit = Budget.memory() / 200;
    private final Map<Tuples, List<Trigger>> triggers = new HashMap<>();
    private final List<Runnable> unconditional = new ArrayList<>();
    private final Deque<Tuples> fresh = new ArrayDeque<>();
    private long found;

    Explorer(Budget budget) {
        this.budget = budget;
    }

    void reach(Tuples table, int[] terms, int[] env) {
        if (table.add(terms, env)) {
            if (table.isStatic) {
                table.visible++;
            } else {
                count();
                fresh.add(table);
            }
        }
    }

    /** Records in {@code seen} each binding under which the condition may hold, and reaches what the results add. */
    void addRule(Tuples seen, Lifted condition, List<Result> results, Lifter lifter) {
        Rule rule = new Rule(seen, IntStream.range(0, seen.arity).toArray(), new int[lifter.slots.size()], results);
        for (List<Literal> literals : Lifter.bodies(condition)) {
            List<Literal> body = literals.stream().filter(Literal::positive).toList();
            List<Literal> absent =
                    literals.stream().filter(literal -> !literal.positive()).toList();
            boolean triggered = false;
            for (int i = 0; i < body.size(); i++) {
                if (!body.get(i).table().isStatic) {
                    List<Literal> others = new ArrayList<>(body);
                    BitSet bound = new BitSet();
                    Join.Step first = Join.Step.of(others.remove(i), bound, lifter.slots);
                    triggers.computeIfAbsent(first.table(), table -> new ArrayList<>())
                            .add(new Trigger(
                                    first, new Join(others, absent, bound, rule.parameters(), lifter.slots), rule));
                    triggered = true;
                }
            }
            if (!triggered) {
                unconditional.add(
                        () -> fire(new Join(body, absent, new BitSet(), rule.parameters(), lifter.slots), rule));
            }
        }
    }

    void run() {
        unconditional.forEach(Runnable::run);
        while (!fresh.isEmpty()) {
            Tuples table = fresh.remove();
            int row = table.visible++;
            for (Trigger trigger : triggers.getOrDefault(table, List.of())) {
                if (trigger.first().match(row, trigger.rule().env())) {
                    fire(trigger.rest(), trigger.rule());
                }
            }
        }
    }

    private void fire(Join join, Rule rule) {
        join.any(rule.env(), budget, () -> {
            if (rule.seen().add(rule.parameters(), rule.env())) {
                count();
                reachAdds(rule.results(), rule.env());
            }
            return false;
        });
    }

    private void count() {
        budget.spend(30);
        if (++found > limit) {
            throw new Budget.Overflow(
                    "the task has more than " + limit + " ground actions and facts, which is all that fits in memory");
        }
    }

    private void reachAdds(List<Result> results, int[] env) {
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            if (result instanceof SetFact fact && fact.literal().positive()) {
                reach(fact.literal().table(), fact.literal().terms(), env);
            } else if (result instanceof Guarded guarded) {
                reachAdds(guarded.results(), env);
            } else if (result instanceof Spread spread) {
                spread.join().any(env, budget, () -> {
                    reachAdds(spread.results(), env);
                    return false;
                });
            }
        }
    }
}
