package merlin4j.knowledge.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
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
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Works out what a batch does to a snapshot. It publishes nothing, so a refusal needs no undoing. */
final class Transaction {
    private final TableSnapshot before;
    private final List<Change> made = new ArrayList<>();
    private final List<Entry> toRecheck = new ArrayList<>();
    private Provenance provenance = Provenance.UNKNOWN;
    private Declarations declarations;
    private Tables<Provenance> facts;
    private Tables<TableSnapshot.Reading> values;
    private Tables<String> notes;

    Transaction(TableSnapshot before) {
        this.before = before;
        this.declarations = before.declarations();
        this.facts = before.factRows;
        this.values = before.valueRows;
        this.notes = before.noteRows;
    }

    /** Returns the changes that took effect, or throws a {@link KnowledgeException}. */
    List<Change> apply(List<Change> changes, Provenance origin) {
        provenance = origin;
        for (Change change : changes) {
            if (change.saves()) {
                save(change.entry());
            } else {
                delete(change.entry());
            }
        }
        for (Entry entry : toRecheck) {
            if (entry.equals(stored(entry))) {
                recheck(entry);
            }
        }
        toRecheck.clear();
        List<Change> done = List.copyOf(made);
        made.clear();
        return done;
    }

    private void recheck(Entry entry) {
        try {
            EntryCheck.require(entry, declarations.vocabulary());
        } catch (KnowledgeException e) {
            throw new KnowledgeException(
                    e.kind(), "the new declaration does not suit what is already known: " + e.reason());
        }
    }

    TableSnapshot result() {
        return result(before.revision() + 1);
    }

    TableSnapshot result(long revision) {
        return new TableSnapshot(revision, declarations, facts, values, notes);
    }

    /** Saving what is known changes nothing, unless it says anew how sure it is or how long it lasts. */
    private boolean isRestated(Entry entry) {
        return result().provenance(entry)
                .filter(old -> !old.confidence().equals(provenance.confidence())
                        || !old.expires().equals(provenance.expires()))
                .isPresent();
    }

    private void save(Entry entry) {
        Entry earlier = stored(entry);
        if ((entry.equals(earlier) && !isRestated(entry))
                || (entry instanceof TypeEntry type && type.type().name().equals(TypedName.OBJECT))) {
            return;
        }
        EntryCheck.require(entry, declarations.vocabulary());
        if (!(FactChanges.isFactOrValue(entry) || entry instanceof NoteEntry)) {
            prepareFor(entry, earlier);
        }
        store(entry, true);
        if (entry instanceof TypeEntry type && declarations.vocabulary().types().isCyclic(type.type())) {
            throw EntryCheck.refusal(entry, "a type cannot descend from itself");
        }
        if (entry instanceof RuleEntry && Formulas.isParadoxical(declarations.schema.rules())) {
            throw EntryCheck.refusal(entry, "the rules would form a cycle through a negation");
        }
    }

    /** Saves the types that a declaration names, as KANT does, and notes what its arrival might make ill-typed. */
    private void prepareFor(Entry entry, @Nullable Entry earlier) {
        for (TypedName typed : declared(entry)) {
            typed.types().stream()
                    .filter(type -> !declarations.schema.types().containsKey(type))
                    .forEach(type -> save(new TypeEntry(new TypedName(type, List.of()))));
        }
        if (entry instanceof RuleEntry rule) {
            toRecheck.addAll(Dependents.of(new PredicateEntry(rule.rule().head()), result()));
        } else if (earlier instanceof TypeEntry) {
            result().entries().forEach(toRecheck::add);
        } else if (earlier != null) {
            toRecheck.addAll(Dependents.of(earlier, result()));
        }
    }

    private static List<TypedName> declared(Entry entry) {
        if (entry instanceof TypeEntry type) {
            return List.of(type.type());
        } else if (entry instanceof ObjectEntry object) {
            return List.of(object.object());
        } else if (entry instanceof PredicateEntry predicate) {
            return predicate.predicate().parameters();
        }
        return entry instanceof FunctionEntry function ? function.function().parameters() : List.of();
    }

    private void delete(Entry entry) {
        Entry earlier = stored(entry);
        if (earlier != null) {
            if (!FactChanges.isFactOrValue(earlier)) {
                Dependents.of(earlier, result()).forEach(this::delete);
            }
            store(earlier, false);
        }
    }

