package merlin4j.knowledge.internal.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Metadata;
import io.grpc.Status;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import merlin4j.knowledge.internal.wire.MissionsGrpc;
import org.junit.jupiter.api.Test;

class DoormanTest {
    private static final String COMMIT = KnowledgeGrpc.getCommitMethod().getFullMethodName();
    private static final String STOP = MissionsGrpc.getControlMethod().getFullMethodName();

    @Test
    void pastTheRateOnlyWhatStopsTheRobotGetsInUntilTheNextSecond() {
        AtomicLong nanos = new AtomicLong();
        Doorman doorman = new Doorman(Optional.empty(), nanos::get);
        assertThat(Stream.generate(() -> doorman.objection(COMMIT, new Metadata()))
                        .limit(Doorman.CALLS_PER_SECOND))
                .allMatch(Optional::isEmpty);
        assertThat(doorman.objection(COMMIT, new Metadata()))
                .map(Status::getCode)
                .contains(Status.Code.RESOURCE_EXHAUSTED);
        assertThat(doorman.objection(STOP, new Metadata())).isEmpty();
        nanos.set(1_000_000_000);
        assertThat(doorman.objection(COMMIT, new Metadata())).isEmpty();
    }

    @Test
    void whatStopsTheRobotStillNeedsTheToken() {
        assertThat(new Doorman(Optional.of("sesame"), () -> 0).objection(STOP, new Metadata()))
                .map(Status::getCode)
                .contains(Status.Code.UNAUTHENTICATED);
    }

    @Test
    void aClientMayTryAgainAfterARefusalThatWillPassButNotAfterAnOversizeMessage() {
        assertThat(Stream.of(
                        Wire.TOO_MANY_CALLS, Wire.NO_SESSION, Status.RESOURCE_EXHAUSTED.withDescription("too large")))
                .map(status -> Wire.failure(status, "a:1").kind())
                .containsExactly(
                        KnowledgeException.Kind.UNAVAILABLE,
                        KnowledgeException.Kind.UNAVAILABLE,
                        KnowledgeException.Kind.INVALID);
    }
}
