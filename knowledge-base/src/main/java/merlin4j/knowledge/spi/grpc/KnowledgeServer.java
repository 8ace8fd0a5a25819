package merlin4j.knowledge.spi.grpc;

import io.grpc.BindableService;
import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallExecutorSupplier;
import io.grpc.ServerCredentials;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsServerCredentials;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.grpc.AuthInterceptor;
import merlin4j.knowledge.internal.grpc.KnowledgeService;
import merlin4j.knowledge.internal.grpc.Wire;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.Daemons;

/** A gRPC server for a store, with health and reflection. Off loopback it insists on a token. */
public final class KnowledgeServer implements AutoCloseable {

    private static final int CALLS_PER_CONNECTION = 200;
    private static final int THREADS = 16;

    /** A certificate chain and its PKCS#8 key, as PEM files. */
    public record Tls(Path certificate, Path key) {}

    /**
     * A further service.
     *
     * @param urgent the full names of the methods that stop the robot. They never queue behind calls that wait for the
     *     store and have no limit on their rate, so their handlers must not wait.
     */
    public record Service(BindableService handler, Set<String> urgent) {}

    private final ExecutorService executor = pool(THREADS, "merlin-grpc");
    private final ExecutorService urgent = pool(1, "merlin-grpc-urgent");
    private final Server server;

    /** Serves the store alone, without TLS. */
    public KnowledgeServer(KnowledgeBase store, InetSocketAddress address, Optional<String> token) {
        this(store, address, token, Optional.empty(), threads -> List.of());
    }

    /** {@code more} makes further services, given the threads that they may use. */
    @SuppressWarnings("deprecation")
    public KnowledgeServer(
            KnowledgeBase store,
            InetSocketAddress address,
            Optional<String> token,
            Optional<Tls> tls,
            Function<ExecutorService, List<Service>> more) {
        AccessToken.requireSafe(address, token);
        List<Service> services = more.apply(executor);
        Set<String> urgentMethods =
                services.stream().flatMap(service -> service.urgent().stream()).collect(Collectors.toSet());
        HealthStatusManager health = new HealthStatusManager();
        NettyServerBuilder builder = NettyServerBuilder.forAddress(address, credentials(tls))
                .directExecutor()
                .callExecutor(new ServerCallExecutorSupplier() {
                    @Override
                    public <Q, R> Executor getExecutor(ServerCall<Q, R> call, Metadata headers) {
                        return urgentMethods.contains(call.getMethodDescriptor().getFullMethodName())
                                ? urgent
                                : executor;
                    }
                })
                .maxInboundMessageSize(Wire.MAX_MESSAGE_BYTES)
                .maxConcurrentCallsPerConnection(CALLS_PER_CONNECTION)
                .keepAliveTime(10, TimeUnit.SECONDS)
                .keepAliveTimeout(5, TimeUnit.SECONDS)
                .permitKeepAliveTime(5, TimeUnit.SECONDS)
                .intercept(new AuthInterceptor(token, urgentMethods, System::nanoTime))
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                // Many clients still ask only the older reflection service.
                .addService(ProtoReflectionService.newInstance());
        Stream.concat(
                        Stream.of(new KnowledgeService(store, executor)),
                        services.stream().map(Service::handler))
                .map(BindableService::bindService)
                .forEach(service -> {
                    builder.addService(service);
                    health.setStatus(
                            service.getServiceDescriptor().getName(), HealthCheckResponse.ServingStatus.SERVING);
                });
        try {
            server = builder.build().start();
        } catch (IOException e) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE,
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage());
        }
    }

    /** Once shut down it drops tasks, since a store or a robot may yet wake a stream that has ended. */
    private static ExecutorService pool(int threads, String name) {
        return new ThreadPoolExecutor(
                threads,
                threads,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Daemons.named(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    private static ServerCredentials credentials(Optional<Tls> tls) {
        try {
            return tls.isEmpty()
                    ? InsecureServerCredentials.create()
                    : TlsServerCredentials.create(
                            new ByteArrayInputStream(Source.bytes(tls.get().certificate())),
                            new ByteArrayInputStream(Source.bytes(tls.get().key())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a handler answers when it has thrown this. */
    public static StatusRuntimeException status(RuntimeException failure) {
        return Wire.status(failure);
    }

    public int port() {
        return server.getPort();
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            server.shutdown().awaitTermination(200, TimeUnit.MILLISECONDS);
            server.shutdownNow().awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            executor.shutdown();
            urgent.shutdown();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
