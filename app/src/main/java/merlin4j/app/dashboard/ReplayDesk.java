package merlin4j.app.dashboard;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import merlin4j.app.UsageException;
import merlin4j.app.events.EventJson;
import merlin4j.app.events.Frame;
import merlin4j.app.events.TraceReader;
import merlin4j.input.Diagnostic;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.EntryText;
import merlin4j.knowledge.internal.Replica;
import merlin4j.knowledge.internal.Snapshot;

/** A trace, with the knowledge as it was at each of its moments. */
public final class ReplayDesk implements Desk {
    private final Feed feed = new Feed(Integer.MAX_VALUE);
    private final NavigableMap<Double, Snapshot> knowledge = new TreeMap<>();
    private final List<Commit> commits = new ArrayList<>();
    private final String name;

    public ReplayDesk(Path trace, Consumer<Diagnostic> warnings) {
        name = String.valueOf(trace.getFileName());
        Snapshot known = Snapshot.of(KnowledgeBase.open("memory:"));
        knowledge.put(Double.NEGATIVE_INFINITY, known);
        try (TraceReader reader = new TraceReader(trace, warnings)) {
            for (Optional<Map<?, ?>> next = reader.nextLine(); next.isPresent(); next = reader.nextLine()) {
                Desk.Request fields = new Desk.Request(next.get());
                double time = fields.number("time", 0);
                feed.add(new Frame("", "", time, EventJson.text(next.get())));
                if (next.get().get("changes") instanceof List<?> lines) {
                    Replica.Step step = Replica.prepare(
                            known,
                            Batch.of(lines.stream()
                                            .map(line -> EntryText.parseChange(line.toString()))
                                            .toList())
                                    .from(fields.text("source")),
                            Instant.ofEpochMilli((long) (time * 1000)));
                    known = step.after();
                    knowledge.put(time, known);
                    commits.add(step.commit());
                }
            }
        }
    }

    public Feed feed() {
        return feed;
    }

    @Override
    public Map<String, Object> about() {
        return Map.of("name", name, "mode", "replay");
    }

    @Override
    public Snapshot knowledge(double time) {
        return Objects.requireNonNull(knowledge.floorEntry(time)).getValue();
    }

    @Override
    public List<Commit> history(double time) {
        return commits.stream()
                .filter(commit -> commit.revision() <= knowledge(time).revision())
                .toList();
    }

    @Override
    public Object command(String command, Desk.Request request) {
        throw new UsageException("a recording cannot be changed");
    }
}
