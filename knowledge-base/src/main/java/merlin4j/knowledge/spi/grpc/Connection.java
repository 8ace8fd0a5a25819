package merlin4j.knowledge.spi.grpc;

import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.ManagedChannelRegistry;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.internal.grpc.AuthInterceptor;
import merlin4j.knowledge.internal.grpc.RemoteStore;
import merlin4j.knowledge.internal.grpc.Wire;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.Stores;

/** A channel to a server, with the token from MERLIN_TOKEN and, for {@code grpcs://}, the authority from MERLIN_TLS_CA. */
public record Connection(ManagedChannel channel, String address) implements AutoCloseable {
    public static final long DEADLINE_SECONDS = 20;
    private static final Pattern ADDRESS =
            Pattern.compile("(?:grpc(s?)://)?(\\[[0-9a-fA-F:.]+]|[\\w.-]+):(\\d{1,5})/?");

    public static Connection to(String uri) {
        return to(
                uri,
                AccessToken.fromEnvironment(),
                Optional.ofNullable(System.getenv("MERLIN_TLS_CA")).map(Path::of));
    }

    public static Connection to(String uri, Optional<String> token, Optional<Path> authority) {
        Matcher parts = ADDRESS.matcher(uri);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    "'" + Stores.withoutPassword(uri) + "' is not a server's address; write HOST:PORT");
        }
        String address = parts.group(2) + ":" + parts.group(3);
        String target = "dns:///" + address.replace("[", "%5B").replace("]", "%5D");
        ManagedChannelBuilder<?> builder = ("s".equals(parts.group(1))
                        ? tls(target, authority)
                        : Grpc.newChannelBuilder(target, InsecureChannelCredentials.create()))
                .maxInboundMessageSize(2 * Wire.MAX_MESSAGE_BYTES)
                .disableServiceConfigLookUp()
                .keepAliveTime(10, TimeUnit.SECONDS)
                .keepAliveTimeout(5, TimeUnit.SECONDS);
        token.ifPresent(secret -> {
            Metadata headers = new Metadata();
            headers.put(AuthInterceptor.AUTHORIZATION, "Bearer " + secret);
            builder.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
        });
        try {
            return new Connection(builder.build(), address);
        } catch (IllegalArgumentException e) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    "'" + parts.group(2)
                            + "' is neither an IP address nor a host name of letters, digits, '-' and '.'");
        }
    }

    private static ManagedChannelBuilder<?> tls(String target, Optional<Path> authority) {
        if (authority.isEmpty()) {
            return Grpc.newChannelBuilder(target, TlsChannelCredentials.create());
        }
        try {
            return Grpc.newChannelBuilder(
                    target,
                    TlsChannelCredentials.newBuilder()
                            .trustManager(new ByteArrayInputStream(Source.bytes(authority.get())))
                            .build());
        } catch (IOException | ManagedChannelRegistry.ProviderNotFoundException e) {
            // The certificate is parsed only when a transport is chosen, and a bad one rules them all out.
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, "MERLIN_TLS_CA: " + authority.get() + " holds no PEM certificate");
        }
    }

    /** Makes a call, turns its failure into a {@link KnowledgeException}, and cancels any stream that it left open. */
    public <T> T call(Supplier<T> call) {
        // Not this thread's context: in a server, that is canceled with the call that is being served.
        Context.CancellableContext own = Context.ROOT.withCancellation();
        Context outer = own.attach();
        try {
            return call.get();
        } catch (StatusRuntimeException e) {
            // Left alone, gRPC would wait up to two minutes before it tried again.
            channel.resetConnectBackoff();
            throw Wire.failure(e.getStatus(), address);
        } finally {
            own.detachAndCancel(outer, null);
        }
    }

    /** The store behind it, which closes this connection when it is closed. */
    public KnowledgeBase store() {
        return new RemoteStore(this);
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }
}
