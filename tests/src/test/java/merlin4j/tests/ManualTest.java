package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's examples work as they are printed, and its links lead somewhere. */
class ManualTest {
    private static final Path RECIPES = Prerequisites.ROOT.resolve("examples/recipes");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheDomain() throws IOException {
        Files.copy(RECIPES.resolve("domain.pddl"), folder.resolve("domain.pddl"));
    }

    /** A recipe whose first key the file has takes that key's place, and any other is added at the end. */
    private Path cook(Map<String, String> recipe) throws IOException {
        String home = Files.readString(RECIPES.resolve("home.yaml"));
        String lines = recipe.get("yaml");
        String key = lines.substring(0, lines.indexOf(':') + 1);
        String[] around = home.split("(?m)^" + key + ".*\n(  .*\n)*", -1);
        Files.writeString(folder.resolve("orders.gram"), recipe.getOrDefault("jsgf", ""));
        return Files.writeString(folder.resolve("home.yaml"), around[0] + lines + (around.length > 1 ? around[1] : ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A daily round",
                "A call button",
                "Find someone",
                "A spoken order",
                "Charging",
                "A lift",
                "A regression test"
            })
    void aRecipePassesItsTestAndChaosAndLoadsForARobot(String name) throws IOException {
        Path mission = cook(Manual.blocks(Manual.section("docs/recipes.md", name)));
        assertThat(mission).content().contains("tests:");
        Merlin run = Merlin.run("test", mission, "--chaos", Integer.getInteger("merlin.worlds", 10));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.err()).doesNotContain("warning");
        assertThat(Merlin.run("package", mission, folder.resolve("package")).status())
                .isZero();
    }

    @Test
    void theRecipeInPythonPerformsItsAction() throws Exception {
        Prerequisites.require(
                Merlin.finish(new ProcessBuilder("sh", "-c", "/usr/bin/python3 -c 'import grpc, google.protobuf'"))
                                .status()
                        == 0,
                "python3-grpcio");
        Map<String, String> recipe = Manual.blocks(Manual.section("docs/recipes.md", "A Python action"));
        try (Served server = Served.start(Map.of(), cook(recipe), "--store", "memory:", "--speed", "4")) {
            ProcessBuilder program = new ProcessBuilder(
                    "/usr/bin/python3", "-B", "-c", recipe.get("python").replace("127.0.0.1:50051", server.address()));
            program.environment()
                    .put(
                            "PYTHONPATH",
                            Prerequisites.ROOT.resolve("clients/python/src").toString());
            Process python = program.start();
            try {
                Merlin goal = Merlin.run("goal", "add", "(watered kitchen)", "--wait", "--server", server.address());
                assertThat(goal.status()).as(goal.out() + goal.err()).isZero();
                assertThat(python.inputReader(UTF_8).readLine()).isEqualTo("watering the kitchen");
            } finally {
                python.destroy();
            }
        }
    }

    @Test
    void theMissionOfTheReadmeGreetsAnaEveryMorning() throws IOException {
        Path mission = Files.writeString(
                folder.resolve("m.yaml"),
                Manual.blocks(Manual.section("README.md", "merlin4j")).get("yaml"));
        Merlin run = Merlin.run("run", mission, "--json", "--set", "simulation={starts: 2027-01-04, lasts: 2d}");
        assertThat(run.story("said")).as(run.err()).containsExactly("Good morning, Ana.", "Good morning, Ana.");
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Prerequisites.ROOT.resolve("docs"))) {
            pages = Stream.concat(docs, Stream.of(Prerequisites.ROOT.resolve("README.md")))
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
        assertThat(pages).hasSizeGreaterThan(1);
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as(page.toString()).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target)).as(page + " to " + target).contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
