package merlin4j.knowledge.internal.grpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthGrpc;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import merlin4j.knowledge.spi.AccessToken;

/** Checks the token and the rate of calls. Health needs no token, so that a supervisor can ask. */
public final class AuthInterceptor implements ServerInterceptor {
    public static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    static final int CALLS_PER_SECOND = 20_000;

    private final Optional<String> token;
    private final Set<String> urgent;
    private final LongSupplier nanos;
    private long second;
    private int calls;

    public AuthInterceptor(Optional<String> token, Set<String> urgent, LongSupplier nanos) {
        this.urgent = urgent;
        this.token = token;
        this.nanos = nanos;
    }

    private synchronized boolean isWithinRate() {
        long now = nanos.getAsLong() / 1_000_000_000;
        calls = now == second ? calls + 1 : 1;
        second = now;
        return calls <= CALLS_PER_SECOND;
    }

    /** Why a call of this method, by its full name, is refused. However many others call, the robot can be stopped. */
    Optional<Status> objection(String method, Metadata headers) {
        if (token.isPresent()
                && !method.startsWith(HealthGrpc.SERVICE_NAME + "/")
                && !AccessToken.matches("Bearer " + token.get(), headers.get(AUTHORIZATION))) {
            return Optional.of(Status.UNAUTHENTICATED.withDescription("it wants its token; set MERLIN_TOKEN"));
        }
        return urgent.contains(method) || isWithinRate() ? Optional.empty() : Optional.of(Wire.TOO_MANY_CALLS);
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        Optional<Status> objection = objection(call.getMethodDescriptor().getFullMethodName(), headers);
        if (objection.isEmpty()) {
            return next.startCall(call, headers);
        }
        call.close(objection.get(), new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
