package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import merlin4j.bridge.internal.KantNotes;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Run;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.ActionClient;

/**
 * The actions that MERLIN2's nodes declare and never delete. Once its node has gone, an action leaves the knowledge, and
 * waits in a note for a node of that name to come back. It belongs to the event loop.
 */
public final class NodeActions {
    private static final String ABSENT = "absent-action-";
    private static final String MET = "node-action-";
    private static final String SOURCE = "node actions";
    private static final Duration PERIOD = Duration.ofMillis(200);

    private static final class Node {
        final String server;
        final ActionClient client;
        final Subscription body;
        boolean seen;

        Node(String server, ActionClient client, Subscription body) {
            this.server = server;
            this.client = client;
            this.body = body;
        }
    }

    private final RemoteActions remote;
    private final KnowledgeBase knowledge;
    private final Consumer<String> warnings;
    private final Map<String, Node> nodes = new HashMap<>();

    public NodeActions(RemoteActions remote, Consumer<String> warnings) {
        this.remote = remote;
        this.warnings = warnings;
        knowledge = remote.robot().knowledge();
    }

    /** Call it before the loop runs. {@code own} are the actions of the mission file. */
    public void follow(Set<String> own, EventLoop loop) {
        Snapshot stored = Snapshot.of(knowledge);
        for (Action action : knowledge.actions().getAll()) {
            if (!own.contains(action.name())) {
                adopt(action.name());
                // Nothing says that the nodes of the last run are still there.
                if (stored.note(MET + action.name()).isPresent()) {
                    withdraw(action.name());
                }
            }
        }
        stored.notes()
                .filter(note -> note.key().startsWith(ABSENT))
                .map(note -> note.key().substring(ABSENT.length()))
                .filter(name -> !own.contains(name))
                .forEach(this::adopt);
        // Actions that reach the store by another way, as a KANT client's do through MongoDB, have nodes too.
        knowledge.watch((commit, known) -> commit.changes().stream()
                .filter(change -> change.saves() && change.entry() instanceof Entry.ActionEntry)
                .map(change -> EntryText.name(change.entry()))
                .filter(name -> !own.contains(name))
                .forEach(name -> loop.post(() -> adopt(name))));
        loop.<Done>start(this::keepWatching, ended -> {});
    }

    /** Expects the action under the name that a MERLIN2 action node takes. One with another body keeps that. */
    public void adopt(String action) {
        try {
            String server = remote.profile().merlin2(new KantNotes(knowledge).spelling("action", action));
            Node known = nodes.get(action);
            if (known != null
                    && (!known.server.equals(server)
                            || remote.robot().actions().body(action).isEmpty())) {
                known.body.close();
            }
            if (remote.robot().actions().body(action).isEmpty()) {
                ActionClient client = remote.link().actionClient(server, RemoteActions.TYPE);
                client.cancelAbandoned(remote.profile().patience());
                nodes.put(
                        action,
                        new Node(
                                server,
                                client,
                                knowledge.actions().get(action).isPresent() ? remote.bind(action, server) : () -> {}));
            }
        } catch (IllegalArgumentException e) {
            warnings.accept("no node can perform '" + action + "': " + e.getMessage());
        }
    }

    private void keepWatching(Run<Done> run) {
        RealTime.after(run, PERIOD, () -> keepWatching(run));
        Map.copyOf(nodes).forEach((action, node) -> {
            boolean there = node.client.isAvailable();
            if (there && !node.seen) {
                restore(action);
                knowledge.commit(Batch.of(Change.save(new Entry.NoteEntry(MET + action, "")))
                        .from(SOURCE));
            } else if (node.seen && !there) {
                withdraw(action);
            }
            node.seen = there;
        });
    }

    private void withdraw(String name) {
        knowledge.actions().get(name).map(Entry.ActionEntry::new).ifPresent(action -> {
            knowledge.commit(
                    Batch.of(Change.delete(action), Change.save(new Entry.NoteEntry(ABSENT + name, action.toString())))
                            .from(SOURCE));
            warnings.accept("the action '" + name + "' is left out of plans until its node is there");
        });
    }

    /** A node that has started anew has declared its action again, and that stands. */
    private void restore(String name) {
        Snapshot.of(knowledge).note(ABSENT + name).ifPresent(text -> {
            Batch forget = Batch.of(Change.delete(new Entry.NoteEntry(ABSENT + name, text)))
                    .from(SOURCE);
            try {
                knowledge.commit(
                        knowledge.actions().get(name).isPresent()
                                ? forget
                                : forget.and(Batch.of(Change.save(EntryText.parse(text)))));
            } catch (KnowledgeException e) {
                warnings.accept("the action '" + name
                        + "' no longer fits the knowledge, so its node must be started again: " + e.reason());
            }
        });
    }
}
