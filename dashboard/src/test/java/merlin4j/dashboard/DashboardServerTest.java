package merlin4j.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.testing.Home;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whom the dashboard answers, and which files its editor touches. */
class DashboardServerTest {
    private static final String TREE =
            "<root BTCPP_format='4'><BehaviorTree ID='T'><AlwaysSuccess/></BehaviorTree></root>";

    @TempDir
    Path folder;

    /** By hand, since Java's HTTP clients will not send a Host of our choosing. */
    private static String request(int port, String line, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getByName("127.0.0.1"), port)) {
            String head = line + " HTTP/1.0\r\nContent-Length: " + body.getBytes(UTF_8).length + "\r\n"
                    + String.join("\r\n", headers);
            socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String tree(DashboardRun run, String command, String name, String xml) throws IOException {
        return request(
                run.port(),
                "POST /api/tree-" + command,
                EventJson.text(Map.of("name", name, "xml", xml)),
                "Host: localhost");
    }

    private static Dashboard dashboard(KnowledgeBase store, Optional<String> token) {
        return Dashboard.ofStore(new Dashboard.Address(new InetSocketAddress("127.0.0.1", 0), token), store);
    }

    @Test
    void withoutATokenOnlyLoopbackNamesAndTheOwnOriginAreAnswered() throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("memory:");
                Dashboard dashboard = dashboard(store, Optional.empty())) {
            int port = dashboard.port();
            assertThat(request(port, "GET /", "", "Host: localhost:" + port))
                    .startsWith("HTTP/1.1 200")
                    .contains("default-src 'self'", "Emergency stop");
            assertThat(request(port, "GET /", "", "Host: localhost.example:" + port))
                    .startsWith("HTTP/1.1 403");
            assertThat(request(port, "POST /api/about", "{}", "Host: localhost:1", "Origin: http://localhost:1"))
                    .startsWith("HTTP/1.1 200");
            for (String origin : List.of("http://site.example", "http://localhost:2", "null")) {
                assertThat(request(port, "POST /api/about", "{}", "Host: localhost:1", "Origin: " + origin))
                        .startsWith("HTTP/1.1 403");
            }
            assertThat(request(port, "GET /api/about", "", "Host: localhost")).startsWith("HTTP/1.1 404");
            assertThat(request(port, "GET /../dashboard/main.js", "", "Host: localhost"))
                    .startsWith("HTTP/1.1 404");
            assertThat(request(port, "POST /api/search", "[", "Host: localhost"))
                    .startsWith("HTTP/1.1 400");
        }
    }

    @Test
    void withATokenEveryRequestNeedsIt() throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("memory:");
                Dashboard dashboard = dashboard(store, Optional.of("sesame"))) {
            int port = dashboard.port();
            for (String line : List.of("GET /", "GET /feed", "GET /metrics", "POST /api/about", "GET /?token=sesam")) {
                assertThat(request(port, line, "", "Host: localhost")).startsWith("HTTP/1.1 403");
            }
            assertThat(request(port, "GET /?token=sesame", "", "Host: robot.example"))
                    .startsWith("HTTP/1.1 200")
                    .contains("merlin=sesame; Path=/; HttpOnly; SameSite=Strict");
            assertThat(request(port, "POST /api/about", "{}", "Host: robot.example", "Cookie: merlin=sesame"))
                    .startsWith("HTTP/1.1 200");
            assertThat(request(port, "POST /api/about", "{}", "Host: robot.example", "Authorization: Bearer sesame"))
                    .startsWith("HTTP/1.1 200");
            assertThat(request(
                            port,
                            "POST /api/about",
                            "{}",
                            "Host: robot.example",
                            "Cookie: merlin=sesame",
                            "Origin: http://site.example"))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void theEditorWritesOnlyTreesThatLoadAndOnlyInsideTheMissionsFolder() throws Exception {
        Path home = Files.createDirectory(folder.resolve("home"));
        Path outside = Files.writeString(folder.resolve("outside.xml"), TREE);
        Files.createSymbolicLink(home.resolve("link.xml"), outside);
        Files.writeString(home.resolve("other.xml"), "no tree");
        String edited = TREE.replace("Success", "Failure");
        try (DashboardRun run =
                DashboardRun.serve(home, Home.BODIES + "  finish: {tree: ../outside.xml}\n  arm: {tree: link.xml}")) {
            for (String name : List.of(
                    "../outside.xml",
                    "../new.xml",
                    folder.resolve("new.xml").toString(),
                    "link.xml",
                    "other.xml",
                    "mission.yaml")) {
                assertThat(tree(run, "save", name, edited)).as(name).startsWith("HTTP/1.1 400");
            }
            assertThat(tree(run, "save", "broken.xml", TREE.replace("Success", "Sucess")))
                    .contains("unknown node");
            assertThat(tree(run, "save", "new.xml", edited)).startsWith("HTTP/1.1 200");
        }
        assertThat(outside).hasContent(TREE);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("home", "outside.xml");
        assertThat(home.toFile().list())
                .containsExactlyInAnyOrder("domain.pddl", "mission.yaml", "link.xml", "other.xml", "new.xml");
        assertThat(home.resolve("new.xml")).hasContent(edited);
    }

    @Test
    void anEditedTreeReadsOutsideTheFolderOnlyWhatItsAuthorIncluded() throws Exception {
        Path home = Files.createDirectory(folder.resolve("home"));
        Files.writeString(folder.resolve("library.xml"), TREE.replace("'T'", "'L'"));
        Files.writeString(folder.resolve("private.xml"), TREE.replace("'T'", "'P'"));
        String including = TREE.replace("</root>", "<include path='../library.xml'/><!-- private.xml --></root>");
        Files.writeString(home.resolve("finish.xml"), including);
        try (DashboardRun run = DashboardRun.serve(home, Home.BODIES + "  finish: {tree: finish.xml}")) {
            assertThat(tree(run, "check", "finish.xml", including)).endsWith("{\"errors\":[]}");
            assertThat(tree(run, "check", "finish.xml", including.replace("library", "private")))
                    .contains("outside the mission's folder");
        }
    }

    @Test
    void aSavedTreeTakesEffectAtItsNextRunUnlessItsActionWasSetUpForLess() throws Exception {
        Files.writeString(
                folder.resolve("bell.xml"), TREE.replace("<AlwaysSuccess/>", "<!-- ---- --><Say text='a & b'/>"));
        try (DashboardRun run = DashboardRun.serve(
                folder,
                Home.BODIES + "  finish: {tree: bell.xml}\nleaves: {Arm: {uses: arm, say: Arm.}}\n"
                        + "mission: [{repeat: forever, do: [achieve: (done front), remove: (done front)]}]")) {
            BlockingQueue<String> said = new LinkedBlockingQueue<>();
            run.session().fleet().events().subscribe((time, event) -> {
                if (event instanceof Event.Said spoken) {
                    said.add(spoken.text());
                }
            });
            assertThat(request(run.port(), "POST /api/trees", "{}", "Host: localhost"))
                    .contains("a &amp; b", "<!-- - - - - -->");
            assertThat(tree(run, "save", "bell.xml", TREE.replace("AlwaysSuccess", "Say text='new'")))
                    .endsWith("{\"obstacles\":[]}");
            assertThat(Stream.generate(() -> next(said)).limit(1000).anyMatch("new"::equals))
                    .isTrue();
            assertThat(tree(run, "save", "bell.xml", TREE.replace("AlwaysSuccess", "Arm")))
                    .contains("that 'finish' was not set up for");
        }
    }

    private static String next(BlockingQueue<String> said) {
        return assertDoesNotThrow(said::take);
    }

    @Test
    void btStudiosFileIsShownAndNeverOverwritten() throws Exception {
        String studio = "<Root><BehaviorTree><AlwaysSuccess/></BehaviorTree><Code>pass</Code></Root>";
        Path file = Files.writeString(folder.resolve("studio.xml"), studio);
        try (DashboardRun run = DashboardRun.serve(folder, Home.BODIES + "  finish: {tree: studio.xml}")) {
            assertThat(request(run.port(), "POST /api/trees", "{}", "Host: localhost"))
                    .contains("<root BTCPP_format");
            assertThat(tree(run, "save", "studio.xml", TREE)).contains("BT Studio's file");
        }
        assertThat(file).hasContent(studio);
    }

    @Test
    void aMalformedRequestReleasesNothing() throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, Home.BODIES)) {
            List<Event> told = new CopyOnWriteArrayList<>();
            run.session().fleet().events().subscribe((time, event) -> told.add(event));
            for (String line : List.of("POST /api/stop", "POST /api/pause")) {
                assertThat(request(run.port(), line, "{\"on\": true}", "Host: localhost"))
                        .startsWith("HTTP/1.1 200");
                for (String body : List.of("{}", "{\"on\": \"true\"}", "{\"on\": 0}", "{\"on\": null}")) {
                    assertThat(request(run.port(), line, body, "Host: localhost"))
                            .startsWith("HTTP/1.1 400");
                }
            }
            CompletableFuture.runAsync(() -> {}, run.session().loop()::post).join();
            assertThat(told).containsExactly(new Event.EmergencyStop(true), new Event.Paused(true));
        }
    }

    @Test
    void aSaveIsAnsweredBeforeTheRestartThatClosesTheServer() throws Exception {
        CompletableFuture<Handover> restarted = new CompletableFuture<>();
        Session session = DashboardRun.session(folder, Home.BODIES, EventLoop.virtual(20));
        try (DashboardRun run = DashboardRun.serve(session, 0, Optional.of(restarted::complete))) {
            CompletableFuture<Void> closed = restarted.thenRun(run.dashboard()::close);
            String reply = request(run.port(), "POST /api/setup", "{}", "Host: localhost");
            Map<?, ?> now = EventJson.parse(reply.substring(reply.indexOf('{')));
            Map<Object, Object> places = new HashMap<>((Map<?, ?>) now.get("places"));
            places.put("revision", now.get("revision"));
            assertThat(request(run.port(), "POST /api/setup-save", EventJson.text(places), "Host: localhost"))
                    .startsWith("HTTP/1.1 200")
                    .endsWith("{}");
            closed.join();
        }
    }

    @Test
    void prometheusIsToldOfDutiesUnderTheirOwnNames() throws Exception {
        try (DashboardRun run = DashboardRun.serve(
                folder, "reactions: [{name: 'a \"call\"', when: (key), within: 1s, do: {wait: (spare)}}]")) {
            Patience.eventually(() -> assertThat(
                            assertDoesNotThrow(() -> request(run.port(), "GET /metrics", "", "Host: localhost")))
                    .contains(
                            "merlin_duties{standing=\"overdue\"} 1.0",
                            "merlin_replans_total 0.0",
                            "merlin_duties_finished_total{duty=\"a \\\"call\\\"\",outcome=\"succeeded\"} 0.0"));
        }
    }
}
