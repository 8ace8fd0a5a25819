package merlin4j.executive.spi;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.executive.Context;
import merlin4j.input.spi.Excerpt;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Effect;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** What the steps {@code add} and {@code remove} change: facts, values, objects, and for a removal every match of a pattern. */
public final class Edits {
    private static final Pattern OBJECTS = Pattern.compile("(?is)\\s*\\(\\s*:objects\\s.*");

    private Edits() {}

    public static boolean declaresObjects(String text) {
        return OBJECTS.matcher(text).matches();
    }

    public static List<TypedName> objects(Fragments fragments, Excerpt text) {
        return fragments.section(text).contents().stream()
                .map(TypedName.class::cast)
                .toList();
    }

    /** A fact in which a removal may have variables. */
    public static Effect pattern(Fragments fragments, Excerpt text, boolean adds) {
        List<TypedName> given = fragments.freeVariables();
        Stream<TypedName> free = adds
                ? Stream.empty()
                : Query.variablesIn(text.text()).stream()
                        .filter(variable ->
                                given.stream().noneMatch(other -> other.name().equals(variable.name())));
        return new Fragments(
                        fragments.vocabulary(),
                        Stream.concat(given.stream(), free).toList())
                .fact(text);
    }

    /** A later text may name the objects that an earlier one declares. */
    public static List<Change> of(List<String> texts, boolean adds, Context context) {
        Snapshot known = Snapshot.of(context.knowledge());
        List<Change> all = new ArrayList<>();
        for (String text : texts) {
            String formula = new Template(text).asFormula(context);
            List<Change> changes =
                    declaresObjects(formula) ? ofObjects(formula, adds, known) : ofFact(formula, adds, known);
            all.addAll(changes);
            if (declaresObjects(formula)) {
                known = supposing(known, changes);
            }
        }
        return all;
    }

    /** The knowledge as it would be after the changes, which are not stored. */
    public static Snapshot supposing(Snapshot known, List<Change> changes) {
        return changes.isEmpty()
                ? known
                : known.apply(Batch.of(changes), Instant.EPOCH).after();
    }

    private static List<Change> ofFact(String formula, boolean adds, Snapshot known) {
        Effect fact = Template.read(formula, known, (fragments, text) -> pattern(fragments, text, adds));
        if (Query.variablesIn(formula).isEmpty()) {
            return List.of(FactChanges.of(fact, adds));
        }
        if (fact instanceof Effect.Add pattern) {
            return known.query(pattern.atom()).stream().map(Change::remove).toList();
        }
        throw new AbortException(Cause.CONDITION_UNMET, formula + ": only a plain fact can be removed by a pattern");
    }

    /** An object that is known keeps its type, so that a guest who is named as a room is does not replace the room. */
    private static List<Change> ofObjects(String formula, boolean adds, Snapshot known) {
        List<Change> changes = new ArrayList<>();
        Map<String, String> spellings = Spellings.in(formula);
        for (TypedName object : Template.read(formula, known, Edits::objects)) {
            TypedName old = known.vocabulary().objects().get(object.name());
            if (old != null && !known.vocabulary().types().fits(old.types(), object.types())) {
                throw new AbortException(
                        Cause.CONDITION_UNMET,
                        "'" + object.name() + "' is already known, and is of type " + old.type());
            } else if (!adds || old == null) {
                changes.add(new Change(adds, new ObjectEntry(object)));
                if (!adds || spellings.containsKey(object.name())) {
                    changes.add(new Change(
                            adds,
                            Spellings.note(spellings.getOrDefault(object.name(), object.name()))
                                    .entry()));
                }
            }
        }
        return changes;
    }
}
