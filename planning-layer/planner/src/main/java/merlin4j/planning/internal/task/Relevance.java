package merlin4j.planning.internal.task;

import java.util.Arrays;
import java.util.BitSet;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Num;
import merlin4j.planning.internal.ground.Num.Fixed;
import merlin4j.planning.internal.ground.Num.Variable;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Propositions;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.Part;

/** What the goal depends on: the literals that something needs, the variables that are read, and who provides them. */
final class Relevance {
    final BitSet literals = new BitSet();
    final BitSet variables = new BitSet();
    final BitSet operators = new BitSet();
    private final Draft draft;
    private final BitSet reached;
    private final Propositions propositions;
    private final int[][] axiomsOf;
    private final IntList open = new IntList();
    private boolean grew;

    Relevance(Reach reach, int[] goal, Budget budget) {
        draft = reach.draft;
        reached = reach.literals;
        propositions = draft.grounding.propositions();
        axiomsOf = IntList.invert(
                propositions.axioms().stream()
                        .map(axiom -> reach.hasAll(axiom.body()) ? new int[] {axiom.head()} : IntList.NONE)
                        .toArray(int[][]::new),
                propositions.size());
        need(goal, false);
        do {
            grew = false;
            for (int i = reach.operators.length() - 1; i >= 0; i = reach.operators.previousSetBit(i - 1)) {
                Operator operator = draft.operators.get(i);
                budget.spend(10);
                if (!operators.get(i) && helps(operator)) {
                    include(i);
                }
                if (operators.get(i) && operator.first().length + operator.second().length > 1) {
                    needConditions(operator);
                }
            }
        } while (grew);
    }

    private void include(int number) {
        Operator operator = draft.operators.get(number);
        operators.set(number);
        grew = true;
        need(operator.precondition(), false);
        need(operator.midway(), false);
        Span span = operator.span();
        for (Num limit : span == null ? new Num[0] : span.limits()) {
            read(limit);
        }
        for (Consequence effect : operator.consequences()) {
            for (NumberChange change : effect.changes()) {
                read(change.operand());
                // Whether it has a value decides whether it can be changed.
                if (Double.isNaN(draft.values[change.variable()])) {
                    read(new Variable(change.variable()));
                }
            }
        }
    }

    private boolean helps(Operator operator) {
        // A step that has started must be able to end, but an end is no reason to start.
        if (operator.origin() instanceof OfAction step && step.part() == Part.END && operators.get(step.number())) {
            return true;
        }
        for (Consequence effect : operator.consequences()) {
            for (int fact : effect.adds()) {
                if (literals.get(2 * fact)) {
                    return true;
                }
            }
            for (int fact : effect.deletes()) {
                if (literals.get(2 * fact + 1) && !draft.invariants.containsKey(fact)) {
                    return true;
                }
            }
            for (NumberChange change : effect.changes()) {
                if (variables.get(change.variable())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An effect may be wanted or feared, so its condition matters both ways. */
    private void needConditions(Operator operator) {
        for (Consequence effect : operator.consequences()) {
            if (effect.changes().length > 0
                    || Arrays.stream(effect.adds()).anyMatch(this::matters)
                    || Arrays.stream(effect.deletes()).anyMatch(this::matters)) {
                need(effect.condition(), false);
                need(effect.condition(), true);
            }
        }
    }

    boolean matters(int proposition) {
        return literals.get(2 * proposition) || literals.get(2 * proposition + 1);
    }

    private void need(int[] set, boolean negated) {
        mark(set, negated);
        while (!open.isEmpty()) {
            int literal = open.pop();
            Threshold threshold = propositions.threshold(literal >> 1);
            if (threshold != null) {
                read(threshold.difference());
            } else if (propositions.isDerived(literal >> 1)) {
                for (int axiom : axiomsOf[literal >> 1]) {
                    mark(propositions.axioms().get(axiom).body(), (literal & 1) == 1);
                }
            }
        }
    }

    /** Nobody need provide what can never be false. */
    private void mark(int[] set, boolean negated) {
        for (int plain : set) {
            int literal = negated ? plain ^ 1 : plain;
            if (!literals.get(literal) && (reached.get(literal ^ 1) || !isPlain(literal >> 1))) {
                literals.set(literal);
                open.add(literal);
                grew = true;
            }
        }
    }

    private boolean isPlain(int proposition) {
        return !propositions.isDerived(proposition) && propositions.threshold(proposition) == null;
    }

    private void read(Num number) {
        if (!(number instanceof Fixed)) {
            IntList read = new IntList();
            number.addVariables(read);
            for (int variable : read.toArray()) {
                grew |= !variables.get(variable);
                variables.set(variable);
            }
        }
    }
}
