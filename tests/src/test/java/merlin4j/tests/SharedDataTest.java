package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.speech.spi.Grammar;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The product against other people's real files. */
class SharedDataTest {
    /** The reference planner takes this problem's repeated constants for new objects. VAL accepts our plan for it. */
    private static final String MISJUDGED = "plansys2-constants-unreachable";

    private static final Set<String> BEYOND_PDDL4J =
            Set.of("derived", "num-fluents", "num-numeric-fluents", "num-undeclared");

    private static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String set : List.of("pddl/edge", "pddl/robots")) {
            Files.readAllLines(Prerequisites.shared(set + "/expected.tsv")).stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .forEach(row -> cases.add(Arguments.of(
                            row[0],
                            Prerequisites.shared(set).resolve(row[0]),
                            row[0].equals(MISJUDGED) ? "plan" : row[1])));
        }
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void everyCaseGetsItsVerdictFromCheckPlanAndRun(String name, Path folder, String verdict, @TempDir Path scratch)
            throws IOException {
        Path domain = folder.resolve("domain.pddl");
        Path problem = folder.resolve("problem.pddl");
        int status = Map.of("plan", 0, "empty-plan", 0, "unsolvable", 1, "bad-input", 2)
                .get(verdict);
        Merlin check = Merlin.run("check", domain, problem);
        assertThat(check.status()).isEqualTo(status == 2 ? 2 : 0);
        if (status == 2) {
            assertThat(check.err()).containsPattern("\\.pddl:\\d+:\\d+: ");
        }
        for (String planner : List.of("auto", "native", "pddl4j")) {
            int expected = planner.equals("pddl4j") && BEYOND_PDDL4J.contains(name) ? 2 : status;
            Merlin plan = Merlin.run("plan", "--planner", planner, domain, problem);
            Merlin run = Merlin.run("run", "--json", "--planner", planner, domain, problem);
            assertThat(List.of(plan.status(), run.status()))
                    .as("%s: %s %s", planner, plan.err(), run.err())
                    .containsOnly(expected);
            if (expected == 0) {
                assertThat(Merlin.run(
                                        "validate",
                                        domain,
                                        problem,
                                        Files.writeString(scratch.resolve("plan"), plan.out()))
                                .status())
                        .isZero();
                assertThat(run.story("step_finished")).allMatch(step -> step.endsWith("succeeded"));
                assertThat(run.events("step_started").isEmpty())
                        .isEqualTo(verdict.equals("empty-plan") || name.endsWith("demo-satisfied"));
            }
        }
    }

    private static Stream<Path> problems() throws IOException {
        try (Stream<Path> files = Files.walk(Prerequisites.shared("pddl"))) {
            return files
                    .filter(file -> file.toString().endsWith(".pddl") && !file.endsWith("domain.pddl"))
                    .filter(file ->
                            Stream.of("emptyfile", "unbalanced", "undef-object").noneMatch(file.getParent()::endsWith))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everyPairIsWrittenAndReadBackEqual(Path file) {
        PddlReader reader = new PddlReader();
        Domain domain = reader.readDomain(file.resolveSibling("domain.pddl"));
        Problem problem = reader.readProblem(file, domain);
        assertThat(reader.parseDomain(PddlWriter.write(domain))).isEqualTo(domain);
        assertThat(reader.parseProblem(PddlWriter.write(problem), domain)).isEqualTo(problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "temporal/match-cellar-temporal-satisficing/instance-3",
                "temporal/turn-and-open-temporal-satisficing/instance-1",
                "temporal/satellite-time-time-windows-strips/instance-3",
                "temporal/rovers-time-automatic/instance-8",
                "numeric/depots-numeric-automatic/instance-3",
                "classical/psr-middle-derived-predicates-adl/instance-5",
                "classical/elevator-adl-full-typed/instance-30",
                "classical/blocks-strips-typed/instance-30"
            })
    void competitionProblemsRunAsPlanned(String name) {
        Path problem = Prerequisites.shared("pddl/ipc/" + name + ".pddl");
        Merlin run = Merlin.run("run", "--json", problem.resolveSibling("domain.pddl"), problem);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.events("plan_found")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"wp0,wp1,4.88", "wp0,wp2,8.21", "wp0,wp3,7.08", "wp1,wp2,5.08", "wp1,wp3,5.39", "wp2,wp3,7.30"})
    void inMerlin2sApartmentTheRobotDrivesTheShortestWayAndCrossesNoWall(
            String from, String to, double metres, @TempDir Path folder) throws IOException {
        Path granny = Prerequisites.shared("maps/granny");
        Path mission = Files.writeString(
                folder.resolve("m.yaml"),
                "{world: {map: '%s', waypoints: '%s', start: %s}, mission: [navigate: %s]}"
                        .formatted(granny.resolve("GrannyAnnie.yaml"), granny.resolve("waypoints.yaml"), from, to));
        assertThat((Double) Merlin.run("run", "--json", mission).last().get("distance"))
                .isCloseTo(metres, withinPercentage(5));
        SiteLayout layout = Scenarios.read(mission, Target.SIMULATION, warning -> {})
                .world()
                .orElseThrow()
                .layout();
        OccupancyMap map = layout.site().map().orElseThrow();
        List<Pose> path = layout.floors()
                .get(0)
                .paths()
                .path(layout.graph().get(from).pose(), layout.graph().get(to).pose())
                .orElseThrow();
        for (int leg = 1; leg < path.size(); leg++) {
            Pose a = path.get(leg - 1);
            Pose b = path.get(leg);
            for (double t = 0; t <= 1; t += 0.002) {
                Pose cell = map.toGrid(new Pose(a.x() + t * (b.x() - a.x()), a.y() + t * (b.y() - a.y()), 0));
                assertThat(map.cell((int) cell.x(), (int) cell.y())).isEqualTo(OccupancyMap.Cell.FREE);
            }
        }
    }

    @Test
    void theMapsAndGrammarsLoad() {
        Merlin check = Merlin.run(Stream.concat(
                        Stream.of("check"),
                        Stream.of(
                                        "maps/png/testmap.yaml",
                                        "maps/depot/depot.yaml",
                                        "maps/small-house/map.yaml",
                                        "maps/granny/waypoints.yaml",
                                        "grammars/test.gram",
                                        "grammars/weights.gram",
                                        "grammars/polite.gram")
                                .map(Prerequisites::shared))
                .toArray());
        assertThat(check.status()).as(check.err()).isZero();
        assertThat(Grammar.read(Prerequisites.shared("grammars/merlin2-example.gram"))
                        .match("go to the kitchen"))
                .contains(List.of("go", "kitchen"));
    }
}
