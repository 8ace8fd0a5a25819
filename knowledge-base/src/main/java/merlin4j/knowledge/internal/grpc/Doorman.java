package merlin4j.knowledge.internal.grpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthGrpc;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Checks the token and the rate of calls. Health needs no token, so that a supervisor can ask. */
final class Doorman implements ServerInterceptor {
    static final int CALLS_PER_SECOND = 20_000;

    private final Optional<String> token;
    private final LongSupplier nanos;
    private long second;
    private int calls;

    Doorman(Optional<String> token, LongSupplier nanos) {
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
                && !KnowledgeServer.isToken("Bearer " + token.get(), headers.get(KnowledgeServer.AUTHORIZATION))) {
            return Optional.of(Status.UNAUTHENTICATED.withDescription("it wants its token; set MERLIN_TOKEN"));
        }
        return KnowledgeServer.URGENT.contains(method) || isWithinRate()
                ? Optional.empty()
                : Optional.of(Wire.TOO_MANY_CALLS);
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
