package merlin4j.knowledge.internal.mongo;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoWriteException;
import com.mongodb.ReadConcern;
import com.mongodb.WriteConcern;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.morphia.Datastore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.internal.mongo.Documents.JournalDocument;
import org.bson.conversions.Bson;

/** The collection of commits. */
final class Journal {
    /** Tells a commit from another that was given the same revision after a rollback. */
    record Mark(long revision, String author, Instant time) {
        static final Mark NONE = new Mark(0, "", Instant.EPOCH);

        static Mark of(JournalDocument document) {
            return new Mark(document.revision, document.author, document.origin.time.toInstant());
        }
    }

    private final MongoCollection<JournalDocument> documents;

    Journal(Datastore datastore) {
        // Less than a majority would let a replica set's failover take an acknowledged commit back.
        documents = datastore
                .getCollection(JournalDocument.class)
                .withWriteConcern(WriteConcern.MAJORITY.withJournal(true));
    }

    private List<JournalDocument> all(FindIterable<JournalDocument> found) {
        return EntryCollections.decoding(documents, () -> found.into(new ArrayList<>()));
    }

    private List<Mark> marks(FindIterable<JournalDocument> found) {
        return all(found.projection(Projections.exclude("changes"))).stream()
                .map(Mark::of)
                .toList();
    }

    Mark newest() {
        return marks(documents.find().sort(Sorts.descending("_id")).limit(1)).stream()
                .findFirst()
                .orElse(Mark.NONE);
    }

    /** The first few from this revision on. */
    List<Mark> marksFrom(long revision) {
        return marks(documents
                .find(Filters.gte("_id", revision))
                .sort(Sorts.ascending("_id"))
                .limit(3));
    }

    /** Asks what the primary itself holds: just after an election its view of the majority's writes may lag. */
    boolean stillHolds(Mark mark) {
        return marks(documents.withReadConcern(ReadConcern.LOCAL).find(Filters.eq(mark.revision())))
                .contains(mark);
    }

    Optional<JournalDocument> oldestUnapplied() {
        return all(documents
                        .find(Filters.eq("applied", false))
                        .sort(Sorts.ascending("_id"))
                        .limit(1))
                .stream()
                .findFirst();
    }

    /** A limit of 0 is none. */
    List<JournalDocument> after(long revision, int limit) {
        return all(documents
                .find(Filters.gt("_id", revision))
                .sort(Sorts.ascending("_id"))
                .limit(limit));
    }

    Commit commitOf(JournalDocument document) {
        return EntryCollections.decoding(documents, document::commit);
    }

    /** False if another writer took the revision first. */
    boolean append(JournalDocument document) {
        try {
            documents.insertOne(document);
            return true;
        } catch (MongoWriteException e) {
            if (e.getError().getCategory() != ErrorCategory.DUPLICATE_KEY) {
                throw e;
            }
            return false;
        }
    }

    private static Bson exactly(long revision, String author) {
        return Filters.and(Filters.eq(revision), Filters.eq("author", author));
    }

    void markApplied(JournalDocument document) {
        documents.updateOne(exactly(document.revision, document.author), Updates.set("applied", true));
    }

    void withdraw(long revision, String author) {
        documents.deleteOne(exactly(revision, author));
    }

    void forgetBefore(long revision) {
        documents.deleteMany(Filters.lt("_id", revision));
    }
}
