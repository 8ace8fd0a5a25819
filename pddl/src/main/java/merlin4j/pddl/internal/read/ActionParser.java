package merlin4j.pddl.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression.Elapsed;
import merlin4j.pddl.Relation;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;

/** Reads {@code :action} and {@code :durative-action}. */
final class ActionParser {
    private static final String START = "at start";
    private static final String THROUGHOUT = "over all";
    private static final String END = "at end";

    /** One part of a condition or an effect, and the time at which it stands. */
    private record Timed<T>(String time, T part) {}

    private ActionParser() {}

    static Action parse(Form form, FormulaParser outer) {
        if (!form.head().equals(":action") && !form.head().equals(":durative-action")) {
            throw form.error("expected (:action ...) or (:durative-action ...)");
        }
        if (form.tail().isEmpty()) {
            throw form.error("the action has no name");
        }
        boolean durative = form.head().equals(":durative-action");
        String name = form.tail().get(0).name();
        Map<String, Form> fields = fields(
                form,
                durative
                        ? List.of(":parameters", ":duration", ":condition", ":effect")
                        : List.of(":parameters", ":precondition", ":effect"));
        Form nothing = new Form("", List.of(), form.text(), form.offset());
        List<TypedName> parameters = outer.variables(fields.getOrDefault(":parameters", nothing));
        FormulaParser parser = outer.with(parameters);
        Form effect = fields.getOrDefault(":effect", nothing);
        if (!durative) {
            Condition precondition = outer.diagnostics()
                    .attempt(() -> parser.condition(fields.getOrDefault(":precondition", nothing)))
                    .orElse(new And(List.of()));
            return new Simple(name, parameters, precondition, parser.effects(effect));
        }
        Form duration = fields.get(":duration");
        if (duration == null) {
            throw form.position()
                    .error("the durative action '" + name + "' has no duration", "Add :duration (= ?duration 10).");
        }
        List<Timed<Condition>> conditions = conditions(fields.getOrDefault(":condition", nothing), parser);
        List<Timed<Effect>> effects = effects(effect, parser.allowing(Elapsed.DURATION));
        return new Durative(
                name,
                parameters,
                bounds(duration, parser),
                Condition.all(at(START, conditions)),
                Condition.all(at(THROUGHOUT, conditions)),
                Condition.all(at(END, conditions)),
                at(START, effects),
                at(END, effects));
    }

    private static Map<String, Form> fields(Form action, List<String> known) {
        Map<String, Form> fields = new HashMap<>();
        List<Form> items = action.items();
        for (int i = 2; i < items.size(); i += 2) {
            Form key = items.get(i);
            if (key.isList()) {
                throw key.position()
                        .error(
                                "expected one of " + String.join(" ", known),
                                "Check the brackets, or join several parts with (and ...).");
            } else if (!known.contains(key.word())) {
                throw key.position().unknown("part of an action", key.word(), known);
            } else if (i + 1 == items.size()) {
                throw key.error("nothing follows '" + key.word() + "'");
            } else if (fields.put(key.word(), items.get(i + 1)) != null) {
                throw key.error("'" + key.word() + "' is given twice");
            }
        }
        return fields;
    }

    private static List<DurationBound> bounds(Form form, FormulaParser parser) {
        if (form.items().isEmpty() || form.head().equals("and")) {
            return form.tail().stream()
                    .flatMap(part -> bounds(part, parser).stream())
                    .toList();
        }
        if (form.head().equals("at")) {
            if (!time(form).equals(START)) {
                throw form.error("duration constraints 'at end' are not supported");
            }
            return bounds(form.tail().get(1), parser);
        }
        Optional<Relation> relation = FormulaParser.spelt(Relation.values(), form.head());
        if (relation.isEmpty()
                || form.head().equals("<")
                || form.head().equals(">")
                || !form.operands(2).get(0).word().equals("?duration")) {
            throw form.error("expected (= ?duration ...), (<= ?duration ...) or (>= ?duration ...)");
        }
        return List.of(
                new DurationBound(relation.get(), parser.expression(form.tail().get(1))));
    }

