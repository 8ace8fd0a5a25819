package merlin4j.knowledge.internal.mongo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Relation;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import org.bson.types.ObjectId;

/** Turns entries into KANT's documents and back. An entry that would not come back the same is kept as text instead. */
final class KantLayout {
    /** In the order of loading. */
    static final List<Class<? extends Documents.EntryDocument>> COLLECTIONS = List.of(
            Documents.TypeDocument.class,
            Documents.ObjectDocument.class,
            Documents.PredicateDocument.class,
            Documents.PropositionDocument.class,
            Documents.ActionDocument.class,
            Documents.TextDocument.class);

    /** KANT's references respect letter case, so a name is written as the database already spells it. */
    private final Map<String, String> spellings = new HashMap<>();

    void noteSpelling(Documents.EntryDocument document) {
        if (document instanceof Documents.NamedDocument named
                && !Names.fold(named.name).equals(named.name)) {
            spellings.put(document.getClass().getName() + Names.fold(named.name), named.name);
        }
    }

    private String spelt(Class<?> kind, String name) {
        return spellings.getOrDefault(kind.getName() + name, name);
    }

    private List<String> spelt(Class<?> kind, Stream<String> names) {
        return names.map(name -> spelt(kind, name)).toList();
    }

    Documents.EntryDocument document(Entry entry) {
        return inKantForm(entry)
                .filter(document -> entry(document).equals(entry))
                .orElseGet(() -> asText(entry));
    }

    /** Every document that an entry under this key might be held in. */
    List<Documents.EntryDocument> places(Entry entry) {
        return Stream.concat(inKantForm(entry).stream(), Stream.of(asText(entry)))
                .toList();
    }

    private static Documents.EntryDocument asText(Entry entry) {
        Documents.TextDocument text = new Documents.TextDocument();
        text.name = hash(entry).toHexString();
        text.pddl = entry.toString();
        return text;
    }

