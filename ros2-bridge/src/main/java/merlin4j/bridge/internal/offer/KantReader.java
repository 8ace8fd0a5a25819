package merlin4j.bridge.internal.offer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.bridge.internal.KantNotes;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Relation;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.ros2.Message;

/** Reads one of KANT's messages as an entry, and collects the declarations that it refers to and the store lacks. */
final class KantReader {
    private final KnowledgeBase knowledge;
    private final KantNotes notes;
    private final Set<String> declared;
    private final Set<Change> needed = new LinkedHashSet<>();

    /** {@code declared} are the predicates of the mission file, which no client may replace. */
    KantReader(KnowledgeBase knowledge, Set<String> declared) {
        this.knowledge = knowledge;
        this.declared = declared;
        notes = new KantNotes(knowledge);
    }

    /** KANT saves what a thing refers to along with it. */
    Batch saving(Entry entry) {
        return Batch.of(Stream.concat(needed.stream(), Stream.of(Change.save(entry)))
                .distinct()
                .toList());
    }

    /** Throws an {@link IllegalArgumentException} if the message is not PDDL. */
    Entry entry(String kind, Message message) {
        return switch (kind) {
            case "type" -> {
                String name = name("type", message);
                // KANT knows no parents, and must not take one away.
                yield new Entry.TypeEntry(knowledge.types().get(name).orElse(TypedName.of(name, TypedName.OBJECT)));
            }
            case "object" -> new Entry.ObjectEntry(typed("", message));
            case "predicate" -> new Entry.PredicateEntry(signature(message));
            case "proposition" -> {
                Atom atom = atom(message, "");
                yield message.flag("is_goal") ? new Entry.GoalEntry(atom) : new Entry.FactEntry(atom);
            }
            default -> new Entry.ActionEntry(action(message));
        };
    }

    private String name(String kind, Message named) {
        String name = Names.fold(named.text("name"));
        if (!Names.isName(name)) {
            throw new IllegalArgumentException("'" + named.text("name") + "' is not a PDDL name");
        }
        notes.spell(kind, named.text("name")).forEach(needed::add);
        return name;
    }

    private String type(Message type) {
        String name = name("type", type);
        if (!name.equals(TypedName.OBJECT) && knowledge.types().get(name).isEmpty()) {
            needed.add(Change.save(new Entry.TypeEntry(TypedName.of(name, TypedName.OBJECT))));
        }
        return name;
    }

    private TypedName typed(String prefix, Message object) {
        return TypedName.of(
                prefix + name(prefix.isEmpty() ? "object" : "parameter", object), type(object.message("type")));
    }

    private Signature signature(Message predicate) {
        List<String> types =
                predicate.messages("types").stream().map(this::type).toList();
        String name = name("predicate", predicate);
        Optional<Signature> known = knowledge.predicates().get(name);
        if (known.filter(same ->
                        same.parameters().stream().map(TypedName::type).toList().equals(types))
                .isPresent()) {
            return known.get();
        }
        Signature given = Signature.of(name, types.toArray(String[]::new));
        if (known.isEmpty() || !declared.contains(name)) {
            // The facts and actions of the old one go with it.
            known.ifPresent(old -> needed.add(Change.delete(new Entry.PredicateEntry(old))));
            needed.add(Change.save(new Entry.PredicateEntry(given)));
        }
        return given;
    }

    private Atom atom(Message literal, String prefix) {
        Signature signature = signature(literal.message("predicate"));

        List<TypedName> terms = literal.messages("objects").stream()
                .map(object -> typed(prefix, object))
                .toList();
        terms.stream()
                .filter(term -> prefix.isEmpty()
                        && !Snapshot.of(knowledge).vocabulary().objects().containsKey(term.name()))
                .forEach(term -> needed.add(Change.save(new Entry.ObjectEntry(term))));
        return new Atom(signature.name(), terms.stream().map(TypedName::name).toList());
    }

    private Action action(Message action) {
        List<TypedName> parameters = action.messages("parameters").stream()
                .map(parameter -> typed("?", parameter))
                .toList();
        boolean durative = action.flag("durative");
        checkTimes(action.messages("coditions"), durative ? List.of("at start", "over all", "at end") : List.of(""));
        checkTimes(action.messages("effects"), durative ? List.of("at start", "over all", "at end") : List.of(""));
        String name = name("action", action);
        // MERLIN2 applies such an effect at the start, and its opposite at the end.
        List<Effect> lasting = effects(action, "over all");
        notes.noteLasting(name, lasting).forEach(needed::add);
        if (!durative) {
            return new Action.Simple(name, parameters, condition(action, ""), effects(action, ""));
        }
        return new Action.Durative(
                name,
                parameters,
                List.of(new Action.DurationBound(Relation.EQUAL, new Expression.Constant(action.number("duration")))),
                condition(action, "at start"),
                condition(action, "over all"),
                condition(action, "at end"),
                Stream.concat(effects(action, "at start").stream(), lasting.stream())
                        .toList(),
                Stream.concat(lasting.stream().map(KantNotes::opposite), effects(action, "at end").stream())
                        .toList());
    }

    private static void checkTimes(List<Message> literals, List<String> allowed) {
        for (Message literal : literals) {
            if (!allowed.contains(literal.text("time"))) {
                throw new IllegalArgumentException(
                        "the time '" + literal.text("time") + "' of '" + literal.text("predicate.name") + "' must be "
                                + (allowed.size() == 1 ? "empty" : "one of " + allowed));
            }
        }
    }

    private Condition condition(Message action, String time) {
        return Condition.all(action.messages("coditions").stream()
                .filter(literal -> literal.text("time").equals(time))
                .<Condition>map(literal ->
                        literal.flag("is_negative") ? new Condition.Not(atom(literal, "?")) : atom(literal, "?"))
                .toList());
    }

    private List<Effect> effects(Message action, String time) {
        return action.messages("effects").stream()
                .filter(literal -> literal.text("time").equals(time))
                .<Effect>map(literal -> literal.flag("is_negative")
                        ? new Effect.Delete(atom(literal, "?"))
                        : new Effect.Add(atom(literal, "?")))
                .toList();
    }
}
