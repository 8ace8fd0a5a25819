package merlin4j.executive.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import merlin4j.executive.Blackboard;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/**
 * What the robot owes and how far it has come: its duties, their checkpoints, the stop and the pause. On a durable store
 * each entry is a note, committed at once with the clock and the blackboard. It belongs to the event loop.
 */
public final class Ledger {
    /** How the key of each of its notes starts. */
    public static final String PREFIX = "owed-";

    private static final String CLOCK = "clock";
    private static final String VALUES = "values";

    /**
     * The clock as it was last stored, in nanoseconds.
     *
     * @param epoch the ledger's time at which the mission's clock stood at 0
     * @param mission the mission's clock
     */
    public record Clock(long epoch, long mission, Instant wall) {
        public static Optional<Clock> storedIn(Snapshot known) {
            return known.note(PREFIX + CLOCK)
                    .map(text -> text.split(" ", -1))
                    .map(words -> new Clock(
                            Long.parseLong(words[0]),
                            Long.parseLong(words[1]),
                            Instant.ofEpochMilli(Long.parseLong(words[2]))));
        }
    }

    private final EventLoop loop;
    private final KnowledgeBase knowledge;
    private final Blackboard blackboard;

    /** Texts are made only when they are needed, which without a store is never, unless a crash is simulated. */
    private final NavigableMap<String, Supplier<String>> entries = new TreeMap<>();

    private final List<Change> staged = new ArrayList<>();
    private Optional<Supplier<CompletableFuture<Boolean>>> onceStored = Optional.empty();
    private long epoch;

    Ledger(EventLoop loop, KnowledgeBase knowledge, Blackboard blackboard) {
        this.loop = loop;
        this.knowledge = knowledge;
        this.blackboard = blackboard;
    }

    /** Takes up what the knowledge holds, and writes there from now on. {@code stored} waits for the store, and gives false if that refuses. */
    public void makeDurable(Supplier<CompletableFuture<Boolean>> stored, long missionEpoch) {
        onceStored = Optional.of(stored);
        epoch = missionEpoch;
        Snapshot.of(knowledge)
                .notes()
                .filter(note -> note.key().startsWith(PREFIX))
                .forEach(note -> entries.put(note.key().substring(PREFIX.length()), note::text));
    }

    /** Any text in a form that may stand in the key of a note. */
    public static String keyPart(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }

    /** The text that {@link #keyPart} was given. */
    public static String textOf(String keyPart) {
        return new String(HexFormat.of().parseHex(keyPart), UTF_8);
    }

    public boolean isDurable() {
        return onceStored.isPresent();
    }

    /** Nanoseconds on a clock that never starts again, as the mission's does when a mission is not resumed. */
    public long now() {
        return epoch + loop.nanos();
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(entries.get(key)).map(Supplier::get);
    }

    /** In alphabetical order. */
    public List<String> keys(String prefix) {
        return List.copyOf(entries.subMap(prefix, prefix + Character.MAX_VALUE).keySet());
    }

    /** The blackboard's texts as they were last stored. */
    public Map<String, String> storedValues() {
        return Fields.read(get(VALUES).orElse(""));
    }

    public void put(String key, String text) {
        stage(key, () -> text);
        flush();
    }

    public void remove(String key) {
        stageRemoval(key);
        flush();
    }

    /** The store gets this with the next commit, so that several changes can be one. */
    public void stage(String key, Supplier<String> text) {
        entries.put(key, text);
        if (isDurable()) {
            staged.add(Change.save(new NoteEntry(PREFIX + key, text.get())));
        }
    }

    public void stageRemoval(String key) {
        if (entries.remove(key) != null && isDurable()) {
            stageNote(Change.delete(new NoteEntry(PREFIX + key, "")));
        }
    }

    /** A note that is no entry of the ledger, but must change along with them. */
    public void stageNote(Change change) {
        staged.add(change);
    }

    public void flush() {
        if (!staged.isEmpty()) {
            commit(Batch.of().from("ledger"));
        }
    }

    /** Commits the batch, what is staged and the clock as one. If it is refused, that stays staged. */
    public Commit commit(Batch batch) {
        if (staged.isEmpty() && (!isDurable() || batch.changes().isEmpty())) {
            return knowledge.commit(batch);
        }
        List<Change> notes = new ArrayList<>(staged);
        if (isDurable()) {
            notes.add(Change.save(
                    new NoteEntry(PREFIX + CLOCK, epoch + " " + loop.nanos() + " " + System.currentTimeMillis())));
            notes.add(Change.save(new NoteEntry(PREFIX + VALUES, Fields.write(blackboard.texts()))));
        }
        List<Change> taken = List.copyOf(staged);
        staged.clear();
        try {
            return knowledge.commit(batch.and(Batch.of(notes)));
        } catch (KnowledgeException refused) {
            staged.addAll(0, taken);
            throw refused;
        }
    }

    /** Completes, on any thread, once all that was committed so far is in the store, or with false if that refused it. */
    public CompletableFuture<Boolean> whenStored() {
        return onceStored.map(Supplier::get).orElse(CompletableFuture.completedFuture(true));
    }

    /** Ends once all that was committed so far is in the store. Virtual time stands still meanwhile, and the loop does not. */
    public Skill<Done> stored() {
        return Skills.deferred(() -> {
            CompletableFuture<Boolean> future = whenStored();
            Skill<Boolean> written = isDurable() ? Skills.computing(worker -> future.get()) : run -> run.succeed(true);
            return written.map(taken -> {
                if (!taken) {
                    throw new AbortException(Cause.UNAVAILABLE, "the store refused to note that the step begins");
                }
                return Done.DONE;
            });
        });
    }

    /** For a simulated crash: running the result forgets whatever has changed since this call. */
    public Runnable freeze() {
        Map<String, String> frozen = new HashMap<>();
        entries.forEach((key, text) -> frozen.put(key, text.get()));
        return () -> {
            entries.clear();
            staged.clear();
            frozen.forEach((key, text) -> entries.put(key, () -> text));
        };
    }
}
