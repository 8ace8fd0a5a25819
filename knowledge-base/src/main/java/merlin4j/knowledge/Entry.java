package merlin4j.knowledge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** One thing that a knowledge base holds. Each prints as PDDL. */
public sealed interface Entry {

    /** A type and its parent. */
    record TypeEntry(TypedName type) implements Entry {
        @Override
        public String toString() {
            return "(:types " + type + ")";
        }
    }

    /** An object and its type. */
    record ObjectEntry(TypedName object) implements Entry {
        @Override
        public String toString() {
            return "(:objects " + object + ")";
        }
    }

    /** The declaration of a predicate. */
    record PredicateEntry(Signature predicate) implements Entry {
        @Override
        public String toString() {
            return "(:predicates " + predicate + ")";
        }
    }

    /** The declaration of a numeric function. */
    record FunctionEntry(Signature function) implements Entry {
        @Override
        public String toString() {
            return "(:functions " + function + ")";
        }
    }

    /** A rule of a derived predicate. */
    record RuleEntry(Derivation rule) implements Entry {
        @Override
        public String toString() {
            return rule.toString();
        }
    }

    /** An action that plans may use. */
    record ActionEntry(Action action) implements Entry {
        @Override
        public String toString() {
            return action.toString();
        }
    }

    /** Something that is true. */
    record FactEntry(Atom fact) implements Entry {
        @Override
        public String toString() {
            return fact.toString();
        }
    }

    /** The value of a fluent. Deleting ignores {@code value}. */
    record ValueEntry(Fluent fluent, double value) implements Entry {
        @Override
        public String toString() {
            return "(= " + fluent + " " + Quantities.format(value) + ")";
        }
    }

    /** Something that should become true. */
    record GoalEntry(Condition goal) implements Entry {
        @Override
        public String toString() {
            return "(:goal " + goal + ")";
        }
    }

    /** Bookkeeping that is no part of the PDDL, such as how far a mission has come. {@code key} is a name. */
    record NoteEntry(String key, String text) implements Entry {
        @Override
        public String toString() {
            return "(:note " + key + " x" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + ")";
        }
    }

    /** What makes one plan better than another; there is one at most. */
    record MetricEntry(Metric metric) implements Entry {
        @Override
        public String toString() {
            return metric.toString();
        }
    }
}
