package merlin4j.executive.internal;

import java.util.Optional;
import java.util.function.BiConsumer;
import merlin4j.executive.Blackboard;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.Snapshot;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Run;
import merlin4j.reactive.Speaker;
import merlin4j.reactive.internal.Arbiter;

/** What one robot is made of, beneath its executive layer. */
public record Parts(
        EventLoop loop,
        Events events,
        Arbiter arbiter,
        KnowledgeBase knowledge,
        Blackboard blackboard,
        Behaviours behaviours,
        Optional<Navigator> navigator,
        Optional<Speaker> speaker,
        Optional<Listener> listener) {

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
