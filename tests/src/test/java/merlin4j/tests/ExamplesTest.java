package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a newcomer tries first. */
class ExamplesTest {
    private static final int WORLDS = Integer.getInteger("merlin.worlds", 4);

    @TempDir
    Path folder;

    static List<Path> missions() throws IOException {
        List<Path> missions = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Prerequisites.ROOT.resolve("examples"))) {
            for (Path file : files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                if (Files.readAllLines(file).contains("version: 1")) {
                    missions.add(file);
                }
            }
        }
        return missions;
    }

    /** The library's needs its jar, and CI runs it after building that. */
    static List<Path> simulated() throws IOException {
        return missions().stream()
                .filter(file -> !file.getParent().endsWith("library"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("simulated")
    void anExampleSucceedsWithoutAWarningAndReplaysAsItRan(Path mission) {
        Path trace = folder.resolve("trace.jsonl");
        Merlin run = Merlin.run("run", mission, "--json", "--trace", trace);
        assertThat(run.err()).isEmpty();
        assertThat(run.last()).containsEntry("outcome", "succeeded");
        assertThat(Merlin.run("replay", trace, "--json")).isEqualTo(run);
    }

    /** {@code -Dmerlin.worlds=N} runs more. */
    @ParameterizedTest
    @MethodSource("simulated")
    void anExampleHasTestsThatPassAndChaosFindsNothingInIt(Path mission) {
        assertThat(Yaml.read(mission).items("tests")).isNotEmpty();
        // The undisturbed week of the care home takes as long as all the rest.
        Merlin run = mission.getParent().endsWith("care-home")
                ? Merlin.run("test", mission, "--chaos", WORLDS, "--set", "simulation.lasts=1d")
                : Merlin.run("test", mission, "--chaos", WORLDS);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @Test
    void initWritesAMissionThatRunsAndNeverOverwrites() throws IOException {
        Path mine = folder.resolve("my mission");
        assertThat(Merlin.run("init", mine).status()).isZero();
        assertThat(Merlin.run("run", mine.resolve("mission.yaml"), "--json").facts("(checked"))
                .hasSize(2);
        Files.writeString(mine.resolve("mission.yaml"), "mine");
        assertThat(Merlin.run("init", mine).status()).isEqualTo(2);
        assertThat(mine.resolve("mission.yaml")).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource({"tr, UTF-16", "es, windows-1252"})
    void aMissionGivesTheSameEventsInAnyLocaleEncodingAndLetterCase(String language, String encoding) throws Exception {
        Merlin.run("init", folder);
        Path mission = folder.resolve("mission.yaml");
        String text = Files.readString(mission)
                .replace("bedroom", "salón")
                .replace("hall", "no")
                .replace("x: 4,", "x: '4.5',");
        Merlin clean = Merlin.run("run", Files.writeString(mission, text), "--json");
        Files.writeString(
                mission,
                text.replace("kitchen", "KITCHEN").replace("\n", "\r\n").strip(),
                Charset.forName(encoding));
        Files.writeString(
                folder.resolve("domain.pddl"),
                Files.readString(folder.resolve("domain.pddl"))
                        .toUpperCase(Locale.ROOT)
                        .replace("  ", "\t"));
        ProcessBuilder abroad = Merlin.launcher("run", mission, "--json");
        abroad.environment().put("MERLIN_OPTS", "-Duser.language=" + language);
        Merlin run = Merlin.finish(abroad);
        assertThat(run.story("step_finished", "said")).isEqualTo(clean.story("step_finished", "said"));
        assertThat(run.last()).isEqualTo(clean.last()).containsEntry("outcome", "succeeded");
    }

    @Test
    void bashCompletesCommandsAndOptions() throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion"), Merlin.run("completion").out());
        String ask =
                "source \"$1\"; COMP_WORDS=(merlin run --dashboard-); COMP_CWORD=2; COMP_LINE='merlin run --dashboard-'; _complete_merlin; echo \"${COMPREPLY[@]}\"";
        assertThat(Merlin.finish(new ProcessBuilder("bash", "-c", ask, "bash", script.toString()))
                        .out())
                .isEqualTo("--dashboard-port\n");
    }

    @Test
    void theUnpackedArchiveRunsTheDemoWithNothingButJava() throws Exception {
        Path archive = Prerequisites.ROOT.resolve("app/target/merlin4j-0.2.0.tar.gz");
        Prerequisites.require(Files.exists(archive), "the archive, which a quick build leaves out,");
        Path place = Files.createDirectory(folder.resolve("with spaces"));
        assertThat(Merlin.finish(new ProcessBuilder(
                                "tar", "-xzf", archive.toString(), "-C", place.toString(), "--strip-components=1"))
                        .status())
                .isZero();
        ProcessBuilder demo =
                new ProcessBuilder(place.resolve("bin/merlin").toString(), "run", "--json").directory(folder.toFile());
        demo.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        assertThat(Merlin.finish(demo).last()).containsEntry("outcome", "succeeded");
        Stream.of(
                        "NOTICE",
                        "mission.schema.json",
                        "proto/merlin4j/v1/knowledge.proto",
                        "proto/merlin4j/v1/mission.proto")
                .forEach(name -> assertThat(place.resolve(name)).isNotEmptyFile());
    }

    @Test
    void theImagesHealthCheckPassesOnAServerWithoutARobot() throws Exception {
        String line = Files.readAllLines(Prerequisites.ROOT.resolve("Dockerfile")).stream()
                .filter(text -> text.startsWith("HEALTHCHECK"))
                .findFirst()
                .orElseThrow();
        try (Served server = Served.start(Map.of(), "--store", "memory:")) {
            Object[] check = Yaml.parse(new Source("check", line.substring(line.indexOf('[')))).list().stream()
                    .skip(1)
                    .map(word -> word.text().replace("127.0.0.1:50051", server.address()))
                    .toArray();
            assertThat(Merlin.run(check).status()).isZero();
        }
    }

    @Test
    void theCommandAndTheHealthCheckOfTheComposeFileWorkOnLoopback() throws Exception {
        Yaml service = Yaml.read(Prerequisites.ROOT.resolve("compose.yaml"))
                .get("services")
                .get("merlin");
        MongoServer mongo = new MongoServer(new MemoryBackend());
        mongo.bind("127.0.0.1", 0);
        Object[] command = service.items("command").stream()
                .skip(1)
                .map(Yaml::text)
                .filter(word -> !word.startsWith("--port"))
                .map(word -> word.replace("/opt/merlin4j", Prerequisites.ROOT.toString())
                        .replace(
                                "mongo:27017",
                                "127.0.0.1:" + mongo.getLocalAddress().getPort())
                        .replace("0.0.0.0", "127.0.0.1")
                        .replace("8080", "0"))
                .toArray();
        String script = Manual.blocks(Manual.section("docs/deploy.md", "With Docker"))
                .get("sh")
                .lines()
                .filter(line -> !line.startsWith("docker") && !line.startsWith("./merlin"))
                .collect(Collectors.joining("\n"));
        String address = Merlin.finish(new ProcessBuilder("sh", "-c", script).directory(folder.toFile()))
                .out()
                .strip();
        Map<String, String> token = Map.of(
                "MERLIN_TOKEN", Files.readString(folder.resolve(".env")).strip().replace("MERLIN_TOKEN=", ""));
        assertThat(address).matches("http://127.0.0.1:8080/\\?token=\\w{48}").endsWith(token.get("MERLIN_TOKEN"));
        try (Served server = Served.start(token, command)) {
            ProcessBuilder check = Merlin.launcher(service.get("healthcheck").items("test").stream()
                    .skip(2)
                    .map(word -> word.text().replace("127.0.0.1:50051", server.address()))
                    .toArray());
            check.environment().putAll(token);
            assertThat(Merlin.finish(check).status()).isZero();
        } finally {
            mongo.shutdownNow();
        }
    }
}
