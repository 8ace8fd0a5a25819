package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import merlin4j.planning.internal.ground.Lifted.Literal;
import org.jspecify.annotations.Nullable;

/** Enumerates the bindings under which some atoms all have a row, taking the most constrained atom first. */
final class Join {
    /** One atom to match; {@code binds} holds the type of each term that it is the first to bind. */
    record Step(Tuples table, int[] terms, Symbols.@Nullable Extent[] binds, int unbound) {
        static Step of(Literal atom, BitSet bound, List<Symbols.Extent> slots) {
            Symbols.Extent[] binds = new Symbols.Extent[atom.terms().length];
            int unbound = 0;
            for (int i = 0; i < binds.length; i++) {
                int term = atom.terms()[i];
                if (term >= 0 && !bound.get(term)) {
                    bound.set(term);
                    binds[i] = slots.get(term);
                    unbound++;
                }
            }
            return new Step(atom.table(), atom.terms(), binds, unbound);
        }

        boolean match(int row, int[] env) {
            for (int i = 0; i < terms.length; i++) {
                int object = table.get(row, i);
                Symbols.Extent type = binds[i];
                if (type == null ? Tuples.object(terms[i], env) != object : !type.has()[object]) {
                    return false;
                } else if (type != null) {
                    env[terms[i]] = object;
                }
            }
            return true;
        }

        /** The columns whose object is known before the step. */
        int[] knownColumns() {
            IntList columns = new IntList();
            IntList fresh = new IntList();
            for (int i = 0; i < terms.length; i++) {
                if (binds[i] != null) {
                    fresh.add(terms[i]);
                } else if (!IntList.contains(fresh.toArray(), terms[i])) {
                    columns.add(i);
                }
            }
            return columns.toArray();
        }
    }

    private final Step[] steps;
    private final int[][] knownColumns;
    private final int[] freeSlots;
    private final int[][] freeObjects;

    /** For each depth, the atoms that must have no row, and whose slots have just all been filled. */
    private final Literal[][] tests;

    /** Slots in {@code needed} that no atom binds range over their types. */
    Join(List<Literal> atoms, List<Literal> absent, BitSet alreadyBound, int[] needed, List<Symbols.Extent> slots) {
        BitSet bound = (BitSet) alreadyBound.clone();
        List<Literal> left = new ArrayList<>(atoms);
        steps = new Step[atoms.size()];
        knownColumns = new int[atoms.size()][];
        List<Literal> untested = new ArrayList<>(absent);
        List<Literal[]> tested = new ArrayList<>();
        tested.add(takeBound(untested, bound));
        for (int i = 0; i < steps.length; i++) {
            int best = 0;
            for (int j = 1; j < left.size(); j++) {
                best = looseness(left.get(j), bound) < looseness(left.get(best), bound) ? j : best;
            }
            steps[i] = Step.of(left.remove(best), bound, slots);
            knownColumns[i] = steps[i].knownColumns();
            tested.add(takeBound(untested, bound));
        }
        IntList free = new IntList();
        for (int slot : needed) {
            if (!bound.get(slot)) {
                free.add(slot);
                bound.set(slot);
                tested.add(takeBound(untested, bound));
            }
        }
        tests = tested.toArray(Literal[][]::new);
        freeSlots = free.toArray();
        freeObjects = new int[freeSlots.length][];
        Arrays.setAll(freeObjects, i -> slots.get(freeSlots[i]).objects());
    }

    private static Literal[] takeBound(List<Literal> atoms, BitSet bound) {
        List<Literal> taken =
                atoms.stream().filter(atom -> looseness(atom, bound) == 0).toList();
        atoms.removeAll(taken);
        return taken.toArray(Literal[]::new);
    }

    /** Tests first, then atoms tied to what is bound, then the rest; static ones before the others. */
    private static int looseness(Literal atom, BitSet bound) {
        int unbound = 0;
        for (int term : atom.terms()) {
            unbound += term >= 0 && !bound.get(term) ? 1 : 0;
        }
        return unbound == 0
                ? 0
                : (unbound == atom.terms().length ? 100 : 0) + 2 * unbound + (atom.table().isStatic ? 0 : 1);
    }

    /** Fills {@code env} with each binding in turn, until the visitor returns true; returns whether it did. */
    boolean any(int[] env, Budget budget, BooleanSupplier visitor) {
        return from(0, env, budget, visitor);
    }

    private boolean from(int depth, int[] env, Budget budget, BooleanSupplier visitor) {
        budget.spend(8);
        for (Literal test : tests[depth]) {
            if (test.table().find(test.terms(), env) >= 0) {
                return false;
            }
        }
        if (depth >= steps.length) {
            return spread(depth, env, budget, visitor);
        }
        Step step = steps[depth];
        Tuples table = step.table();
        if (step.unbound() == 0) {
            int row = table.find(step.terms(), env);
            return row >= 0 && row < table.visible && from(depth + 1, env, budget, visitor);
        }
        IntList rows = null;
        for (int column : knownColumns[depth]) {
            IntList with = table.rowsWith(column, Tuples.object(step.terms()[column], env));
            rows = rows == null || with.size() < rows.size() ? with : rows;
        }
        int count = rows == null ? table.visible : rows.size();
        budget.spend(count);
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows.get(i);
            if (row < table.visible && step.match(row, env) && from(depth + 1, env, budget, visitor)) {
                return true;
            }
        }
        return false;
    }

    private boolean spread(int depth, int[] env, Budget budget, BooleanSupplier visitor) {
        int free = depth - steps.length;
        if (free == freeSlots.length) {
            return visitor.getAsBoolean();
        }
        for (int object : freeObjects[free]) {
            env[freeSlots[free]] = object;
            if (from(depth + 1, env, budget, visitor)) {
                return true;
            }
        }
        return false;
    }
}