    private static List<Timed<Condition>> conditions(Form form, FormulaParser parser) {
        if (form.items().isEmpty() || form.head().equals("and")) {
            return parser.diagnostics().each(form.tail(), part -> conditions(part, parser)).stream()
                    .flatMap(List::stream)
                    .toList();
        }
        if (form.head().equals("forall")) {
            List<TypedName> variables = parser.variables(form.operands(2).get(0));
            return conditions(form.tail().get(1), parser.with(variables)).stream()
                    .map(timed -> new Timed<Condition>(timed.time(), new Forall(variables, timed.part())))
                    .toList();
        }
        return List.of(new Timed<>(time(form), parser.condition(form.tail().get(1))));
    }

    private static List<Timed<Effect>> effects(Form form, FormulaParser parser) {
        if (form.items().isEmpty() || form.head().equals("and")) {
            return parser.diagnostics().each(form.tail(), part -> effects(part, parser)).stream()
                    .flatMap(List::stream)
                    .toList();
        }
        if (form.head().equals("forall")) {
            List<TypedName> variables = parser.variables(form.operands(2).get(0));
            List<Timed<Effect>> inner = effects(form.tail().get(1), parser.with(variables));
            return Stream.of(START, END)
                    .filter(time -> !at(time, inner).isEmpty())
                    .map(time -> new Timed<Effect>(time, new ForEach(variables, at(time, inner))))
                    .toList();
        }
        if (form.head().equals("when")) {
            return conditional(form, parser);
        }
        if (form.head().equals("increase") || form.head().equals("decrease")) {
            // Reading it refuses #t by name; anything else here merely lacks its time.
            parser.effects(form);
        }
        String time = time(form);
        if (time.equals(THROUGHOUT)) {
            throw form.error("an effect happens 'at start' or 'at end', not 'over all'");
        }
        return parser.effects(form.tail().get(1)).stream()
                .map(effect -> new Timed<>(time, effect))
                .toList();
    }

    private static List<Timed<Effect>> conditional(Form form, FormulaParser parser) {
        List<Timed<Condition>> conditions = conditions(form.operands(2).get(0), parser.allowing(null));
        List<Timed<Effect>> effects = effects(form.tail().get(1), parser);
        if (!at(THROUGHOUT, conditions).isEmpty()) {
            throw form.error("conditional effects with an 'over all' condition are not supported");
        }
        Condition early = Condition.all(at(START, conditions));
        List<Timed<Effect>> result = new ArrayList<>();
        if (!at(START, effects).isEmpty()) {
            if (!at(END, conditions).isEmpty()) {
                throw form.error("an effect 'at start' cannot depend on a condition 'at end'");
            }
            result.add(new Timed<>(START, new When(early, at(START, effects))));
        }
        List<Effect> late = at(END, effects);
        if (!late.isEmpty() && !at(END, conditions).isEmpty()) {
            if (late.stream().anyMatch(Formulas::looksBack)) {
                throw form.error("a condition 'at start' nested inside a condition 'at end' is not supported");
            }
            late = List.of(new When(Condition.all(at(END, conditions)), late));
        }
        if (!late.isEmpty() && !at(START, conditions).isEmpty()) {
            late = List.of(new WhenStarted(early, late));
        }
        late.forEach(effect -> result.add(new Timed<>(END, effect)));
        return result;
    }

    private static String time(Form form) {
        if (form.head().equals("preference")) {
            throw form.unsupported("preferences");
        }
        String time = form.tail().size() > 1 && form.tail().get(1).isList()
                ? form.head() + " " + form.tail().get(0).word()
                : "";
        if (!List.of(START, THROUGHOUT, END).contains(time)) {
            throw form.position()
                    .error(
                            "in a durative action this needs a time",
                            "Wrap it in (at start ...), (over all ...) or (at end ...).");
        }
        form.operands(2);
        return time;
    }

    private static <T> List<T> at(String time, List<Timed<T>> parts) {
        return parts.stream()
                .filter(timed -> timed.time().equals(time))
                .map(Timed::part)
                .toList();
    }
}
