package merlin4j.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.testing.Home;
import merlin4j.testing.Patience;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product through its launcher, and the commands that have no test class of their own. */
class CommandLineTest {
    private static final Path APARTMENT = Prerequisites.ROOT.resolve("examples/apartment");

    @TempDir
    Path folder;

    @Test
    void theDemoRunsFromAnyFolderAndPrintsNothingUnasked() throws Exception {
        Merlin run = Merlin.finish(Merlin.launcher("run").directory(folder.toFile()));
        assertThat(run.out())
                .contains(
                        "Goal (has ana medicine)",
                        "1. (navigate dock kitchen)",
                        "says \"Here is your medicine, ana.\"",
                        "Mission succeeded");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSignalStopsTheRobotBeforeTheProcessEnds() throws Exception {
        Process process = Merlin.launcher("run", "--json", "--speed", "1").start();
        BufferedReader out = process.inputReader(UTF_8);
        while (!out.readLine().contains("step_started")) {
            assertThat(process.isAlive()).isTrue();
        }
        process.toHandle().destroy();
        Merlin rest = new Merlin(0, out.lines().collect(Collectors.joining("\n")), "");
        assertThat(rest.story())
                .containsExactly("(navigate dock kitchen) canceled", "(has ana medicine) canceled", "canceled");
    }

    @ParameterizedTest
    @CsvSource({
        "--help,0,Usage: merlin",
        "--version,0,merlin4j",
        "plan --help,0,--timeout",
        "'',2,COMMAND",
        "rnu,2,Did you mean 'run'",
        "run --speeed 2,2,--speed",
        "run --speed 0,2,above 0",
        "run --planner ff,2,unknown planner",
        "run a b c,2,index 3: 'c'",
        "run --seed x,2,expected a whole number",
        "experiment patrol --goals 4294967297,2,out of range",
        "'kb add (a) --store memory: --confidence 0,5',2,a number such as 1.5",
        "run gone.yaml,2,no such file",
        "experiment patrol --goals 0,2,from 1 up"
    })
    void helpAndMisuseGetTheirStatusAndAHint(String line, int status, String text) {
        Merlin run = Merlin.run((Object[]) (line.isEmpty() ? new String[0] : line.split(" ")));
        assertThat(run.status()).isEqualTo(status);
        assertThat(status == 0 ? run.out() : run.err()).contains(text);
    }

    @Test
    void resultsThatCannotBeWrittenAreAFailureButAClosedPipeIsNot() throws Exception {
        File full = new File("/dev/full");
        Prerequisites.require(full.exists(), "/dev/full");
        Merlin lost = Merlin.finish(Merlin.launcher("--version").redirectOutput(full));
        assertThat(lost.status()).isEqualTo(3);
        assertThat(lost.err()).contains("standard output could not be written");
        Process unread = Merlin.launcher("--version").start();
        unread.getInputStream().close();
        assertThat(unread.waitFor()).isZero();
    }

    @Test
    void thePatrolExampleRechargesBelowTwentyAndGoesOnAboveNinety() {
        Merlin run = Merlin.run("run", APARTMENT.resolve("recharging-patrol.yaml"), "--json");
        assertThat(run.story("reaction_finished")).containsExactly("(< (battery) 20) succeeded");
        assertThat(run.facts("(= (battery)")).singleElement().asString().matches(".* 8\\d\\)");
    }

    @Test
    void eventsHaveTheFieldsOfTheContract() {
        Map<Object, Set<String>> fields = new HashMap<>();
        Merlin.run("run", APARTMENT.resolve("care-round.yaml"), "--json")
                .events()
                .forEach(event -> fields.put(event.get("event"), event.keySet()));
        Map.of(
                        "goal_started",
                        "goal",
                        "plan_found",
                        "steps planner planning_ms",
                        "step_started",
                        "step",
                        "step_finished",
                        "step outcome",
                        "said",
                        "text",
                        "heard",
                        "text tags",
                        "goal_finished",
                        "goal outcome",
                        "mission_finished",
                        "outcome distance pose facts")
                .forEach((kind, names) -> assertThat(fields.get(kind))
                        .as(kind)
                        .contains("event", "time")
                        .contains(names.split(" ")));
    }

    @Test
    void aTraceThatACrashCutShortIsShownAndOneOfANewerFormatIsRefused() throws IOException {
        String start = "{\"event\":\"mission_started\",\"time\":0,\"name\":\"m\",\"format\":%d}\n";
        Merlin cut =
                Merlin.run("replay", Files.writeString(folder.resolve("t"), start.formatted(1) + "{\"event\":\"sa"));
        assertThat(cut.out()).contains("Mission m");
        assertThat(cut.err()).contains("t:2:1: warning");
        assertThat(Merlin.run("replay", Files.writeString(folder.resolve("t"), start.formatted(2)))
                        .err())
                .contains("from a newer merlin4j");
    }

    @Test
    void anEventThatSharesItsLineWithAnotherIsNotDroppedInSilence() throws IOException {
        String said = "{\"event\":\"said\",\"time\":0,\"text\":\"a\"}";
        assertThat(Merlin.run("replay", Files.writeString(folder.resolve("t"), said + said))
                        .err())
                .contains("t:1:1: not an event of a trace: more follows");
    }

    @Test
    void thePatrolExperimentWritesMerlin2sColumnsAndIsRepeatable() throws IOException {
        Path waypoints =
                Files.writeString(folder.resolve("=1+1.yaml"), "{a: {x: 0, y: 0}, b: {x: 20, y: 0}, c: {x: 0, y: 20}}");
        Object[] line = {
            "experiment",
            "patrol",
            "--goals",
            7,
            "--runs",
            5,
            "--waypoints",
            waypoints,
            "--csv",
            folder.resolve("r.csv"),
            "--plot",
            folder.resolve("r.svg")
        };
        Merlin first = Merlin.run(line);
        List<String> rows = Files.readAllLines(folder.resolve("r.csv"));
        assertThat(rows).hasSize(6);
        assertThat(rows.get(0)).startsWith("ID,World,Time (Seconds),Distance (Meters),");
        assertThat(rows.subList(1, 6)).allMatch(row -> row.matches("\\d,'=1\\+1,[0-9.]+,[0-9.]+,7,(4,3|5,2|6,1),\\d+"));
        assertThat(folder.resolve("r.svg")).content().contains("<polyline", "5 × 7 goals, metres");
        assertThat(Merlin.run(line)).isEqualTo(first);
    }

    private Merlin planWith(String script, String... options) throws IOException {
        Path planner = Files.writeString(folder.resolve("my planner.sh"), script);
        Path domain = Files.writeString(
                folder.resolve("d.pddl"),
                "(define (domain d) (:predicates (seen ?x)) (:action look :parameters (?x) :effect (seen ?x)))");
        Path problem = Files.writeString(
                folder.resolve("p.pddl"),
                "(define (problem p) (:domain d) (:objects salón) (:init) (:goal (seen salón)))");
        return Merlin.run(Stream.concat(
                        Stream.of("plan", domain, problem, "--planner", "external:sh '" + planner + "'"),
                        Stream.of(options))
                .toArray());
    }

    @Test
    void anOutsidePlannerGetsPlainNamesAndItsPlanIsPickedOutOfItsChatter() throws IOException {
        assertThat(planWith(
                                "echo 'searching (hard)'; echo \"(LOOK $(grep -o 'merlin-name-[0-9]*' \"$2\" | head -n 1))\"; echo done")
                        .out())
                .startsWith("(look salón)\n;");
    }

    @Test
    void anOutsidePlannersCrashIsACrashWithItsOutput() throws IOException {
        Merlin crash = planWith("echo out of cheese >&2; exit 7");
        assertThat(crash.status()).isEqualTo(3);
        assertThat(crash.err())
                .contains("crashed with exit status 7", "out of cheese")
                .doesNotContain("No plan");
    }

    @Test
    void anOutsidePlannerIsKilledWithItsChildren() throws Exception {
        Path pid = folder.resolve("pid");
        assertThat(planWith("sleep 600 & echo $! > '" + pid + "'; wait", "--timeout", "2s")
                        .status())
                .isEqualTo(3);
        Path stat = Path.of("/proc", Files.readString(pid).strip(), "stat");
        Patience.eventually(
                () -> assertThat(readOrEmpty(stat)).as("gone, or a zombie").matches("(?s)|.*\\) Z .*"));
    }

    private static String readOrEmpty(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException gone) {
            return "";
        }
    }

