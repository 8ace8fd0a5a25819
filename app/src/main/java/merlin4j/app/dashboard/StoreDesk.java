package merlin4j.app.dashboard;

import java.util.List;
import java.util.Map;
import merlin4j.app.UsageException;
import merlin4j.app.events.Frame;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.EntryText;
import merlin4j.knowledge.internal.Snapshot;

/** A store whose facts a page may edit. */
public record StoreDesk(KnowledgeBase store) implements Desk {
    /** A feed for a store without a robot, which only says when it has changed. */
    public Feed feed() {
        Feed feed = new Feed();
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
    public Object command(String name, Desk.Request request) {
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
