package merlin4j.server.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Engages the emergency stop with one gRPC call that is written by hand, since loading gRPC takes far longer than a robot
 * may drive on. It understands only success, and leaves all else to {@link MissionClient}, since stopping twice does no
 * harm. It has no lambda and no {@code +} on texts, each of which would cost a cold start tens of milliseconds.
 */
public final class QuickStop {
    private static final int PATIENCE_MILLIS = 10_000;
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int SETTINGS = 4;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final int FRAME_HEAD = 9;

    private static final int LONGEST = 16_384;
    /** {@code ControlRequest} with {@code emergency_stop}, after gRPC's flag and length. */
    private static final byte[] REQUEST = {0, 0, 0, 0, 2, 0x10, 1};
    /** {@code ControlReply} with {@code standing} true and nothing else. */
    private static final byte[] STANDING = {0, 0, 0, 0, 2, 0x08, 1};

    private QuickStop() {}

    /** Whether the server has said that the robot stands still. {@code server} is as {@link MissionClient#to} takes it. */
    public static boolean attempt(String server, @Nullable String token, @Nullable String authority) {
        try {
            URI address = new URI(server.contains("://") ? server : "grpc://".concat(server));
            boolean tls = "grpcs".equals(address.getScheme());
            if (address.getHost() == null
                    || address.getUserInfo() != null
                    || !(tls || "grpc".equals(address.getScheme()))) {
                return false;
            }
            try (Socket plain = new Socket(Proxy.NO_PROXY)) {
                plain.setTcpNoDelay(true);
                plain.setSoTimeout(PATIENCE_MILLIS);
                plain.connect(new InetSocketAddress(address.getHost(), address.getPort()), PATIENCE_MILLIS);
                Socket socket = tls ? secured(plain, address, authority) : plain;
                socket.getOutputStream().write(request(address, tls, token));
                return isStanding(new DataInputStream(socket.getInputStream()));
            }
        } catch (IOException | URISyntaxException | GeneralSecurityException | IllegalArgumentException e) {
            return false;
        }
    }

    private static Socket secured(Socket plain, URI address, @Nullable String authority)
            throws IOException, GeneralSecurityException {
        KeyStore trusted = null;
        if (authority != null) {
            trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            try (InputStream pem = new FileInputStream(authority)) {
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                    trusted.setCertificateEntry(Integer.toString(trusted.size()), certificate);
                }
            }
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        SSLSocket socket =
                (SSLSocket) context.getSocketFactory().createSocket(plain, address.getHost(), address.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setApplicationProtocols(new String[] {"h2"});
        socket.setSSLParameters(parameters);
        return socket;
    }

    private static byte[] request(URI address, boolean tls, @Nullable String token) {
        ByteArrayOutputStream headers = new ByteArrayOutputStream();
        header(headers, ":method", "POST");
        header(headers, ":scheme", tls ? "https" : "http");
        header(headers, ":path", "/merlin4j.v1.Missions/Control");
        header(headers, ":authority", address.getAuthority());
        header(headers, "content-type", "application/grpc");
        header(headers, "te", "trailers");
        if (token != null && !token.isBlank()) {
            header(headers, "authorization", "Bearer ".concat(token.strip()));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(UTF_8));
        frame(out, SETTINGS, 0, 0, new byte[0]);
        frame(out, HEADERS, END_HEADERS, 1, headers.toByteArray());
        frame(out, DATA, END_STREAM, 1, REQUEST);
        return out.toByteArray();
    }

    /** HPACK's literal without indexing. A length of 127 or more goes on in further bytes of seven bits. */
    private static void header(ByteArrayOutputStream out, String name, String value) {
        out.write(0);
        for (String text : List.of(name, value)) {
            byte[] bytes = text.getBytes(UTF_8);
            out.write(Math.min(bytes.length, 0x7f));
            for (int rest = bytes.length - 0x7f; rest >= 0; rest = rest > 0x7f ? rest >> 7 : -1) {
                out.write(rest > 0x7f ? (rest & 0x7f) | 0x80 : rest);
            }
            out.writeBytes(bytes);
        }
    }

    private static void frame(ByteArrayOutputStream out, int type, int flags, int stream, byte[] payload) {
        out.writeBytes(ByteBuffer.allocate(FRAME_HEAD)
                .putInt((payload.length << Byte.SIZE) | type)
                .put((byte) flags)
                .putInt(stream)
                .array());
        out.writeBytes(payload);
    }

    private static boolean isStanding(DataInputStream in) throws IOException {
        while (true) {
            int head = in.readInt();
            int flags = in.readUnsignedByte();
            int stream = in.readInt();
            byte[] payload = in.readNBytes(Math.min(LONGEST, head >>> Byte.SIZE));
            int type = head & 0xff;
            if (stream != 0 && (type != HEADERS || (flags & END_STREAM) != 0)) {
                return type == DATA && Arrays.equals(payload, STANDING);
            }
        }
    }
}
