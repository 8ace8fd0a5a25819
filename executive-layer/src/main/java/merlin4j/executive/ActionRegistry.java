package merlin4j.executive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.spi.Fragments;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Lifecycle;

/** The bodies of a robot's PDDL actions. A body that is also {@link Managed} is active while it is registered. */
public final class ActionRegistry implements AutoCloseable {
    private static final String SOURCE = "actions";

    private record Registration(State body, Subscription undo) {}

    private final KnowledgeBase knowledge;
    private final Map<String, Registration> registered = new ConcurrentHashMap<>();

    /** An empty registry that declares its actions in this store. A robot has one of its own. */
    public ActionRegistry(KnowledgeBase knowledge) {
        this.knowledge = knowledge;
    }

    /**
     * Declares an action in PDDL and gives it a body. Plans may use it until the subscription or the registry is
     * closed. Its types and predicates must be known; if not, this throws an {@link InputException}.
     */
    public Subscription register(String pddl, State body) {
        return register(
                new Fragments(Snapshot.of(knowledge).vocabulary()).action(new Source("action", pddl).whole()), body);
    }

    /** As {@link #register(String, State)}, for an action that is already a record. */
    public Subscription register(Action action, State body) {
        Subscription undo = add(
                action.name(),
                body,
                () -> knowledge.commit(
                        Batch.of(Change.delete(new ActionEntry(action))).from(SOURCE)));
        try {
            knowledge.commit(
                    Batch.of(Change.save(new ActionEntry(action))).from(SOURCE).whileAlive());
        } catch (KnowledgeException e) {
            undo.close();
            throw e;
        }
        return undo;
    }

    /** Gives a body to an action that a domain has declared. Closing takes only the body away. */
    public Subscription bind(String action, State body) {
        String name = Names.fold(action);
        Set<String> known = Snapshot.of(knowledge).actionNames();
        if (!known.contains(name)) {
            throw new IllegalArgumentException(
                    ("unknown action '" + name + "'. " + Names.suggest(name, known)).strip());
        }
        return add(name, body, () -> {});
    }

    private synchronized Subscription add(String name, State body, Runnable withdraw) {
        if (registered.containsKey(name)) {
            throw new IllegalArgumentException("the action '" + name + "' already has a body");
        }
        Lifecycle lifecycle = new Lifecycle();
        lifecycle.start(body instanceof Managed managed ? List.of(managed) : List.of());
        AtomicBoolean open = new AtomicBoolean(true);
        Subscription undo = () -> {
            if (open.getAndSet(false)) {
                try (lifecycle) {
                    withdraw.run();
                } finally {
                    registered.remove(name);
                }
            }
        };
        registered.put(name, new Registration(body, undo));
        return undo;
    }

    /** Empty if nothing is registered or bound under this name, in any letter case. */
    public Optional<State> body(String action) {
        return Optional.ofNullable(registered.get(Names.fold(action))).map(Registration::body);
    }

    @Override
    public void close() {
        registered.values().forEach(registration -> registration.undo().close());
    }
}
