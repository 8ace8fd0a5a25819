package merlin4j.pddl.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;

/** The pieces of PDDL text that several records print. */
public final class Printer {
    private Printer() {}

    public static String list(String head, Collection<?> items) {
        StringBuilder text = new StringBuilder("(").append(head);
        for (Object item : items) {
            text.append(' ').append(item);
        }
        return text.append(')').toString();
    }

    public static String conjunction(List<?> items) {
        return items.size() == 1 ? items.get(0).toString() : list("and", items);
    }

    public static String value(Fluent fluent, double value) {
        return "(= " + fluent + " " + Quantities.format(value) + ")";
    }

    public static boolean untyped(List<TypedName> names) {
        return names.stream().allMatch(name -> name.type().equals(TypedName.OBJECT));
    }

    public static String typed(List<TypedName> names) {
        Function<TypedName, String> spelling = untyped(names) ? TypedName::name : TypedName::toString;
        return names.stream().map(spelling).collect(Collectors.joining(" "));
    }

    /** The effects of a durative action, each under its time. */
    public static List<String> timed(String time, List<Effect> effects) {
        List<String> lines = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof ForEach each && Formulas.looksBack(each)) {
                lines.add(
                        "(forall (" + typed(each.variables()) + ") " + conjunction(timed(time, each.effects())) + ")");
            } else {
                lines.add(effect instanceof WhenStarted ? effect.toString() : "(" + time + " " + effect + ")");
            }
        }
        return lines;
    }

    public static String action(Action action) {
        String head = action.name() + "\n  :parameters (" + typed(action.parameters()) + ")";
        if (action instanceof Simple) {
            return "(:action " + head + "\n  :precondition " + action.atStart() + "\n  :effect "
                    + list("and", action.endEffects()) + ")";
        }
        List<String> conditions = new ArrayList<>();
        Formulas.conjuncts(action.atStart()).forEach(part -> conditions.add("(at start " + part + ")"));
        Formulas.conjuncts(action.overAll()).forEach(part -> conditions.add("(over all " + part + ")"));
        Formulas.conjuncts(action.atEnd()).forEach(part -> conditions.add("(at end " + part + ")"));
        List<String> effects = timed("at start", action.startEffects());
        effects.addAll(timed("at end", action.endEffects()));
        return "(:durative-action " + head + "\n  :duration " + conjunction(action.duration()) + "\n  :condition "
                + list("and", conditions) + "\n  :effect " + list("and", effects) + ")";
    }
}
