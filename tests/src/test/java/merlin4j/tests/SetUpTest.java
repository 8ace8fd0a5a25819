package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Setting a robot up through {@code merlin serve}, as its page does. */
class SetUpTest {
    private final HttpClient http = HttpClient.newHttpClient();
    private String page = "";

    @TempDir
    Path folder;

    private StandIn.Command serve(StandIn robot, Object... options) {
        StandIn.Command server = robot.start(Stream.concat(
                        Stream.of("serve", robot.file, "--json", "--dashboard", "--port", 0, "--store", "memory:"),
                        Stream.of(options))
                .toArray());
        server.await("merlin: serving");
        page = server.err().toString().replaceAll("(?s).*the dashboard is at (\\S+).*", "$1");
        return server;
    }

    private <T> T fetch(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        return http.sendAsync(request.build(), body).join().body();
    }

    private String ask(String command, String fields) {
        return fetch(
                HttpRequest.newBuilder(URI.create(page + "api/" + command))
                        .POST(HttpRequest.BodyPublishers.ofString(fields)),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Saves the places as they are, after a change to their JSON. */
    private String save(UnaryOperator<String> change) throws IOException {
        Map<?, ?> now = EventJson.parse(ask("setup", "{}"));
        return ask(
                "setup-save",
                change.apply(EventJson.text(now.get("places")))
                        .replaceFirst("}$", ",\"revision\":\"" + now.get("revision") + "\"}"));
    }

    private static void awaitStarts(StandIn.Command server, int times) {
        Patience.eventually(() ->
                assertThat(server.err().toString().split("merlin: serving", -1)).hasSize(times + 1));
    }

    @Test
    void aRunningRobotTakesUpNewNamesWithItsKnowledgeItsProgressAndItsStop() throws Exception {
        try (StandIn robot = new StandIn(
                folder,
                "",
                "mission: [achieve: (wp_checked study), say: Halfway., wait: (wp_checked lounge), say: Done.]")) {
            StandIn.Command server = serve(robot, "--speed", 50);
            server.await("Halfway.");
            ask("stop", "{\"on\": true}");
            assertThat(save(places -> places.replaceAll("(?<!\"was\":)\"study\"", "\"office\"")))
                    .isEqualTo("{}");
            awaitStarts(server, 2);
            assertThat(ask("search", "{\"text\": \"office\"}"))
                    .contains("(wp_checked office)", "(robot_at office)", "(connected hall office)");
            assertThat(ask("search", "{\"text\": \"study\"}")).doesNotContain("study");
            assertThat(ask("setup-go", "{\"name\": \"a\", \"x\": 0, \"y\": 0}"))
                    .contains("The emergency stop is engaged");
            ask("stop", "{\"on\": false}");
            ask("fact", "{\"fact\": \"(wp_checked lounge)\", \"add\": true}");
            server.await("Done.");
            assertThat(server.out().toString()).containsOnlyOnce("Halfway.");
            assertThat(robot.file).content().contains("(wp_checked office)");
        }
    }

    @Test
    void aSaveThatWouldLoseAGoalIsRefusedAndAnEmptyFloorDoesNoHarm() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            StandIn.Command server = serve(robot);
            ask("pause", "{\"on\": true}");
            ask("goal", "{\"goal\": \"(robot_at study)\"}");
            assertThat(save(places -> places.replaceAll("(?<!\"was\":)\"study\"", "\"office\"")))
                    .contains("(robot_at study) is still open");
            assertThat(save(places ->
                            places.replaceFirst("\"name\":\"\"([^]]*)]", "\"name\":\"ground\"$1,{\"name\":\"up\"}]")))
                    .isEqualTo("{}");
            awaitStarts(server, 2);
            assertThat(ask("goals", "{}")).contains("(robot_at study)");
        }
    }