    @Test
    void aMistakeInAFileGetsStatusTwoAndAnAbortStatusOneWithItsReason() throws IOException {
        Merlin refused = Merlin.run("run", "--json", new Home(folder).mission("mision: []"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("mission.yaml:13:1: unknown key 'mision'");
        assertThat(Merlin.run("check", new Home(folder).mission("mission: [navigate: moon, sy: hi]"))
                        .err())
                .contains("'moon'", "'sy'");
        Merlin aborted = Merlin.run("run", "--json", new Home(folder).mission("mission: [require: (alarm)]"));
        assertThat(aborted.status()).isEqualTo(1);
        assertThat(aborted.err()).contains("no body", "the mission aborted: (alarm) does not hold");
    }

    @Test
    void theSeedOptionDecidesWhichStepsFail() throws IOException {
        Path mission = new Home(folder)
                .mission(
                        "mission: {repeat: 20, do: [achieve: (ready), remove: (ready)]}",
                        "execution: {attempts: 50}",
                        "simulation: {fail: {action: prepare, probability: 0.5}}");
        Function<Integer, List<String>> story =
                seed -> Merlin.run("run", "--json", "--seed", seed, mission).story("step_finished");
        assertThat(story.apply(5)).isEqualTo(story.apply(5)).isNotEqualTo(story.apply(6));
    }
}
