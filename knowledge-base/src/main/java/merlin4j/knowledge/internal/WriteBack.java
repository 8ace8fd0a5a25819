package merlin4j.knowledge.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.StoreClock;

/**
 * Makes a store hold what a robot's copy holds. It writes only differences, so it can be run again after a failure.
 *
 * @param lastSeen the store before its loss, which alone knows when other writers' facts expire
 * @param unsent the keys of the entries that the copy has changed since
 * @param held the keys of the actions that last only while the robot lives
 */
record WriteBack(TableSnapshot copy, StoreClock clock, TableSnapshot lastSeen, Set<String> unsent, Set<String> held) {
    private static final String SOURCE = "written back";
    /** Well within what MongoDB and gRPC take in one batch. */
    private static final int BATCH_CHARACTERS = 1 << 20;

    /** What the facts of one batch share. The expiry is by the system's clock. */
    private record Origin(String source, OptionalDouble confidence, Optional<Instant> expires) {
        Batch stamp(Batch batch) {
            Batch sure = confidence.isPresent() ? batch.withConfidence(confidence.getAsDouble()) : batch;
            return expires.map(time -> Duration.between(StoreClock.SYSTEM.now(), time))
                    .map(left -> sure.expiringAfter(left.isNegative() ? Duration.ZERO : left))
                    .orElse(sure)
                    .from(source);
        }
    }

    /** Each stage looks at the store anew, since a deletion takes with it what refers to it. */
    void into(Supplier<TableSnapshot> store, Consumer<Batch> commit) {
        // Notes hold the emergency stop and the robot's progress, and need no declaration.
        send(missing(copy.notes(), store.get()).map(Change::save).toList(), batch -> batch, commit);
        List<Change> surplus = new ArrayList<>(store.get()
                .entries()
                .filter(entry -> copy.current(entry).isEmpty())
                .map(Change::delete)
                .toList());
        Collections.reverse(surplus);
        send(surplus, batch -> batch, commit);
        List<Change> lasting = new ArrayList<>();
        List<Change> passing = new ArrayList<>();
        missing(
                        copy.entries()
                                .filter(entry -> !FactChanges.isFactOrValue(entry) && !(entry instanceof NoteEntry)),
                        store.get())
                .forEach(entry -> (held.contains(EntryText.key(entry)) ? passing : lasting).add(Change.save(entry)));
        send(lasting, batch -> batch, commit);
        send(passing, Batch::whileAlive, commit);
        facts(store.get()).forEach((origin, changes) -> send(changes, origin::stamp, commit));
    }

    private static Stream<? extends Entry> missing(Stream<? extends Entry> entries, TableSnapshot there) {
        return entries.filter(entry -> !holds(there, entry));
    }

    private static boolean holds(TableSnapshot known, Entry entry) {
        return known.current(entry).equals(Optional.of(entry));
    }

    private Map<Origin, List<Change>> facts(TableSnapshot there) {
        Duration skew = Duration.between(clock.now(), StoreClock.SYSTEM.now());
        Map<Origin, List<Change>> groups = new LinkedHashMap<>();
        copy.entries().filter(FactChanges::isFactOrValue).forEach(entry -> {
            Origin origin = holds(lastSeen, entry) && !unsent.contains(EntryText.key(entry))
                    ? origin(lastSeen, entry, Duration.ZERO)
                    : origin(copy, entry, skew);
            if (!holds(there, entry) || !origin.equals(origin(there, entry, Duration.ZERO))) {
                groups.computeIfAbsent(origin, unseen -> new ArrayList<>()).add(Change.save(entry));
            }
        });
        return groups;
    }

    private static Origin origin(TableSnapshot known, Entry entry, Duration skew) {
        Provenance said = known.provenance(entry).orElseThrow();
        return new Origin(said.source(), said.confidence(), said.expires().map(time -> time.plus(skew)));
    }

    private static void send(List<Change> changes, UnaryOperator<Batch> stamp, Consumer<Batch> commit) {
        int first = 0;
        int size = 0;
        for (int i = 0; i < changes.size(); i++) {
            size += changes.get(i).toString().length();
            if (size > BATCH_CHARACTERS || i == changes.size() - 1) {
                commit.accept(
                        stamp.apply(Batch.of(changes.subList(first, i + 1)).from(SOURCE)));
                first = i + 1;
                size = 0;
            }
        }
    }
}
