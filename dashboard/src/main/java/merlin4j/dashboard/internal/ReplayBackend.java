package merlin4j.dashboard.internal;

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
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.Frame;
import merlin4j.runtime.spi.events.TraceReader;

/** A trace, with the knowledge as it was at each of its moments. */
public final class ReplayBackend implements Backend {
    private final FrameFeed feed = new FrameFeed(Integer.MAX_VALUE);
    private final NavigableMap<Double, Snapshot> knowledge = new TreeMap<>();
    private final List<Commit> commits = new ArrayList<>();
    private final String name;

    public ReplayBackend(Path trace, Consumer<Diagnostic> warnings) {
        name = String.valueOf(trace.getFileName());
        Snapshot known = Snapshot.of(KnowledgeBase.open("memory:"));
        knowledge.put(Double.NEGATIVE_INFINITY, known);
        try (TraceReader reader = new TraceReader(trace, warnings)) {
            for (Optional<Map<?, ?>> next = reader.nextLine(); next.isPresent(); next = reader.nextLine()) {
                Backend.Request fields = new Backend.Request(next.get());
                double time = fields.number("time", 0);
                feed.add(new Frame("", "", time, EventJson.text(next.get())));
                if (next.get().get("changes") instanceof List<?> lines) {
                    Snapshot.Applied step = known.apply(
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

    public FrameFeed feed() {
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
    public Object command(String command, Backend.Request request) {
        throw new UsageException("a recording cannot be changed");
    }
}
