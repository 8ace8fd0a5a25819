package merlin4j.knowledge.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.MetricEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.RuleEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/** Entries as PDDL text, which is how every durable store and the wire hold them. */
public final class EntryText {
    private static final List<Class<? extends Entry>> KINDS = List.of(
            TypeEntry.class,
            ObjectEntry.class,
            PredicateEntry.class,
            FunctionEntry.class,
            RuleEntry.class,
            ActionEntry.class,
            GoalEntry.class,
            MetricEntry.class,
            FactEntry.class,
            ValueEntry.class,
            NoteEntry.class);

    private EntryText() {}

    /** What the text saves or deletes; {@code (not (p))} does the opposite to {@code (p)}. Nothing is type-checked. */
    public static List<Change> changes(String text, String calledIt, boolean saves) {
        Excerpt excerpt = new Source(calledIt, text).whole();
        Fragments.Section section = new Fragments(Vocabulary.OPEN).section(excerpt);
        if (section.keyword().equals(":note")) {
            String hex = section.contents().get(1).toString();
            if (!hex.matches("x[0-9a-f]*") || hex.length() % 2 == 0) {
                throw excerpt.at(0).error("a note's text is x followed by hexadecimal bytes");
            }
            return List.of(new Change(
                    saves,
                    new NoteEntry(
                            section.contents().get(0).toString(),
                            new String(HexFormat.of().parseHex(hex.substring(1)), UTF_8))));
        }
        List<Change> changes = new ArrayList<>();
        for (Object item : section.contents()) {
            changes.add(
                    item instanceof Effect fact
                            ? FactChanges.of(fact, saves)
                            : new Change(saves, entry(section.keyword(), item)));
        }
        return changes;
    }

    private static Entry entry(String keyword, Object item) {
        if (item instanceof TypedName name) {
            return keyword.equals(":types") ? new TypeEntry(name) : new ObjectEntry(name);
        } else if (item instanceof Signature signature) {
            return keyword.equals(":predicates") ? new PredicateEntry(signature) : new FunctionEntry(signature);
        } else if (item instanceof Action action) {
            return new ActionEntry(action);
        } else if (item instanceof Derivation rule) {
            return new RuleEntry(rule);
        }
        return item instanceof Metric metric ? new MetricEntry(metric) : new GoalEntry((Condition) item);
    }

    /** Reads what {@link Entry#toString} wrote. */
    public static Entry parse(String text) {
        return changes(text, "stored entry", true).get(0).entry();
    }

    /** Reads what {@link Change#toString} wrote. */
    public static Change parseChange(String line) {
        return new Change(line.startsWith("+"), parse(line.substring(1)));
    }

    /** A change a line, since actions, which span lines, mean the same on one. */
    public static String lines(List<Change> changes) {
        return changes.stream()
                .map(change -> change.toString().replace('\n', ' '))
                .collect(Collectors.joining("\n"));
    }

    /** A fact with variables, such as {@code (person_at ?p kitchen)}. */
    public static Atom pattern(String text) {
        Excerpt excerpt = new Source("pattern", text).whole();
        if (new Fragments(Vocabulary.OPEN).condition(excerpt) instanceof Atom atom) {
            return atom;
        }
        throw excerpt.at(0).error("a pattern is one fact with variables, such as (person_at ?p kitchen)");
    }

    /** Entries of a lower rank never refer to those of a higher one. */
    public static int rank(Entry entry) {
        return KINDS.indexOf(entry.getClass());
    }

    /** The same for two entries if saving one replaces the other. */
    public static String key(Entry entry) {
        return rank(entry) + " " + identity(entry);
    }

    private static String identity(Entry entry) {
        if (entry instanceof ValueEntry value) {
            return value.fluent().toString();
        }
        boolean byText = entry instanceof FactEntry || entry instanceof GoalEntry || entry instanceof RuleEntry;
        return byText ? entry.toString() : name(entry);
    }

    /** What a DAO finds it by: its own name, or that of its predicate or function. */
    public static String name(Entry entry) {
        if (entry instanceof FactEntry fact) {
            return fact.fact().predicate();
        } else if (entry instanceof ValueEntry value) {
            return value.fluent().function();
        } else if (entry instanceof TypeEntry type) {
            return type.type().name();
        } else if (entry instanceof ObjectEntry object) {
            return object.object().name();
        } else if (entry instanceof PredicateEntry predicate) {
            return predicate.predicate().name();
        } else if (entry instanceof FunctionEntry function) {
            return function.function().name();
        } else if (entry instanceof ActionEntry action) {
            return action.action().name();
        } else if (entry instanceof RuleEntry rule) {
            return rule.rule().head().name();
        } else if (entry instanceof NoteEntry note) {
            return note.key();
        }
        return entry instanceof GoalEntry goal && goal.goal() instanceof Atom atom ? atom.predicate() : "";
    }
}
