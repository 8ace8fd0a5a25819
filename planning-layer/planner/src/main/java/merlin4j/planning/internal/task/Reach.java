package merlin4j.planning.internal.task;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Condition;
import merlin4j.planning.internal.ground.Axiom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Propositions;
import merlin4j.planning.internal.ground.Threshold;

/** Every literal and operator that a draft might come to. What is not here is out of reach for certain. */
public final class Reach {
    final Draft draft;
    final BitSet literals = new BitSet();
    final BitSet operators = new BitSet();
    private final Propositions propositions;
    private final Map<Integer, Set<NumberChange>> changes = new HashMap<>();
    private final int known;
    private boolean grew;

    /** Everything, as from a start that is not known. */
    Reach(Draft draft) {
        this.draft = draft;
        propositions = draft.grounding.propositions();
        known = propositions.size();
        literals.set(0, 2 * draft.size);
        operators.set(0, draft.operators.size());
    }

    public Reach(Draft draft, Budget budget) {
        this.draft = draft;
        propositions = draft.grounding.propositions();
        known = propositions.size();
        IntList thresholds = new IntList();
        for (int fact = 0; fact < draft.size; fact++) {
            literals.set(2 * fact + (draft.initial.get(fact) ? 0 : 1));
            if (propositions.threshold(fact) != null) {
                thresholds.add(fact);
            }
        }
        BitSet settled = new BitSet();
        do {
            grew = false;
            for (int i = 0; i < thresholds.size(); i++) {
                if (!literals.get(2 * thresholds.get(i))
                        && mayHold(Objects.requireNonNull(propositions.threshold(thresholds.get(i))))) {
                    reach(2 * thresholds.get(i));
                }
            }
            for (Axiom axiom : propositions.axioms()) {
                if (hasAll(axiom.body())) {
                    reach(2 * axiom.head());
                }
            }
            budget.spend(5L * (thresholds.size() + propositions.axioms().size()));
            for (int i = settled.nextClearBit(0); i < draft.operators.size(); i = settled.nextClearBit(i + 1)) {
                budget.spend(10);
                if (hasAll(draft.operators.get(i).precondition())) {
                    operators.set(i);
                    settled.set(i, apply(draft.operators.get(i)));
                }
            }
        } while (grew);
    }

    /** Returns whether all of its effects have now applied. */
    private boolean apply(Operator operator) {
        boolean all = true;
        for (Consequence effect : operator.consequences()) {
            if (!hasAll(effect.condition())) {
                all = false;
                continue;
            }
            for (int fact : effect.adds()) {
                reach(2 * fact);
            }
            for (int fact : effect.deletes()) {
                if (!IntList.contains(effect.adds(), fact)) {
                    reach(2 * fact + 1);
                }
            }
            for (NumberChange change : effect.changes()) {
                grew |= changes.computeIfAbsent(change.variable(), unseen -> new HashSet<>())
                        .add(change.kind());
            }
        }
        return all;
    }

    private void reach(int literal) {
        grew |= !literals.get(literal);
        literals.set(literal);
    }

    private boolean mayHold(Threshold threshold) {
        double[] values = Arrays.stream(threshold.variables()).anyMatch(variable -> variable >= draft.values.length)
                ? draft.grounding.values(draft.problem)
                : draft.values;
        if (Arrays.stream(threshold.variables())
                .anyMatch(variable -> Double.isNaN(values[variable]) && !mayBeAssigned(variable))) {
            return false;
        }
        return threshold.holds(values)
                || Arrays.stream(threshold.variables())
                        .anyMatch(variable -> changes.getOrDefault(variable, Set.of()).stream()
                                .anyMatch(change -> threshold.helpFrom(change, values) != Threshold.Help.NEVER));
    }

    /** Any other change leaves a number that has no value without one. */
    private boolean mayBeAssigned(int variable) {
        return changes.getOrDefault(variable, Set.of()).stream()
                .anyMatch(change -> change.assignment() == Assignment.ASSIGN);
    }

    boolean hasAll(int[] set) {
        for (int literal : set) {
            if (!literals.get(literal)) {
                return false;
            }
        }
        return true;
    }

    public boolean hasGoal() {
        return draft.goalIsPossible && hasAll(draft.goal.toArray());
    }

    /** Whether any condition without free variables might come to hold. */
    public boolean mayHold(Condition condition, Budget budget) {
        int[] set = draft.grounding.literals(condition, budget);
        return set != null && Arrays.stream(set).allMatch(this::mayHold);
    }

    /** Asking may have made helper propositions that the exploration never saw. */
    private boolean mayHold(int literal) {
        if (literal >> 1 < known) {
            return literals.get(literal);
        }
        Threshold threshold = propositions.threshold(literal >> 1);
        return threshold != null
                ? mayHold(threshold)
                : propositions.axioms().stream()
                        .anyMatch(axiom -> axiom.head() == literal >> 1
                                && Arrays.stream(axiom.body()).allMatch(this::mayHold));
    }
}