    /** The same entry always gets the same id, so that writing it twice makes one document. */
    private static ObjectId hash(Entry entry) {
        try {
            return new ObjectId(Arrays.copyOf(
                    MessageDigest.getInstance("SHA-256")
                            .digest(EntryText.key(entry).getBytes(UTF_8)),
                    12));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private Optional<Documents.EntryDocument> inKantForm(Entry entry) {
        Documents.NamedDocument named;
        if (entry instanceof TypeEntry type) {
            Documents.TypeDocument document = new Documents.TypeDocument();
            document.parents = type.type().types();
            named = document;
        } else if (entry instanceof ObjectEntry object) {
            Documents.ObjectDocument document = new Documents.ObjectDocument();
            document.type = typeOf(object.object());
            named = document;
        } else if (entry instanceof PredicateEntry predicate) {
            Documents.PredicateDocument document = new Documents.PredicateDocument();
            document.types = predicate.predicate().parameters().stream()
                    .map(this::typeOf)
                    .toList();
            document.variables = predicate.predicate().parameters().stream()
                    .map(TypedName::name)
                    .toList();
            named = document;
        } else if (entry instanceof ActionEntry action) {
            named = action(action.action());
        } else {
            Condition atom = entry instanceof FactEntry fact
                    ? fact.fact()
                    : entry instanceof GoalEntry goal ? goal.goal() : null;
            return atom instanceof Atom proposition ? Optional.of(proposition(entry, proposition)) : Optional.empty();
        }
        named.name = spelt(named.getClass(), EntryText.name(entry));
        return Optional.of(named);
    }

    private String typeOf(TypedName name) {
        return spelt(Documents.TypeDocument.class, name.types().get(0));
    }

    private Documents.EntryDocument proposition(Entry entry, Atom atom) {
        Documents.PropositionDocument document = new Documents.PropositionDocument();
        document.id = hash(entry);
        document.predicate = spelt(Documents.PredicateDocument.class, atom.predicate());
        document.objects = spelt(Documents.ObjectDocument.class, atom.arguments().stream());
        document.isGoal = entry instanceof GoalEntry;
        return document;
    }

    private Documents.ActionDocument action(Action action) {
        Documents.ActionDocument document = new Documents.ActionDocument();
        document.durative = action instanceof Durative;
        document.duration = Formulas.find(action.duration(), Constant.class).stream()
                .findFirst()
                .map(number -> (int) number.value())
                .orElse(document.duration);
        document.predicates = spelt(
                Documents.PredicateDocument.class,
                Formulas.find(action, Atom.class).stream().map(Atom::predicate).distinct());
        document.parameters = action.parameters().stream().map(this::parameter).toList();
        BiFunction<String, List<?>, Stream<Documents.LiteralDocument>> literals = (time, parts) -> parts.stream()
                .flatMap(part -> Formulas.find(part, Atom.class).stream()
                        .map(atom -> literal(
                                document.durative ? time : "",
                                part instanceof Not || part instanceof Delete,
                                atom,
                                action)));
        document.conditions = Stream.of(
                        literals.apply("at start", Formulas.conjuncts(action.atStart())),
                        literals.apply("over all", Formulas.conjuncts(action.overAll())),
                        literals.apply("at end", Formulas.conjuncts(action.atEnd())))
                .flatMap(group -> group)
                .toList();
        document.effects = Stream.concat(
                        literals.apply("at start", action.startEffects()),
                        literals.apply("at end", action.endEffects()))
                .toList();
        return document;
    }

    private Documents.ParameterDocument parameter(TypedName variable) {
        Documents.ParameterDocument document = new Documents.ParameterDocument();
        document.name = variable.name().replace("?", "");
        document.type = typeOf(variable);
        return document;
    }

    private Documents.LiteralDocument literal(String time, boolean negative, Atom atom, Action action) {
        Documents.LiteralDocument document = new Documents.LiteralDocument();
        document.time = time;
        document.isNegative = negative;
        document.predicate = spelt(Documents.PredicateDocument.class, atom.predicate());
        document.parameters = atom.arguments().stream()
                .map(term -> parameter(action.parameters().stream()
                        .filter(one -> one.name().equals(term))
                        .findFirst()
                        .orElse(new TypedName(term, List.of()))))
                .toList();
        return document;
    }

    static Entry entry(Documents.EntryDocument document) {
        if (document instanceof Documents.TypeDocument type) {
            return new TypeEntry(new TypedName(type.name, type.parents));
        } else if (document instanceof Documents.ObjectDocument object) {
            return new ObjectEntry(TypedName.of(object.name, object.type));
        } else if (document instanceof Documents.PredicateDocument predicate) {
            return new PredicateEntry(new Signature(
                    predicate.name,
                    IntStream.range(0, predicate.types.size())
                            .mapToObj(i -> TypedName.of(
                                    predicate.variables.size() == predicate.types.size()
                                            ? predicate.variables.get(i)
                                            : "?x" + i,
                                    predicate.types.get(i)))
                            .toList()));
        } else if (document instanceof Documents.PropositionDocument proposition) {
            Atom atom = new Atom(proposition.predicate, proposition.objects);
            return proposition.isGoal ? new GoalEntry(atom) : new FactEntry(atom);
        }
        return document instanceof Documents.ActionDocument action
                ? new ActionEntry(action(action))
                : EntryText.parse(((Documents.TextDocument) document).pddl);
    }

    private static Action action(Documents.ActionDocument document) {
        List<TypedName> parameters = document.parameters.stream()
                .map(parameter -> TypedName.of("?" + parameter.name, parameter.type))
                .toList();
        Function<Documents.LiteralDocument, Atom> atom = literal -> new Atom(
                literal.predicate,
                literal.parameters.stream()
                        .map(parameter -> "?" + parameter.name)
                        .toList());
        if (document.durative) {
            requireTimes(document, document.conditions, List.of("at start", "over all", "at end"));
            requireTimes(document, document.effects, List.of("at start", "at end"));
        }
        BiPredicate<Documents.LiteralDocument, String> isAt =
                (literal, time) -> !document.durative || time.equals(literal.time);
        Function<String, Condition> conditions = time -> Condition.all(document.conditions.stream()
                .filter(literal -> isAt.test(literal, time))
                .<Condition>map(literal -> literal.isNegative ? new Not(atom.apply(literal)) : atom.apply(literal))
                .toList());
        Function<String, List<Effect>> effects = time -> document.effects.stream()
                .filter(literal -> isAt.test(literal, time))
                .<Effect>map(
                        literal -> literal.isNegative ? new Delete(atom.apply(literal)) : new Add(atom.apply(literal)))
                .toList();
        return document.durative
                ? new Durative(
                        document.name,
                        parameters,
                        List.of(new DurationBound(Relation.EQUAL, new Constant(document.duration))),
                        conditions.apply("at start"),
                        conditions.apply("over all"),
                        conditions.apply("at end"),
                        effects.apply("at start"),
                        effects.apply("at end"))
                : new Simple(document.name, parameters, conditions.apply(""), effects.apply(""));
    }

    private static void requireTimes(
            Documents.ActionDocument action, List<Documents.LiteralDocument> literals, List<String> times) {
        for (Documents.LiteralDocument literal : literals) {
            if (literal.time == null || !times.contains(literal.time)) {
                throw new IllegalArgumentException("in the durative action '" + action.name + "', the time of '"
                        + literal.predicate + "' must be one of " + times);
            }
        }
    }
}
