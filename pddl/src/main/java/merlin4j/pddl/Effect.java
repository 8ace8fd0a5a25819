package merlin4j.pddl;

import java.util.List;
import merlin4j.pddl.internal.Printer;

/** A change that an action makes. All read the state before the action, and adding a fact outranks deleting it. */
public sealed interface Effect {

    /** Makes a fact true. */
    record Add(Atom atom) implements Effect {
        @Override
        public String toString() {
            return atom.toString();
        }
    }

    /** Makes a fact false. */
    record Delete(Atom atom) implements Effect {
        @Override
        public String toString() {
            return "(not " + atom + ")";
        }
    }

    /** Changes a number. */
    record Update(Assignment assignment, Fluent fluent, Expression operand) implements Effect {
        @Override
        public String toString() {
            return "(" + assignment + " " + fluent + " " + operand + ")";
        }
    }

    /** Effects that apply only if the condition holds at that moment. */
    record When(Condition condition, List<Effect> effects) implements Effect {
        public When {
            effects = List.copyOf(effects);
        }

        @Override
        public String toString() {
            return "(when " + condition + " " + Printer.conjunction(effects) + ")";
        }
    }

    /** End effects of a durative action that apply only if the condition held at its start. */
    record WhenStarted(Condition condition, List<Effect> effects) implements Effect {
        public WhenStarted {
            effects = List.copyOf(effects);
        }

        @Override
        public String toString() {
            return "(when (at start " + condition + ") " + Printer.conjunction(Printer.timed("at end", effects)) + ")";
        }
    }

    /** Effects that apply for all objects. */
    record ForEach(List<TypedName> variables, List<Effect> effects) implements Effect {
        public ForEach {
            variables = List.copyOf(variables);
            effects = List.copyOf(effects);
        }

        @Override
        public String toString() {
            return "(forall (" + Printer.typed(variables) + ") " + Printer.conjunction(effects) + ")";
        }
    }
}
