package merlin4j.knowledge.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Optional;
import merlin4j.knowledge.KnowledgeException;
import org.jspecify.annotations.Nullable;

/** The secret in MERLIN_TOKEN, which authenticates the clients of every server. */
public final class AccessToken {
    private AccessToken() {}

    public static Optional<String> fromEnvironment() {
        return parse(System.getenv().getOrDefault("MERLIN_TOKEN", ""));
    }

    public static Optional<String> parse(String setting) {
        String token = setting.strip();
        // gRPC sends any other character as '?'.
        if (!token.matches("[ -~]*")) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID, "MERLIN_TOKEN may hold only printable ASCII characters");
        }
        return Optional.of(token).filter(given -> !given.isEmpty());
    }

    public static void requireSafe(InetSocketAddress address, Optional<String> token) {
        if (address.isUnresolved() || (token.isEmpty() && !address.getAddress().isLoopbackAddress())) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.INVALID,
                    address.isUnresolved()
                            ? "the address '" + address.getHostString() + "' is not known"
                            : "listening on " + address.getHostString()
                                    + " needs a token; set MERLIN_TOKEN for the server and its clients");
        }
    }

    /** Takes as long for a near miss as for a wild one. */
    public static boolean matches(String token, @Nullable String given) {
        return given != null && MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8));
    }
}
