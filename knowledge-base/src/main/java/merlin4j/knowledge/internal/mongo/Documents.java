package merlin4j.knowledge.internal.mongo;

import dev.morphia.annotations.Entity;
import dev.morphia.annotations.Id;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.pddl.TypedName;
import org.bson.types.ObjectId;
import org.jspecify.annotations.Nullable;

/** The documents, as Morphia maps them. Those in {@code pddl_} collections are KANT's, with a few fields added. */
final class Documents {
    private Documents() {}

    /** Where something came from. Documents that KANT wrote have none. */
    @Entity(useDiscriminator = false)
    static final class Origin {
        String source = "";
        Date time = Date.from(Instant.EPOCH);

        @Nullable
        Double confidence;

        @Nullable
        Date expires;

        static Origin of(Provenance provenance) {
            Origin origin = new Origin();
            origin.source = provenance.source();
            origin.time = Date.from(provenance.time());
            origin.confidence = provenance.confidence().isPresent()
                    ? provenance.confidence().getAsDouble()
                    : null;
            origin.expires = provenance.expires().map(Date::from).orElse(null);
            return origin;
        }

        Provenance provenance() {
            return new Provenance(
                    source,
                    time.toInstant(),
                    confidence == null ? OptionalDouble.empty() : OptionalDouble.of(confidence),
                    Optional.ofNullable(expires).map(Date::toInstant));
        }
    }

    /** What we add to every entry's document. */
    abstract static class EntryDocument {
        long position;

        @Nullable
        Origin origin;
        /** The open store whose death takes this action away. */
        @Nullable
        String holder;

        abstract Object id();
    }

    abstract static class NamedDocument extends EntryDocument {
        @Id
        String name = "";

        @Override
        Object id() {
            return name;
        }
    }

    @Entity(value = "pddl_type", useDiscriminator = false)
    static final class TypeDocument extends NamedDocument {
        @dev.morphia.annotations.Property("_aux")
        String aux = "AUX";

        List<String> parents = List.of();
    }

    @Entity(value = "pddl_object", useDiscriminator = false)
    static final class ObjectDocument extends NamedDocument {
        String type = TypedName.OBJECT;
    }

    @Entity(value = "pddl_predicate", useDiscriminator = false)
    static final class PredicateDocument extends NamedDocument {
        List<String> types = List.of();
        List<String> variables = List.of();
    }

    @Entity(value = "pddl_proposition", useDiscriminator = false)
    static final class PropositionDocument extends EntryDocument {
        @Id
        ObjectId id = new ObjectId(new byte[12]);

        String predicate = "";
        List<String> objects = List.of();

        @dev.morphia.annotations.Property("is_goal")
        boolean isGoal;

        @Override
        Object id() {
            return id;
        }
    }

    @Entity(useDiscriminator = false)
    static final class ParameterDocument {
        String name = "";
        String type = TypedName.OBJECT;
    }

    @Entity(useDiscriminator = false)
    static final class LiteralDocument {
        @Nullable
        String time;

        @dev.morphia.annotations.Property("is_negative")
        boolean isNegative;

        String predicate = "";
        List<ParameterDocument> parameters = List.of();
    }

    @Entity(value = "pddl_action", useDiscriminator = false)
    static final class ActionDocument extends NamedDocument {
        int duration = 10;
        boolean durative = true;

        @dev.morphia.annotations.Property("_predicates")
        List<String> predicates = List.of();

        List<ParameterDocument> parameters = List.of();
        List<LiteralDocument> conditions = List.of();
        List<LiteralDocument> effects = List.of();
    }

    /** Whatever KANT's collections cannot hold without distortion, as PDDL text. */
    @Entity(value = "merlin_entry", useDiscriminator = false)
    static final class TextDocument extends NamedDocument {
        String pddl = "";
    }

    /** One commit. Inserting it under its revision is what makes it happen, whole and once. */
    @Entity(value = "merlin_journal", useDiscriminator = false)
    static final class JournalDocument {
        @Id
        long revision;

        List<String> changes = List.of();
        Origin origin = new Origin();
        String author = "";
        boolean held;
        /** Whether its author has carried it into the collections, and seen that nothing newer was overwritten. */
        boolean applied;

        Commit commit() {
            return new Commit(
                    revision,
                    origin.provenance(),
                    held,
                    changes.stream().map(EntryText::parseChange).toList());
        }
    }
}
