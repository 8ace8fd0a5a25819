package merlin4j.knowledge;

import java.util.List;
import java.util.function.BiConsumer;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.internal.TableSnapshot;
import merlin4j.knowledge.spi.Stores;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** A store of knowledge. Thread-safe: commits are serialised, and readers never wait. */
public interface KnowledgeBase extends AutoCloseable {

    /**
     * Opens {@code memory:}, {@code file:PATH}, {@code mongodb://HOST/DATABASE} or {@code grpc://HOST:PORT}; throws a
     * {@link KnowledgeException} if it cannot.
     */
    static KnowledgeBase open(String uri) {
        return Stores.open(uri);
    }

    /** What is known now. Later commits do not change it. */
    Knowledge snapshot();

    /** Makes all of the changes or, with a {@link KnowledgeException}, none. */
    Commit commit(Batch batch);

    /** Calls the listener with every later commit and the knowledge after it, in order. It must not block. */
    Watch watch(BiConsumer<Commit, Knowledge> listener);

    /** Up to {@code limit} of the commits after a revision, oldest first. A store keeps the last 10,000. */
    List<Commit> history(long afterRevision, int limit);

    /** As {@link Knowledge#query}; a remote store answers without sending all that it knows. */
    default List<Atom> query(Atom pattern) {
        return snapshot().query(pattern);
    }

    @Override
    void close();

    /** Stops a listener when closed. */
    interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    /** The types, each with its parent. */
    default Dao<TypedName> types() {
        return new Dao<>(this, known -> known.schema().types().values().stream(), TypedName::name, TypeEntry::new);
    }

    /** The objects and constants. Saving one saves its type too. */
    default Dao<TypedName> objects() {
        return new Dao<>(this, known -> known.declarations().objects().stream(), TypedName::name, ObjectEntry::new);
    }

    /** The declarations of predicates. */
    default Dao<Signature> predicates() {
        return new Dao<>(
                this, known -> known.schema().predicates().values().stream(), Signature::name, PredicateEntry::new);
    }

    /** The declarations of numeric functions; {@link Knowledge#value} gives their values. */
    default Dao<Signature> functions() {
        return new Dao<>(
                this, known -> known.schema().functions().values().stream(), Signature::name, FunctionEntry::new);
    }

    /** The stored facts; derived ones are not among them. */
    default Dao<Atom> facts() {
        return new Dao<>(this, TableSnapshot::facts, Atom::predicate, FactEntry::new);
    }

    /** The conditions that make up the goal of {@link Knowledge#problem}. */
    default Dao<Condition> goals() {
        return new Dao<>(
                this,
                known -> known.schema().goals().stream(),
                goal -> goal instanceof Atom atom ? atom.predicate() : "",
                GoalEntry::new);
    }

    /** The PDDL actions, without their bodies. */
    default Dao<Action> actions() {
        return new Dao<>(this, known -> known.schema().actions().values().stream(), Action::name, ActionEntry::new);
    }
}
