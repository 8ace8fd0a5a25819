package merlin4j.knowledge.internal.mongo;

import com.mongodb.ConnectionString;
import com.mongodb.MongoConfigurationException;
import com.mongodb.MongoCredential;
import com.mongodb.MongoException;
import com.mongodb.MongoNodeIsRecoveringException;
import com.mongodb.MongoNotPrimaryException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoSocketException;
import com.mongodb.MongoSocketReadException;
import com.mongodb.MongoTimeoutException;
import com.mongodb.MongoWriteConcernException;
import com.mongodb.ServerAddress;
import com.mongodb.connection.ServerDescription;
import com.mongodb.event.ServerDescriptionChangedEvent;
import com.mongodb.event.ServerListener;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Says why a database cannot be used, without its password. The driver reports most causes as one timeout and forgets
 * a server that does not suit it, so this listens to what each server last said.
 */
final class Failures implements ServerListener {
    private static final int UNAUTHORIZED = 13;

    private final String shown;
    private final ConnectionString connection;
    private final Map<ServerAddress, ServerDescription> servers = new ConcurrentHashMap<>();

    /** Throws a {@link KnowledgeException} if the URI cannot be used. */
    Failures(String uri) {
        shown = Stores.withoutPassword(uri);
        // The driver would take the start of such a password for a port, and its end for a database.
        if (uri.matches("(?s)[^/]*//[^/?]*:[^/?]*(/[^?]*|/?\\?[^=]*)@.*")) {
            throw invalid();
        }
        try {
            connection = new ConnectionString(uri);
        } catch (RuntimeException e) {
            // The driver's message may quote the password.
            throw e instanceof MongoConfigurationException && e.getCause() != null
                    ? unusable("its name cannot be looked up")
                    : invalid();
        }
    }

    KnowledgeException invalid() {
        return new KnowledgeException(
                KnowledgeException.Kind.INVALID,
                shown + " is not a valid MongoDB address; check its database and options, and percent-encode"
                        + " special characters in a password");
    }

    String shown() {
        return shown;
    }

    ConnectionString connection() {
        return connection;
    }

    @Override
    public void serverDescriptionChanged(ServerDescriptionChangedEvent event) {
        ServerDescription now = event.getNewDescription();
        if (now.isOk() || now.getException() != null) {
            servers.put(now.getAddress(), now);
        }
    }

    KnowledgeException of(MongoException cause, String consequence) {
        return unusable(why(cause) + consequence);
    }

    private KnowledgeException unusable(String why) {
        return new KnowledgeException(KnowledgeException.Kind.UNAVAILABLE, shown + " cannot be used: " + why);
    }

    private String why(MongoException cause) {
        MongoCredential credential = connection.getCredential();
        if (cause instanceof MongoSecurityException && credential != null) {
            return has(cause.getCause(), MongoSocketException.class)
                    ? "the connection broke while logging in"
                    : "it refused the user name or password; the user was looked for in the database '"
                            + credential.getSource() + "', and authSource=NAME names another, often admin";
        } else if (cause.getCode() == UNAUTHORIZED) {
            return credential == null
                    ? "it requires authentication, and the address has no user name and password"
                    : "the user, of authSource '" + credential.getSource()
                            + "', is not authorized to read and write this database";
        } else if (cause instanceof MongoNotPrimaryException || cause instanceof MongoNodeIsRecoveringException) {
            return "the server is not the primary of its replica set; name the set's members and replicaSet=NAME";
        } else if (cause instanceof MongoWriteConcernException) {
            return "a majority of the replica set did not confirm the write";
        } else if (cause instanceof MongoTimeoutException) {
            return replicaSet().or(this::transport).orElse("no server answers there");
        }
        return tls(cause).orElseGet(() -> scrubbed(String.valueOf(cause.getMessage())));
    }

    private Optional<String> replicaSet() {
        List<ServerDescription> answering =
                servers.values().stream().filter(ServerDescription::isOk).toList();
        String wanted = connection.getRequiredReplicaSetName();
        Optional<String> found = answering.stream()
                .map(ServerDescription::getSetName)
                .filter(Objects::nonNull)
                .findFirst();
        if (answering.isEmpty()) {
            return Optional.empty();
        } else if (found.isEmpty()) {
            return answering.stream().anyMatch(ServerDescription::isReplicaSetMember)
                    ? Optional.of("its replica set has not been initiated")
                    : Optional.ofNullable(wanted)
                            .map(name -> "the address asks for the replica set '" + name
                                    + "', but the server belongs to none; leave replicaSet out");
        } else if (wanted != null && !wanted.equals(found.get())) {
            return Optional.of("the address asks for the replica set '" + wanted + "', but the server belongs to '"
                    + found.get() + "'");
        }
        return Optional.of(
                "the replica set '" + found.get()
                        + "' has no primary that can be reached; its members must be reachable by the names that it gives them");
    }

    private Optional<String> transport() {
        List<Throwable> faults = servers.values().stream()
                .map(ServerDescription::getException)
                .filter(Objects::nonNull)
                .toList();
        Optional<String> tls =
                faults.stream().flatMap(fault -> tls(fault).stream()).findFirst();
        boolean hungUp = faults.stream().anyMatch(MongoSocketReadException.class::isInstance);
        if (tls.isPresent() || !Boolean.TRUE.equals(connection.getSslEnabled())) {
            return tls.or(() -> Optional.of("the server hung up; if it requires TLS, add tls=true")
                    .filter(advice -> hungUp));
        } else if (hungUp) {
            return Optional.of("the server hung up; it may not speak TLS, or may want a client certificate");
        }
        // A server without TLS may also take the handshake for the start of a message, and wait for the rest.
        return faults.stream()
                        .anyMatch(fault -> has(fault, ConnectException.class) || has(fault, UnknownHostException.class))
                ? Optional.empty()
                : Optional.of("no server answers there over TLS; it may be down, or may not speak TLS");
    }

    private static Optional<String> tls(Throwable fault) {
        if (has(fault, CertificateException.class)) {
            return Optional.of("its TLS certificate is not trusted, has expired, or is for another name;"
                    + " the Java property javax.net.ssl.trustStore names the authorities");
        }
        return has(fault, SSLException.class)
                ? Optional.of(
                        "the TLS handshake failed; the server may not speak TLS, or may want a client certificate")
                : Optional.empty();
    }

    private static boolean has(@Nullable Throwable fault, Class<? extends Throwable> kind) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(kind::isInstance);
    }

    private String scrubbed(String message) {
        char[] password = connection.getPassword();
        String text = Stores.withoutPasswords(message);
        return password == null || password.length == 0 ? text : text.replace(new String(password), "***");
    }
}
