package merlin4j.pddl;

import java.util.List;
import merlin4j.input.spi.Names;
import merlin4j.pddl.internal.Printer;

/** What the robot can do. A simple action is seen as one whose precondition is at its start and its effects at its end. */
public sealed interface Action {
    /** In lower case. */
    String name();

    /** In order, each name with its {@code ?}. */
    List<TypedName> parameters();

    /** What must hold for a step to start. */
    Condition atStart();

    /** What must hold for as long as a step runs. */
    default Condition overAll() {
        return new Condition.And(List.of());
    }

    /** What must hold for a step to end well. */
    default Condition atEnd() {
        return new Condition.And(List.of());
    }

    /** Applied when a step starts, and taken back if it does not succeed. */
    default List<Effect> startEffects() {
        return List.of();
    }

    /** Applied only when a step succeeds. */
    List<Effect> endEffects();

    /** Bounds that must all hold; a simple action has none. */
    default List<DurationBound> duration() {
        return List.of();
    }

    /** A PDDL {@code :action}. */
    record Simple(String name, List<TypedName> parameters, Condition atStart, List<Effect> endEffects)
            implements Action {
        public Simple {
            name = Names.fold(name);
            parameters = List.copyOf(parameters);
            endEffects = List.copyOf(endEffects);
        }

        @Override
        public String toString() {
            return Printer.action(this);
        }
    }

    /** A PDDL {@code :durative-action}. */
    record Durative(
            String name,
            List<TypedName> parameters,
            List<DurationBound> duration,
            Condition atStart,
            Condition overAll,
            Condition atEnd,
            List<Effect> startEffects,
            List<Effect> endEffects)
            implements Action {
        public Durative {
            name = Names.fold(name);
            parameters = List.copyOf(parameters);
            duration = List.copyOf(duration);
            startEffects = List.copyOf(startEffects);
            endEffects = List.copyOf(endEffects);
        }

        @Override
        public String toString() {
            return Printer.action(this);
        }
    }

    /** A limit on {@code ?duration}, worked out in the state where the step starts. */
    record DurationBound(Relation relation, Expression limit) {
        @Override
        public String toString() {
            return "(" + relation + " ?duration " + limit + ")";
        }
    }
}
