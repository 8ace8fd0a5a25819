package merlin4j.knowledge.internal.grpc;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import merlin4j.input.InputException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.internal.wire.CommitRecord;
import merlin4j.knowledge.internal.wire.CommitRequest;
import merlin4j.knowledge.internal.wire.EntryChange;
import merlin4j.knowledge.internal.wire.Origin;
import merlin4j.knowledge.spi.EntryText;
import org.jspecify.annotations.Nullable;

/** Between our records and the messages, and between our failures and status codes. */
public final class Wire {
    /** The largest message that either side takes. */
    public static final int MAX_MESSAGE_BYTES = 16 << 20;

    /** Streams are cut into messages of about this size, far below what a default client takes. */
    static final int PAGE_CHARACTERS = 256 << 10;

    static final Status TOO_MANY_CALLS = Status.RESOURCE_EXHAUSTED.withDescription(
            "more than " + AuthInterceptor.CALLS_PER_SECOND + " calls a second");
    static final Status NO_SESSION = Status.FAILED_PRECONDITION.withDescription("the session is not open");

    private static final int MAX_SOURCE = 200;

    /** A character may take nine bytes once escaped, and a client takes 8 KiB of headers. */
    private static final int MAX_DESCRIPTION = 800;

    private Wire() {}

    static Origin origin(Provenance provenance) {
        Origin.Builder origin = Origin.newBuilder()
                .setSource(provenance.source())
                .setTimeMs(provenance.time().toEpochMilli());
        provenance.confidence().ifPresent(origin::setConfidence);
        provenance.expires().ifPresent(time -> origin.setExpiresMs(time.toEpochMilli()));
        return origin.build();
    }

    static Provenance provenance(Origin origin) {
        return new Provenance(
                origin.getSource(),
                Instant.ofEpochMilli(origin.getTimeMs()),
                origin.hasConfidence() ? OptionalDouble.of(origin.getConfidence()) : OptionalDouble.empty(),
                origin.hasExpiresMs() ? Optional.of(Instant.ofEpochMilli(origin.getExpiresMs())) : Optional.empty());
    }

    private static EntryChange change(Change change) {
        return EntryChange.newBuilder()
                .setPddl(change.entry().toString())
                .setRemove(!change.saves())
                .build();
    }

    static List<Change> changes(List<EntryChange> messages) {
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < messages.size(); i++) {
            changes.addAll(EntryText.changes(
                    messages.get(i).getPddl(),
                    "change " + (i + 1),
                    !messages.get(i).getRemove()));
        }
        return changes;
    }

    /** The commit as one message or more. */
    static List<CommitRecord> records(Commit commit) {
        List<CommitRecord> records = new ArrayList<>();
        CommitRecord.Builder record =
                CommitRecord.newBuilder().setRevision(commit.revision()).setOrigin(origin(commit.provenance()));
        int size = 0;
        for (Change change : commit.changes()) {
            if (size > PAGE_CHARACTERS) {
                records.add(record.setMore(true).build());
                record.clearChanges();
                size = 0;
            }
            EntryChange message = change(change);
            record.addChanges(message);
            size += message.getPddl().length();
        }
        records.add(record.setMore(false).build());
        return records;
    }

    /** Puts the messages of a stream back together. */
    static Consumer<CommitRecord> assembling(Consumer<Commit> whole) {
        List<Change> changes = new ArrayList<>();
        return record -> {
            changes.addAll(changes(record.getChangesList()));
            if (!record.getMore()) {
                Commit commit = new Commit(record.getRevision(), provenance(record.getOrigin()), false, changes);
                changes.clear();
                whole.accept(commit);
            }
        };
    }

    static CommitRequest.Builder request(Batch batch) {
        CommitRequest.Builder request = CommitRequest.newBuilder().setSource(batch.source());
        batch.changes().forEach(change -> request.addChanges(change(change)));
        batch.expectedRevision().ifPresent(request::setExpectedRevision);
        batch.confidence().ifPresent(request::setConfidence);
        batch.lifetime().ifPresent(time -> request.setLifetimeMs(time.toMillis()));
        return request;
    }

    static Batch batch(CommitRequest request) {
        Batch batch = Batch.of(changes(request.getChangesList())).from(source(request.getSource()));
        batch = request.hasExpectedRevision() ? batch.ifRevision(request.getExpectedRevision()) : batch;
        batch = request.hasConfidence() ? batch.withConfidence(request.getConfidence()) : batch;
        batch = request.hasLifetimeMs() ? batch.expiringAfter(Duration.ofMillis(request.getLifetimeMs())) : batch;
        return request.getSession().isEmpty() ? batch : batch.whileAlive();
    }

    static String source(String given) {
        return given.isBlank() ? "grpc" : cut(given, MAX_SOURCE);
    }

    private static String cut(String text, int most) {
        return text.length() > most ? text.substring(0, most) + "..." : text;
    }

    /** A description travels in a header, which is small. */
    public static StatusRuntimeException status(RuntimeException failure) {
        if (failure instanceof StatusRuntimeException status) {
            return status;
        }
        Status status = failure instanceof InputException
                ? Status.INVALID_ARGUMENT
                : !(failure instanceof KnowledgeException refusal)
                        ? Status.INTERNAL
                        : switch (refusal.kind()) {
                            case INVALID -> Status.INVALID_ARGUMENT;
                            case CONFLICT -> Status.ABORTED;
                            case UNAVAILABLE -> Status.UNAVAILABLE;
                        };
        return status.withDescription(cut(String.valueOf(failure.getMessage()), MAX_DESCRIPTION))
                .asRuntimeException();
    }

    public static KnowledgeException failure(Status status, String server) {
        String said = Objects.requireNonNullElse(
                status.getDescription(), status.getCode().name());
        if (said.equals(TOO_MANY_CALLS.getDescription()) || said.equals(NO_SESSION.getDescription())) {
            // Unlike other refusals with their codes, these pass, so a robot must keep its change and try again.
            return new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE,
                    "the server at " + server + " cannot be used just now: " + said);
        }
        return switch (status.getCode()) {
            case INVALID_ARGUMENT, FAILED_PRECONDITION, NOT_FOUND, RESOURCE_EXHAUSTED ->
                new KnowledgeException(KnowledgeException.Kind.INVALID, said);
            case ABORTED -> new KnowledgeException(KnowledgeException.Kind.CONFLICT, said);
            case DEADLINE_EXCEEDED ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE, "the server at " + server + " did not answer in time");
            default ->
                new KnowledgeException(
                        KnowledgeException.Kind.UNAVAILABLE,
                        "the server at " + server + " cannot be used: " + reason(status.getCause(), said));
        };
    }

    private static String reason(@Nullable Throwable cause, String said) {
        if (cause instanceof SSLHandshakeException) {
            return "its certificate is not trusted, or is for another name; MERLIN_TLS_CA names the authority";
        }
        String words = cause == null ? said : String.valueOf(cause.getMessage());
        return words.contains("Connection refused")
                ? "the connection was refused; is 'merlin serve' running there?"
                : words;
    }
}
