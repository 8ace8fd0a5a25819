package merlin4j.dashboard.internal;

import java.util.List;
import java.util.Map;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.runtime.spi.events.Frame;

/** A store whose facts a page may edit. */
public record StoreBackend(KnowledgeBase store) implements Backend {
    /** A feed for a store without a robot, which only says when it has changed. */
    public FrameFeed feed() {
        FrameFeed feed = new FrameFeed();
        store.watch((commit, after) -> feed.add(Frame.picture(
                "knowledge",
                "",
                0,
                Map.of(
                        "source",
                        commit.source(),
                        "changes",
                        EntryText.lines(commit.changes().stream().limit(200).toList())
                                .lines()
                                .toList()))));
        return feed;
    }

    @Override
    public Map<String, Object> about() {
        return Map.of("name", "knowledge server", "mode", "store");
    }

    @Override
    public Snapshot knowledge(double time) {
        return Snapshot.of(store);
    }

    @Override
    public List<Commit> history(double time) {
        return store.history(0, Integer.MAX_VALUE);
    }

    @Override
    public Object command(String name, Backend.Request request) {
        if (!name.equals("fact")) {
            throw new UsageException("there is no robot here to '" + name + "'");
        }
        return Map.of(
                "revision",
                store.commit(Batch.of(EntryText.changes(request.text("fact"), "fact", request.flag("add")))
                                .from("dashboard"))
                        .revision());
    }
}
