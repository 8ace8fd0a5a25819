package merlin4j.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.input.InputException;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.AccessToken;
import merlin4j.knowledge.spi.Daemons;
import merlin4j.runtime.spi.deploy.RosPackage;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.Frame;

/** Serves the page from the jar, pushes frames to it as server-sent events, and takes its commands. */
public final class DashboardServer implements AutoCloseable {
    private static final int MAX_BODY = 1 << 20;
    private static final int MAX_PAGES = 24;
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);
    private static final Pattern ASSET = Pattern.compile("/([a-z-]+\\.(html|css|js|svg))");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Map<String, String> LIBRARIES = Map.of(
            "cytoscape.js", "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js",
            "dagre.js", "/META-INF/resources/webjars/dagre/0.8.4/dist/dagre.min.js");

    private final HttpServer server;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(MAX_PAGES + 8, Daemons.named("merlin-dashboard"));
    private final Semaphore pages = new Semaphore(MAX_PAGES);
    private final AccessControl access;
    private final FrameFeed feed;
    private final Backend backend;

    public DashboardServer(InetSocketAddress address, Optional<String> token, FrameFeed feed, Backend backend) {
        AccessToken.requireSafe(address, token);
        access = new AccessControl(token);
        this.feed = feed;
        this.backend = backend;
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException e) {
            throw new KnowledgeException(
                    KnowledgeException.Kind.UNAVAILABLE,
                    "the dashboard cannot listen on port " + address.getPort() + ": " + e.getMessage());
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders()
                    .add(
                            "Content-Security-Policy",
                            "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'");
            exchange.getResponseHeaders().add("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().add("Cache-Control", "no-store");
            String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
            Optional<String> objection = path.equals("/health") ? Optional.empty() : access.objection(exchange);
            if (objection.isPresent() || path.equals("/health")) {
                send(
                        exchange,
                        objection.isPresent() ? 403 : 200,
                        "text/plain",
                        objection.orElse("ok").getBytes(UTF_8));
            } else if (path.equals("/metrics")) {
                Optional<byte[]> metrics = backend.metrics();
                send(
                        exchange,
                        metrics.isPresent() ? 200 : 404,
                        "text/plain; version=0.0.4",
                        metrics.orElse("no robot is at work here".getBytes(UTF_8)));
            } else if (path.equals("/package.zip")) {
                download(exchange);
            } else if (path.equals("/feed")) {
                push(exchange);
            } else if (path.startsWith("/api/") && exchange.getRequestMethod().equals("POST")) {
                answer(exchange, path.substring("/api/".length()));
            } else {
                asset(exchange, path.equals("/") ? "/index.html" : path);
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", type + (type.endsWith("zip") ? "" : "; charset=utf-8"));
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    private void download(HttpExchange exchange) throws IOException {
        try {
            RosPackage made = backend.rosPackage().orElseThrow(() -> new UsageException("no mission is at work here"));
            exchange.getResponseHeaders().add("Content-Disposition", "attachment; filename=" + made.name() + ".zip");
            send(exchange, 200, "application/zip", made.zipped());
        } catch (InputException | UsageException e) {
            send(exchange, 409, "text/plain", String.valueOf(e.getMessage()).getBytes(UTF_8));
        }
    }

    private static void asset(HttpExchange exchange, String path) throws IOException {
        Matcher name = ASSET.matcher(path);
        try (InputStream found = name.matches()
                ? DashboardServer.class.getResourceAsStream(LIBRARIES.getOrDefault(name.group(1), "/dashboard" + path))
                : null) {
            if (found == null) {
                send(exchange, 404, "text/plain", "not found".getBytes(UTF_8));
            } else {
                send(exchange, 200, Objects.requireNonNull(TYPES.get(name.group(2))), found.readAllBytes());
            }
        }
    }

    private void push(HttpExchange exchange) throws IOException {
        if (!pages.tryAcquire()) {
            send(exchange, 503, "text/plain", ("more than " + MAX_PAGES + " pages are open").getBytes(UTF_8));
            return;
        }
        try {
            exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            Writer out = new OutputStreamWriter(exchange.getResponseBody(), UTF_8).append("retry: 500\n");
            for (FrameFeed.Delivery next = feed.after(-1, KEEP_ALIVE);
                    ;
                    next = feed.after(next.position(), KEEP_ALIVE)) {
                out.append("data: {\"afresh\":")
                        .append(String.valueOf(next.afresh()))
                        .append(",\"frames\":[")
                        .append(next.frames().stream().map(Frame::json).collect(Collectors.joining(",")))
                        .append("]}\n\n")
                        .flush();
                Thread.sleep(30);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            pages.release();
        }
    }

    private void answer(HttpExchange exchange, String name) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
        Object reply;
        int status = 400;
        try {
            if (body.length > MAX_BODY) {
                throw new UsageException("a request holds at most 1 MiB");
            }
            reply = reply(name, new Backend.Request(EventJson.parse(new String(body, UTF_8))));
            status = 200;
        } catch (InputException e) {
            reply = Map.of(
                    "error",
                    e.diagnostics().stream()
                            .map(error -> (error.message() + ". " + error.suggestion()).strip())
                            .collect(Collectors.joining("\n")));
        } catch (IOException | RuntimeException e) {
            reply = Map.of(
                    "error",
                    String.valueOf((e instanceof CompletionException && e.getCause() != null ? e.getCause() : e)
                            .getMessage()));
        }
        if (reply instanceof Backend.LastReply last) {
            try (exchange) {
                send(exchange, status, "application/json", "{}".getBytes(UTF_8));
            } finally {
                last.afterwards().run();
            }
        } else {
            send(exchange, status, "application/json", EventJson.text(reply).getBytes(UTF_8));
        }
    }

    private Object reply(String name, Backend.Request request) {
        double time = request.number("at", Double.MAX_VALUE);
        return switch (name) {
            case "about" -> backend.about();
            case "search" -> KnowledgeViews.search(backend.knowledge(time), request.text("text"));
            case "history" -> KnowledgeViews.history(backend.history(time), request.text("text"));
            case "pddl" -> KnowledgeViews.pddl(backend.knowledge(time), request.text("goal"));
            case "complete" -> KnowledgeViews.complete(backend.knowledge(time), request.text("text"));
            default -> backend.command(name, request);
        };
    }

    /** Gives the pages a moment to get the last frames. */
    @Override
    public void close() {
        LockSupport.parkNanos(pages.availablePermits() < MAX_PAGES ? 150_000_000 : 0);
        threads.shutdownNow();
        server.stop(0);
    }
}
