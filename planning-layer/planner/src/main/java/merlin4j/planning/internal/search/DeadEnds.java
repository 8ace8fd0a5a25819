package merlin4j.planning.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.task.Operator;
import merlin4j.planning.internal.task.Task;

/**
 * The operators after which the goal can never be reached, such as painting oneself into a corner. As Alcázar and Torralba
 * do, it works back from the goal to find the pairs of facts that may hold together on the way there.
 */
public final class DeadEnds {
    /** Of operators times facts. */
    private static final long MAX_SIZE = 20_000_000;

    private final Task task;
    private final Mutexes mutexes;
    private final BitSet[] together;
    private final BitSet alive = new BitSet();
    private boolean grew;

    private DeadEnds(Task task, Mutexes mutexes, Budget budget) {
        this.task = task;
        this.mutexes = mutexes;
        together = new BitSet[task.facts];
        Arrays.setAll(together, fact -> new BitSet());
        BitSet atGoal = mutexes.companions(task.goal);
        join(atGoal, atGoal);
        do {
            grew = false;
            for (int operator = 0; operator < task.operators.length; operator++) {
                budget.spend(100L + task.facts / 4);
                undo(operator);
            }
        } while (grew);
    }

    /** The operators that are part of no plan; none if the task is too large to tell. */
    public static BitSet in(Task task, Budget budget) {
        BitSet dead = new BitSet();
        if (task.facts > 0 && (long) task.facts * task.operators.length <= MAX_SIZE) {
            Mutexes.of(task, budget).ifPresent(mutexes -> {
                dead.set(0, task.operators.length);
                dead.andNot(new DeadEnds(task, mutexes, budget).alive);
            });
        }
        return dead;
    }

    private void undo(int number) {
        Operator operator = task.operators[number];
        if (!mutexes.allow(operator.precondition())) {
            return;
        }
        BitSet changed = new BitSet();
        for (Consequence effect : operator.consequences()) {
            Arrays.stream(effect.adds()).forEach(changed::set);
            Arrays.stream(effect.deletes()).forEach(changed::set);
        }
        BitSet after = new BitSet();
        Arrays.stream(task.adds[number]).forEach(after::set);
        for (int literal : operator.precondition()) {
            if ((literal & 1) == 0 && literal >> 1 < task.facts && !changed.get(literal >> 1)) {
                after.set(literal >> 1);
            }
        }
        BitSet before = mutexes.companions(operator.precondition());
        changed.and(before);
        for (int fact = after.nextSetBit(0); fact >= 0; fact = after.nextSetBit(fact + 1)) {
            for (int other = fact; other >= 0; other = after.nextSetBit(other + 1)) {
                if (!together[fact].get(other)) {
                    return;
                }
            }
            before.and(together[fact]);
        }
        alive.set(number);
        before.or(changed);
        join(changed, before);
    }

    private void join(BitSet facts, BitSet others) {
        for (int fact = facts.nextSetBit(0); fact >= 0; fact = facts.nextSetBit(fact + 1)) {
            BitSet fresh = (BitSet) others.clone();
            fresh.andNot(together[fact]);
            fresh.and(mutexes.companions(new int[] {2 * fact}));
            for (int other = fresh.nextSetBit(0); other >= 0; other = fresh.nextSetBit(other + 1)) {
                together[fact].set(other);
                together[other].set(fact);
                grew = true;
            }
        }
    }
}
