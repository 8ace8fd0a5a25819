package merlin4j.planning.internal.ground;

import java.util.List;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Relation;

/** A condition in negation normal form, over slots that a join fills with objects. */
sealed interface Lifted {
    record Literal(Tuples table, int[] terms, boolean positive) implements Lifted {}

    record Inequality(Relation relation, boolean positive, Quantity left, Quantity right) implements Lifted {}

    /** A conjunction if {@code all}, else a disjunction. */
    record Junction(boolean all, List<Lifted> parts) implements Lifted {}

    /** The join gives only the bindings that can decide it. */
    record Quantified(boolean all, Join join, Lifted body) implements Lifted {}

    /** A numeric expression, which becomes ground once the slots are filled. */
    @FunctionalInterface
    interface Quantity {
        Num ground(int[] env);
    }

    /** An effect, over the same slots. */
    sealed interface Result {}

    record SetFact(Literal literal) implements Result {}

    record SetNumber(Assignment assignment, Quantity target, Quantity operand) implements Result {}

    record Guarded(Lifted condition, boolean looksBack, List<Result> results) implements Result {}

    record Spread(Join join, List<Result> results) implements Result {}
}
