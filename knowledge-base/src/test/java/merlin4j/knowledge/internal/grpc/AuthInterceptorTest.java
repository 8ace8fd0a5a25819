package merlin4j.knowledge.internal.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Metadata;
import io.grpc.Status;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.wire.KnowledgeGrpc;
import org.junit.jupiter.api.Test;

class AuthInterceptorTest {
    private static final String COMMIT = KnowledgeGrpc.getCommitMethod().getFullMethodName();
    private static final String STOP = "robot/Stop";

    @Test
    void pastTheRateOnlyWhatStopsTheRobotGetsInUntilTheNextSecond() {
        AtomicLong nanos = new AtomicLong();
        AuthInterceptor interceptor = new AuthInterceptor(Optional.empty(), Set.of(STOP), nanos::get);
        assertThat(Stream.generate(() -> interceptor.objection(COMMIT, new Metadata()))
                        .limit(AuthInterceptor.CALLS_PER_SECOND))
                .allMatch(Optional::isEmpty);
        assertThat(interceptor.objection(COMMIT, new Metadata()))
                .map(Status::getCode)
                .contains(Status.Code.RESOURCE_EXHAUSTED);
        assertThat(interceptor.objection(STOP, new Metadata())).isEmpty();
        nanos.set(1_000_000_000);
        assertThat(interceptor.objection(COMMIT, new Metadata())).isEmpty();
    }

    @Test
    void whatStopsTheRobotStillNeedsTheToken() {
        assertThat(new AuthInterceptor(Optional.of("sesame"), Set.of(STOP), () -> 0).objection(STOP, new Metadata()))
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
