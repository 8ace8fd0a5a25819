package merlin4j.bridge.internal.offer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.bridge.internal.KantNotes;
import merlin4j.knowledge.Entry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Relation;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import org.jspecify.annotations.Nullable;

/** Puts knowledge into KANT's messages. What they cannot carry whole is left out, with all that refers to it. */
final class KantWriter {
    private final Map<String, TypedName> types;
    private final Map<String, TypedName> objects;
    private final Map<String, Signature> predicates;
    private final Set<String> derived;
    private final KantNotes notes;

    KantWriter(List<Entry> entries, KantNotes notes) {
        this.notes = notes;
        types = index(entries, Entry.TypeEntry.class, Entry.TypeEntry::type, TypedName::name);
        objects = index(entries, Entry.ObjectEntry.class, Entry.ObjectEntry::object, TypedName::name);
        predicates = index(entries, Entry.PredicateEntry.class, Entry.PredicateEntry::predicate, Signature::name);
        derived = entries.stream()
                .filter(Entry.RuleEntry.class::isInstance)
                .map(entry -> ((Entry.RuleEntry) entry).rule().head().name())
                .collect(Collectors.toSet());
    }

    private static <E, T> Map<String, T> index(
            List<Entry> entries, Class<E> kind, Function<E, T> content, Function<T, String> name) {
        return entries.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .map(content)
                .collect(Collectors.toMap(name, item -> item));
    }

    /** The fields of the entry's message; empty if it has none. */
    Optional<Map<String, ?>> fields(Entry entry) {
        try {
            if (entry instanceof Entry.TypeEntry type) {
                return Optional.of(type(TypedName.of("", type.type().name())));
            } else if (entry instanceof Entry.ObjectEntry object) {
                return Optional.of(object(object.object()));
            } else if (entry instanceof Entry.PredicateEntry predicate) {
                return Optional.of(predicate(predicate.predicate().name()));
            } else if (entry instanceof Entry.FactEntry fact) {
                return Optional.of(atom(fact.fact(), objects, Map.of("is_goal", false)));
            } else if (entry instanceof Entry.GoalEntry goal && goal.goal() instanceof Atom atom) {
                return Optional.of(atom(atom, objects, Map.of("is_goal", true)));
            }
            return entry instanceof Entry.ActionEntry action ? Optional.of(action(action.action())) : Optional.empty();
        } catch (Beyond e) {
            return Optional.empty();
        }
    }

    /** Thrown where KANT has no words for something. */
    private static final class Beyond extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Beyond() {
            super(null, null, false, false);
        }
    }

    private Map<String, ?> type(TypedName typed) {
        TypedName declared = types.get(typed.type());
        if (typed.types().size() > 1 || (declared != null && !declared.type().equals(TypedName.OBJECT))) {
            throw new Beyond();
        }
        return Map.of("name", notes.spelling("type", typed.type()));
    }

    private Map<String, ?> object(@Nullable TypedName object) {
        if (object == null) {
            throw new Beyond();
        }
        return Map.of(
                "name",
                notes.spelling(
                        object.name().startsWith("?") ? "parameter" : "object",
                        object.name().replace("?", "")),
                "type",
                type(object));
    }

    private Map<String, ?> predicate(String name) {
        Signature signature = predicates.get(name);
        if (signature == null || derived.contains(name)) {
            throw new Beyond();
        }
        return Map.of(
                "name",
                notes.spelling("predicate", name),
                "types",
                signature.parameters().stream().map(this::type).toList());
    }

    private Map<String, ?> atom(Atom atom, Map<String, TypedName> terms, Map<String, ?> more) {
        Map<String, Object> fields = new HashMap<>(more);
        fields.put("predicate", predicate(atom.predicate()));
        fields.put(
                "objects",
                atom.arguments().stream().map(term -> object(terms.get(term))).toList());
        return fields;
    }

    private Map<String, ?> action(Action action) {
        boolean durative = action instanceof Action.Durative;
        Map<String, TypedName> terms =
                action.parameters().stream().collect(Collectors.toMap(TypedName::name, term -> term));
        return Map.of(
                "name",
                notes.spelling("action", action.name()),
                "durative",
                durative,
                "duration",
                durative ? duration(action.duration()) : 0,
                "parameters",
                action.parameters().stream().map(this::object).toList(),
                "coditions",
                Stream.of(
                                conditions(action.atStart(), durative ? "at start" : "", terms),
                                conditions(action.overAll(), "over all", terms),
                                conditions(action.atEnd(), "at end", terms))
                        .flatMap(List::stream)
                        .toList(),
                "effects",
                Stream.concat(
                                action.startEffects().stream()
                                        .map(effect -> effect(
                                                effect,
                                                notes.isLasting(action.name(), effect) ? "over all" : "at start",
                                                terms)),
                                action.endEffects().stream()
                                        .filter(effect -> !notes.isLasting(action.name(), KantNotes.opposite(effect)))
                                        .map(effect -> effect(effect, durative ? "at end" : "", terms)))
                        .toList());
    }

    private static int duration(List<Action.DurationBound> bounds) {
        if (bounds.size() == 1
                && bounds.get(0).relation() == Relation.EQUAL
                && bounds.get(0).limit() instanceof Expression.Constant seconds
                && seconds.value() == (int) seconds.value()) {
            return (int) seconds.value();
        }
        throw new Beyond();
    }

    private List<Map<String, ?>> conditions(Condition whole, String time, Map<String, TypedName> terms) {
        List<Map<String, ?>> literals = new ArrayList<>();
        for (Condition part : Formulas.conjuncts(whole)) {
            if (!((part instanceof Condition.Not not ? not.negated() : part) instanceof Atom atom)) {
                throw new Beyond();
            }
            literals.add(atom(atom, terms, Map.of("time", time, "is_negative", part instanceof Condition.Not)));
        }
        return literals;
    }

    private Map<String, ?> effect(Effect effect, String time, Map<String, TypedName> terms) {
        if (effect instanceof Effect.Add add) {
            return atom(add.atom(), terms, Map.of("time", time, "is_negative", false));
        } else if (effect instanceof Effect.Delete delete) {
            return atom(delete.atom(), terms, Map.of("time", time, "is_negative", true));
        }
        throw new Beyond();
    }
}
