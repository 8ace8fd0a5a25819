package merlin4j.runtime.internal.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Progress;
import merlin4j.pddl.spi.Delta;

/**
 * A mission file's facts and values go into a store once. A note holds a hash of each that did, so that a later start can tell what is new in the file.
 *
 * @param definition without what the store has had before
 * @param note to be committed with it
 * @param report what to tell the user; empty at the first start
 */
record Seeding(MissionDefinition definition, Batch note, Optional<String> report) {
    private static final String NOTE = "seeded";
    private static final int SHOWN = 5;

    static Seeding of(MissionDefinition file, Snapshot known) {
        List<Entry> entries = Batch.of(file.problem()).changes().stream()
                .map(Change::entry)
                .filter(FactChanges::isFactOrValue)
                .toList();
        Set<String> hashes = entries.stream()
                .flatMap(entry -> Stream.of(hash(EntryText.key(entry)), hash(entry.toString())))
                .collect(Collectors.toCollection(TreeSet::new));
        // Release 0.1.0 kept no such note, but did name the mission.
        Optional<Set<String>> earlier = known.note(NOTE)
                .<Set<String>>map(text -> new HashSet<>(List.of(text.split(" ", -1))))
                .or(() -> Progress.mission(known)
                        .filter(stored -> stored.startsWith(file.name() + " "))
                        .map(stored -> hashes));
        earlier.ifPresent(hashes::addAll);
        Batch note = Batch.of(Change.save(new NoteEntry(NOTE, String.join(" ", hashes))));
        if (earlier.isEmpty()) {
            return new Seeding(file, note, Optional.empty());
        }
        Delta leftOut = new Delta();
        List<Entry> added = new ArrayList<>();
        for (Entry entry : entries) {
            if (isNew(entry, earlier.get(), known)) {
                added.add(entry);
            } else if (entry instanceof FactEntry fact) {
                leftOut.facts().put(fact.fact(), false);
            } else {
                leftOut.values().put(((ValueEntry) entry).fluent(), Double.NaN);
            }
        }
        return new Seeding(file.startingFrom(leftOut), note, Optional.of(report(added)));
    }

    /** A number that was edited in the file counts as new for as long as the world has left it alone. */
    private static boolean isNew(Entry entry, Set<String> seeded, Snapshot known) {
        if (entry instanceof ValueEntry value && !Double.isNaN(known.valueOf(value.fluent()))) {
            ValueEntry stored = new ValueEntry(value.fluent(), known.valueOf(value.fluent()));
            return !seeded.contains(hash(entry.toString())) && seeded.contains(hash(stored.toString()));
        }
        return !seeded.contains(hash(EntryText.key(entry)));
    }

    private static String report(List<Entry> added) {
        String listed = added.stream().limit(SHOWN).map(Entry::toString).collect(Collectors.joining(", "))
                + (added.size() > SHOWN ? " and " + (added.size() - SHOWN) + " more" : "");
        return "the store keeps the world as it has become, and "
                + (added.isEmpty()
                        ? "the mission file has no new facts"
                        : "gains what is new in the mission file: " + listed)
                + "; --fresh starts from the file alone";
    }

    private static String hash(String text) {
        return Long.toUnsignedString(
                UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getLeastSignificantBits(), Character.MAX_RADIX);
    }
}
