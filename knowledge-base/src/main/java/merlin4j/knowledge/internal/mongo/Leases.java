package merlin4j.knowledge.internal.mongo;

import com.mongodb.WriteConcern;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.UpdateOptions;
import com.mongodb.client.model.Updates;
import java.util.Optional;
import java.util.UUID;
import merlin4j.knowledge.KnowledgeException;
import org.bson.Document;

/** One document says what the database is; the others, until when each open store is taken to be alive. */
final class Leases {
    private static final int FORMAT = 1;
    private static final long LEASE_MILLIS = 10_000;

    private final MongoDatabase database;
    private final MongoCollection<Document> stores;

    Leases(MongoDatabase database) {
        this.database = database;
        // A read at majority sees only what was written at majority.
        stores = database.getCollection("merlin_store").withWriteConcern(WriteConcern.MAJORITY);
    }

    /** Returns the database's identity, which it is given now if it has none. */
    String establish(String shown) {
        stores.updateOne(
                Filters.eq("store"),
                Updates.combine(
                        Updates.setOnInsert("format", FORMAT),
                        Updates.setOnInsert("identity", UUID.randomUUID().toString())),
                new UpdateOptions().upsert(true));
        Document about = stores.find(Filters.eq("store")).first();
        if (about == null) {
            throw new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, shown + " is being dropped");
        } else if (!(about.get("format") instanceof Number format && about.get("identity") instanceof String name)) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, shown + " is damaged: merlin_store does not say what it is");
        } else if (format.intValue() > FORMAT) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, shown + " is of format " + format + ", from a newer merlin4j");
        } else {
            return name;
        }
    }

    boolean isNamed(String identity) {
        return Optional.ofNullable(stores.find(Filters.eq("store")).first())
                .filter(about -> identity.equals(about.get("identity")))
                .isPresent();
    }

    /** The server's time, since robots' clocks disagree. Every version answers this command, for any user. */
    private long now() {
        return database.runCommand(new Document("isMaster", 1))
                .getDate("localTime")
                .toInstant()
                .toEpochMilli();
    }

    boolean isAlive(String store) {
        return stores.countDocuments(Filters.and(Filters.eq(store), Filters.gt("until", now()))) > 0;
    }

    /** Also forgets the leases that have run out. */
    void renew(String store) {
        long now = now();
        stores.updateOne(Filters.eq(store), Updates.set("until", now + LEASE_MILLIS), new UpdateOptions().upsert(true));
        stores.deleteMany(Filters.lt("until", now));
    }

    void end(String store) {
        stores.deleteOne(Filters.eq(store));
    }
}
