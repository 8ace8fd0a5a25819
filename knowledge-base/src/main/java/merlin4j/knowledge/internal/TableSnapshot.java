package merlin4j.knowledge.internal;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.Routes;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Requirements;
import merlin4j.pddl.spi.Situation;
import merlin4j.pddl.spi.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Knowledge in persistent tables, so that a commit copies only the path to what it changes. */
public final class TableSnapshot implements Snapshot {
    static final TableSnapshot EMPTY =
            new TableSnapshot(0, Declarations.EMPTY, Tables.empty(), Tables.empty(), Tables.empty());

    record Reading(double value, Provenance provenance) {}

    final Tables<Provenance> factRows;
    final Tables<Reading> valueRows;
    final Tables<String> noteRows;
    private final long revision;
    private final Declarations declarations;
    private volatile @Nullable RouteLengths routes;

    TableSnapshot(
            long revision,
            Declarations declarations,
            Tables<Provenance> factRows,
            Tables<Reading> valueRows,
            Tables<String> noteRows) {
        this.noteRows = noteRows;
        this.revision = revision;
        this.declarations = declarations;
        this.factRows = factRows;
        this.valueRows = valueRows;
    }

    public static TableSnapshot of(KnowledgeBase store) {
        return (TableSnapshot) store.snapshot();
    }

    public Declarations declarations() {
        return declarations;
    }

    public Schema schema() {
        return declarations.schema;
    }

    @Override
    public Vocabulary vocabulary() {
        return declarations.vocabulary();
    }

    @Override
    public Evaluator evaluator() {
        return declarations.evaluator();
    }

    @Override
    public Situation situation() {
        return evaluator().in(this);
    }

    @Override
    public long revision() {
        return revision;
    }

    @Override
    public boolean contains(Atom fact) {
        return factRows.get(fact.predicate(), fact.arguments()) != null;
    }

    @Override
    public double valueOf(Fluent fluent) {
        Reading reading = valueRows.get(fluent.function(), fluent.arguments());
        return reading == null ? routeLength(fluent) : reading.value();
    }

    private double routeLength(Fluent fluent) {
        Table<Reading> edges = valueRows.byName().get(fluent.function()).getOrNull();
        Optional<Routes> sparse = edges == null || fluent.arguments().size() != 2
                ? Optional.empty()
                : Routes.in(this).filter(one -> one.function().equals(fluent.function()));
        if (edges == null || sparse.isEmpty()) {
            return Double.NaN;
        }
        RouteLengths lengths = Objects.requireNonNullElseGet(
                routes, () -> new RouteLengths(edges, sparse.get().aside()));
        routes = lengths;
        return lengths.between(fluent.arguments().get(0), fluent.arguments().get(1));
    }

    @Override
    public Optional<Provenance> provenance(Entry entry) {
        if (entry instanceof ValueEntry value) {
            return Optional.ofNullable(valueRows.get(
                            value.fluent().function(), value.fluent().arguments()))
                    .map(Reading::provenance);
        }
        return entry instanceof FactEntry fact
                ? Optional.ofNullable(
                        factRows.get(fact.fact().predicate(), fact.fact().arguments()))
                : Optional.empty();
    }

    /** The entry that is stored under the same name or key. */
    public Optional<Entry> current(Entry entry) {
        return Optional.ofNullable(new Transaction(this).stored(entry));
    }

    @Override
    public Optional<String> note(String key) {
        return Optional.ofNullable(noteRows.get(key, List.of()));
    }

    @Override
    public Stream<NoteEntry> notes() {
        return noteRows.byName()
                .keySet()
                .toJavaStream()
                .sorted()
                .map(key -> new NoteEntry(key, note(key).orElseThrow()));
    }

    @Override
    public boolean holds(Condition condition) {
        return situation().holds(condition);
    }

    @Override
    public OptionalDouble value(Fluent fluent) {
        double value = valueOf(fluent);
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public List<Atom> query(Atom pattern) {
        Signature signature = schema().predicates().get(pattern.predicate());
        if (signature == null
                || signature.parameters().size() != pattern.arguments().size()) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    pattern + ": " + vocabulary().check(pattern, Map.of()).orElseThrow());
        }
        return factRows.matching(pattern.predicate(), pattern.arguments()).stream()
                .map(row -> new Atom(pattern.predicate(), row))
                .toList();
    }

    @Override
    public List<String> objectsOf(String type) {
        return evaluator().objects(List.of(Names.fold(type)));
    }

    /** By predicate, then alphabetically. */
    public Stream<Atom> facts() {
        return schema().predicates().values().stream()
                .flatMap(predicate -> factRows.all(predicate).stream().map(row -> new Atom(predicate.name(), row)));
    }

    @Override
    public Stream<Entry> unordered() {
        return Stream.concat(
                factRows.rows((name, row) -> new FactEntry(new Atom(name, row))),
                valueRows.rows((name, row) -> new ValueEntry(new Fluent(name, row), valueOf(new Fluent(name, row)))));
    }

    public Stream<ValueEntry> values() {
        return schema().functions().values().stream()
                .flatMap(function -> valueRows.all(function).stream().map(row -> new Fluent(function.name(), row)))
                .map(fluent -> new ValueEntry(fluent, valueOf(fluent)));
    }

    @Override
    public List<String> factLines() {
        return Stream.concat(
                        facts().map(Atom::toString).sorted(),
                        values().map(ValueEntry::toString).sorted())
                .toList();
    }

    @Override
    public Stream<Entry> entries() {
        return Stream.<Stream<? extends Entry>>of(
                        schema().types().values().stream().map(TypeEntry::new),
                        declarations.objects().stream().map(ObjectEntry::new),
                        schema().predicates().values().stream().map(PredicateEntry::new),
                        schema().functions().values().stream().map(FunctionEntry::new),
                        schema().formulas().stream(),
                        facts().map(FactEntry::new),
                        values(),
                        notes())
                .reduce(Stream.<Entry>empty(), Stream::concat, Stream::concat);
    }

    @Override
    public Condition parse(String condition) {
        return new Fragments(vocabulary()).condition(new Source("condition", condition).whole());
    }

    @Override
    public Domain domain() {
        return Requirements.declaredFor(evaluator().domain(), problem(Stream.empty(), Stream.empty()));
    }

    @Override
    public Problem problem() {
        Problem stored = problem(facts(), values());
        return Routes.in(this).map(sparse -> sparse.complete(stored, this)).orElse(stored);
    }

    private Problem problem(Stream<Atom> facts, Stream<ValueEntry> values) {
        Set<TypedName> constants = Set.copyOf(evaluator().domain().constants());
        Map<Fluent, Double> numbers = new LinkedHashMap<>();
        values.forEach(entry -> numbers.put(entry.fluent(), entry.value()));
        return new Problem(
                "task",
                evaluator().domain().name(),
                evaluator().vocabulary().objects().values().stream()
                        .filter(object -> !constants.contains(object))
                        .toList(),
                facts.collect(Collectors.toCollection(LinkedHashSet::new)),
                numbers,
                List.of(),
                Condition.all(List.copyOf(schema().goals())),
                schema().metric().stream().findFirst());
    }

    @Override
    public Set<String> actionNames() {
        return schema().actions().keySet();
    }

    @Override
    public Applied apply(Batch batch, Instant time) {
        Replica.Step step = Replica.prepare(this, batch, time);
        return new Applied(step.commit(), step.after());
    }
}