    @Test
    void aRobotThatWasTakenToANewFloorIsOnItOnceThatIsSaved() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            StandIn.Command server = serve(robot);
            assertThat(save(places -> places.replaceFirst(
                                    "\"name\":\"\"([^]]*)]", "\"name\":\"ground\"$1,{\"name\":\"up\"}]")
                            .replace(
                                    "\"waypoints\":[",
                                    "\"floor\":1,\"waypoints\":[{\"name\":\"attic\",\"x\":1,\"y\":1,\"floor\":1},")))
                    .isEqualTo("{}");
            awaitStarts(server, 2);
            assertThat(ask("setup-look", "{}")).contains("\"floor\":1");
        }
    }

    @Test
    void aFactIsNotRemovedByARequestThatDoesNotSayWhatToDo() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            serve(robot);
            ask("fact", "{\"fact\": \"(wp_checked lounge)\", \"add\": true}");
            assertThat(ask("fact", "{\"fact\": \"(wp_checked lounge)\"}")).contains("true or false");
            assertThat(ask("search", "{\"text\": \"wp_checked\"}")).contains("(wp_checked lounge)");
        }
    }

    @Test
    void aPageCanNameNoMapButTheMissionsAndSavesNothingOverAnotherEdit() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            serve(robot);
            Files.writeString(folder.resolve("other.yaml"), "secret: 1");
            assertThat(ask("setup-look", "{\"map\": \"other.yaml\"}")).contains("is no map of this mission");
            assertThat(ask("setup-drive", "{\"page\": \"a\", \"count\": 1, \"ahead\": 9, \"left\": 0}"))
                    .contains("from -1 to 1");
            assertThat(ask("setup-map", "{\"floor\": \"../out\"}")).isEqualTo("{\"map\":\"map.yaml\"}");
            assertThat(ask("setup-map", "{}")).isEqualTo("{\"map\":\"map-2.yaml\"}");
            String edited = Files.readString(robot.file).replace("start: dock", "start: hall");
            assertThat(save(places -> {
                        assertDoesNotThrow(() -> Files.writeString(robot.file, edited));
                        return places;
                    }))
                    .contains("changed since this page read them");
            assertThat(robot.file).hasContent(edited);
        }
    }

    @Test
    void overRos2ThePageSeesTheMapTopicAndTheLaserAndDrivesTheBase() throws Exception {
        try (StandIn robot = new StandIn(folder, "")) {
            robot.simulate(1);
            serve(robot, "--robot", "ros2");
            String look = "{\"map\": \"*\"}";
            Patience.eventually(() -> assertThat(ask("setup-look", look)).contains("\"walls\":\"M", "\"laser\":[["));
            DoubleSupplier yaw = () -> Double.parseDouble(
                    ask("setup-look", look).replaceAll(".*\"pose\":\\{[^}]*\"yaw\":([^,}]+).*", "$1"));
            double before = yaw.getAsDouble();
            AtomicInteger count = new AtomicInteger();
            Patience.eventually(() -> {
                ask(
                        "setup-drive",
                        "{\"page\": \"a\", \"ahead\": 0, \"left\": 1, \"count\": " + count.incrementAndGet() + "}");
                assertThat(Math.abs(yaw.getAsDouble() - before)).isGreaterThan(0.3);
            });
            ask("setup-map", "{}");
        }
        assertThat(Merlin.run("check", folder.resolve("map.yaml")).out().replaceFirst(".*: ", ""))
                .isEqualTo(Merlin.run("check", Prerequisites.ROOT.resolve("examples/apartment/map.yaml"))
                        .out()
                        .replaceFirst(".*: ", ""));
    }

    @Test
    void thePageOffersThePackage() throws Exception {
        try (StandIn robot = new StandIn(folder, "", "name: Señor & Co")) {
            serve(robot);
            List<String> names = new ArrayList<>();
            try (ZipInputStream zip = new ZipInputStream(fetch(
                    HttpRequest.newBuilder(URI.create(page + "package.zip")),
                    HttpResponse.BodyHandlers.ofInputStream()))) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    names.add(entry.getName());
                    if (entry.getName().endsWith("package.xml")) {
                        assertThat(new String(zip.readAllBytes(), UTF_8)).contains("Señor &amp; Co");
                    }
                }
            }
            assertThat(names)
                    .contains("senor_co/package.xml", "senor_co/launch/mission.launch.py")
                    .anyMatch(name -> name.endsWith("/waypoints.yaml"));
        }
    }
}
