package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;
import merlin4j.pddl.spi.Formulas;

/** A formula that is true or false in a state. Each prints as PDDL. */
public sealed interface Condition
        permits Atom,
                Condition.Not,
                Condition.And,
                Condition.Or,
                Condition.Imply,
                Condition.Exists,
                Condition.Forall,
                Condition.Same,
                Condition.Comparison {

    /** The conjunction of {@code parts}, flattened; a single part stands alone, and none is always true. */
    static Condition all(List<? extends Condition> parts) {
        List<Condition> flat = parts.stream()
                .flatMap(part -> Formulas.conjuncts(part).stream())
                .toList();
        return flat.size() == 1 ? flat.get(0) : new And(flat);
    }

    /** Negation. */
    record Not(Condition negated) implements Condition {
        @Override
        public String toString() {
            return "(not " + negated + ")";
        }
    }

    /** Conjunction; true when empty. */
    record And(List<Condition> parts) implements Condition {
        public And {
            parts = List.copyOf(parts);
        }

        @Override
        public String toString() {
            return Printer.list("and", parts);
        }
    }

    /** Disjunction; false when empty. */
    record Or(List<Condition> parts) implements Condition {
        public Or {
            parts = List.copyOf(parts);
        }

        @Override
        public String toString() {
            return Printer.list("or", parts);
        }
    }

    /** Implication. */
    record Imply(Condition premise, Condition conclusion) implements Condition {
        @Override
        public String toString() {
            return "(imply " + premise + " " + conclusion + ")";
        }
    }

    /** True if the body holds for some objects. */
    record Exists(List<TypedName> variables, Condition body) implements Condition {
        public Exists {
            variables = List.copyOf(variables);
        }

        @Override
        public String toString() {
            return "(exists (" + Printer.typed(variables) + ") " + body + ")";
        }
    }

    /** True if the body holds for all objects. */
    record Forall(List<TypedName> variables, Condition body) implements Condition {
        public Forall {
            variables = List.copyOf(variables);
        }

        @Override
        public String toString() {
            return "(forall (" + Printer.typed(variables) + ") " + body + ")";
        }
    }

    /** True if both terms name one object. */
    record Same(String left, String right) implements Condition {
        public Same {
            left = Names.fold(left);
            right = Names.fold(right);
        }

        @Override
        public String toString() {
            return "(= " + left + " " + right + ")";
        }
    }

    /** Compares two numbers. If either is undefined, neither the comparison nor its negation holds. */
    record Comparison(Relation relation, Expression left, Expression right) implements Condition {
        @Override
        public String toString() {
            return "(" + relation + " " + left + " " + right + ")";
        }
    }
}
