package merlin4j.knowledge.internal;

import java.util.Comparator;
import java.util.List;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;

/** An entry as a durable store or a server hands it over. */
public record Stored(Entry entry, Provenance provenance) {

    /** Builds the knowledge from entries in the order of their saving. */
    public static TableSnapshot snapshot(long revision, List<Stored> entries) {
        Transaction transaction = new Transaction(TableSnapshot.EMPTY);
        entries.stream()
                .sorted(Comparator.comparingInt(stored -> EntryText.rank(stored.entry())))
                .forEach(stored -> transaction.apply(List.of(Change.save(stored.entry())), stored.provenance()));
        return transaction.result(revision);
    }
}