    /** The entry that is stored under the same name or key. */
    @Nullable
    Entry stored(Entry entry) {
        Schema schema = declarations.schema;
        if (entry instanceof FactEntry fact) {
            return facts.get(fact.fact().predicate(), fact.fact().arguments()) == null ? null : entry;
        } else if (entry instanceof ValueEntry value) {
            return wrap(
                    values.get(value.fluent().function(), value.fluent().arguments()),
                    reading -> new ValueEntry(value.fluent(), reading.value()));
        } else if (entry instanceof NoteEntry note) {
            return wrap(notes.get(note.key(), List.of()), text -> new NoteEntry(note.key(), text));
        } else if (entry instanceof TypeEntry type) {
            return wrap(schema.types().get(type.type().name()), TypeEntry::new);
        } else if (entry instanceof ObjectEntry object) {
            return wrap(declarations.table.get(object.object().name()), ObjectEntry::new);
        } else if (entry instanceof PredicateEntry predicate) {
            return wrap(schema.predicates().get(predicate.predicate().name()), PredicateEntry::new);
        } else if (entry instanceof FunctionEntry function) {
            return wrap(schema.functions().get(function.function().name()), FunctionEntry::new);
        } else if (entry instanceof ActionEntry action) {
            return wrap(schema.actions().get(action.action().name()), ActionEntry::new);
        } else if (entry instanceof MetricEntry) {
            return schema.metric().stream().findFirst().map(MetricEntry::new).orElse(null);
        }
        Set<?> same = entry instanceof RuleEntry ? schema.rules() : schema.goals();
        return same.contains(Schema.formula(entry)) ? entry : null;
    }

    private static <T> @Nullable Entry wrap(@Nullable T found, Function<T, Entry> entry) {
        return found == null ? null : entry.apply(found);
    }

    private void store(Entry entry, boolean present) {
        made.add(new Change(present, entry));
        if (entry instanceof FactEntry fact) {
            Atom atom = fact.fact();
            facts = present
                    ? facts.with(atom.predicate(), shared(atom.arguments()), provenance)
                    : facts.without(atom.predicate(), atom.arguments());
        } else if (entry instanceof ValueEntry value) {
            Fluent fluent = value.fluent();
            values = present
                    ? values.with(
                            fluent.function(),
                            shared(fluent.arguments()),
                            new TableSnapshot.Reading(value.value(), provenance))
                    : values.without(fluent.function(), fluent.arguments());
        } else if (entry instanceof NoteEntry note) {
            notes = present ? notes.with(note.key(), List.of(), note.text()) : notes.without(note.key(), List.of());
        } else if (entry instanceof ObjectEntry object) {
            ObjectTable table = present
                    ? declarations.table.with(object.object())
                    : declarations.table.without(object.object().name());
            Vocabulary old = declarations.vocabulary();
            declarations = new Declarations(
                    declarations.schema,
                    table,
                    new Vocabulary(old.types(), table, old.predicates(), old.functions(), old.derived()));
        } else {
            Schema schema = declarations.schema.copy();
            storeIn(schema, entry, present);
            declarations =
                    new Declarations(schema, declarations.table, Declarations.vocabulary(schema, declarations.table));
        }
    }

    /** The objects' own strings, so that a million facts do not hold a million copies of each name. */
    private List<String> shared(List<String> names) {
        String[] own = new String[names.size()];
        for (int i = 0; i < own.length; i++) {
            own[i] =
                    Objects.requireNonNull(declarations.table.get(names.get(i))).name();
        }
        return List.of(own);
    }

    private static void storeIn(Schema schema, Entry entry, boolean present) {
        if (entry instanceof TypeEntry type) {
            schema.types().compute(type.type().name(), (name, old) -> present ? type.type() : null);
        } else if (entry instanceof PredicateEntry predicate) {
            schema.predicates()
                    .compute(predicate.predicate().name(), (name, old) -> present ? predicate.predicate() : null);
        } else if (entry instanceof FunctionEntry function) {
            schema.functions().compute(function.function().name(), (name, old) -> present ? function.function() : null);
        } else if (entry instanceof ActionEntry action) {
            schema.actions().compute(action.action().name(), (name, old) -> present ? action.action() : null);
        } else if (entry instanceof RuleEntry rule) {
            mark(schema.rules(), rule.rule(), present);
        } else if (entry instanceof GoalEntry goal) {
            mark(schema.goals(), goal.goal(), present);
        } else if (entry instanceof MetricEntry metric) {
            schema.metric().clear();
            mark(schema.metric(), metric.metric(), present);
        }
    }

    private static <T> void mark(Set<T> set, T item, boolean present) {
        if (present) {
            set.add(item);
        } else {
            set.remove(item);
        }
    }
}
