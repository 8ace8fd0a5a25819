package merlin4j.speech.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import merlin4j.input.spi.Quantities;

/** Asks a server over HTTP, within a time and a size. An interrupt drops the request, and no redirect is followed. */
public final class SpeechServer {
    /** Makes sense of an answer's body. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(byte[] body) throws IOException;
    }

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String kind;
    private final Duration limit;
    private final int maxBytes;

    /** {@code kind} is what messages call the server. */
    public SpeechServer(String kind, Duration limit, int maxBytes) {
        this.kind = kind;
        this.limit = limit;
        this.maxBytes = maxBytes;
    }

    public <T> T ask(HttpRequest request, Reader<T> reader) throws IOException, InterruptedException {
        URI address = request.uri();
        // The rest of the address may hold a key, so messages leave it out.
        String server = "the " + kind + " server at " + address.getHost()
                + (address.getPort() < 0 ? "" : ":" + address.getPort());
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Future<HttpResponse<Void>> answer = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        part -> part.filter(bytes -> body.size() <= maxBytes).ifPresent(body::writeBytes)));
        try {
            int status = answer.get(limit.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            if (status != 200 || body.size() > maxBytes) {
                throw new IOException(
                        status == 200 ? "it is larger than " + (maxBytes >> 20) + " MiB" : "its status is " + status);
            }
            return reader.read(body.toByteArray());
        } catch (TimeoutException e) {
            throw new IOException(
                    server + " did not answer within " + Quantities.format(limit.toMillis() / 1000.0) + " s", e);
        } catch (ExecutionException e) {
            throw new IOException(server + " cannot be reached", e);
        } catch (IOException e) {
            throw new IOException(server + " gave a bad answer: " + e.getMessage(), e);
        } finally {
            answer.cancel(true);
        }
    }
}
