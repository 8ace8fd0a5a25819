package merlin4j.executive.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import merlin4j.executive.Behaviour;
import merlin4j.executive.Blackboard;
import merlin4j.executive.internal.Behaviours;
import merlin4j.knowledge.Commit;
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
        Optional<Navigator> navigator,
        Optional<Speaker> speaker,
        Optional<Listener> listener) {

    public static RobotComponents of(
            EventLoop loop,
            Events events,
            KnowledgeBase knowledge,
            Optional<Navigator> navigator,
            Optional<Speaker> speaker,
            Optional<Listener> listener) {
        return new RobotComponents(
                loop,
                events,
                new Arbiter(events),
                knowledge,
                new Blackboard(),
                new Behaviours(),
                navigator,
                speaker,
                listener);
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

    /** Brings each commit, and the knowledge after it, to the event loop for as long as the run lasts. */
    public void watchKnowledge(Run<?> run, BiConsumer<Commit, Snapshot> watcher) {
        KnowledgeBase.Watch watch =
                knowledge.watch((commit, after) -> run.post(() -> watcher.accept(commit, (Snapshot) after)));
        run.onEnd(watch::close);
    }
}
