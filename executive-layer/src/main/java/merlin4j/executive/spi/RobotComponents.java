package merlin4j.executive.spi;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import merlin4j.executive.Behaviour;
import merlin4j.executive.Blackboard;
import merlin4j.executive.internal.Behaviours;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Run;
import merlin4j.reactive.Speaker;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Arbiter;

/** What one robot is made of, beneath its executive layer. */
public record RobotComponents(
        EventLoop loop,
        Events events,
        Arbiter arbiter,
        KnowledgeBase knowledge,
        Blackboard blackboard,
        Behaviours behaviours,
        Ledger ledger,
        Doubts doubts,
        Ports ports,
        Settings settings,
        Set<String> warned) {
    /** A port that is empty is unavailable. */
    public record Ports(Optional<Navigator> navigator, Optional<Speaker> speaker, Optional<Listener> listener) {
        public static final Ports NONE = new Ports(Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** {@code warnings} hears what is wrong but does not stop the robot. */
    public record Settings(BackOff backOff, Duration watchdog, Consumer<String> warnings) {}

    public static RobotComponents of(
            EventLoop loop, Events events, KnowledgeBase knowledge, Ports ports, Settings settings) {
        Blackboard blackboard = new Blackboard();
        Ledger ledger = new Ledger(loop, knowledge, blackboard);
        return new RobotComponents(
                loop,
                events,
                new Arbiter(events),
                knowledge,
                blackboard,
                new Behaviours(),
                ledger,
                new Doubts(ledger, events),
                ports,
                settings,
                new HashSet<>());
    }

    public Optional<Navigator> navigator() {
        return ports.navigator();
    }

    public Duration watchdog() {
        return settings.watchdog();
    }

    public void warnOnce(String text) {
        if (warned.add(text)) {
            settings.warnings().accept("warning: " + text);
        }
    }

    /** The machines and trees that are running, each after the one that it runs inside. */
    public List<Behaviour> runningBehaviours() {
        return behaviours.snapshot();
    }

    public Subscription watchBehaviours(Runnable watcher) {
        return behaviours.watch(watcher);
    }

    public Snapshot known() {
        return Snapshot.of(knowledge);
    }

    /** The time by which the store expires facts, which in simulation is not the wall's. An empty commit tells it. */
    public Instant storeTime() {
        return knowledge.commit(Batch.of()).provenance().time();
    }

    /** The real waypoint at which the robot stands, if it does. */
    public Optional<String> waypoint() {
        return navigator().flatMap(Navigator::place).filter(place -> !place.equals(Navigator.STOP));
    }

    /**
     * Brings each commit, and the knowledge after it, to the event loop for as long as the run lasts. One of notes alone
     * says nothing of the world, and is left out.
     */
    public void watchKnowledge(Run<?> run, BiConsumer<Commit, Snapshot> watcher) {
        KnowledgeBase.Watch watch = knowledge.watch((commit, after) -> {
            if (!commit.changes().stream().allMatch(change -> change.entry() instanceof NoteEntry)) {
                run.post(() -> watcher.accept(commit, (Snapshot) after));
            }
        });
        run.onEnd(watch::close);
    }
}
