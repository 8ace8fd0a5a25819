package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mission files are read as users write them, and what is wrong is said where it is. */
class MissionFileTest {
    private Home home;

    @BeforeEach
    void settle(@TempDir Path folder) {
        home = new Home(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mision: []|13:1: unknown key 'mision'|Did you mean 'mission'?",
                "mission: [navigate: kitchn]|13:21: unknown waypoint 'kitchn'|Did you mean 'kitchen'?",
                "mission: [achieve: (checked kitchn)]|13:29: unknown object 'kitchn'|Did you mean 'kitchen'?",
                "mission: [achieve: (checked front)]|13:29: 'front' is of type door|of type wp",
                "mission: [say: Hello $nobody]|13:22: unknown parameter or value '$nobody'|^",
                "mission: [{say: Hello, Ana}]|13:24: a comma inside|in quotes",
                "mission: [{say: a, wait: 1s}]|13:20: a step does one thing|Start a new step",
                "mission: [wait: soon]|13:17: 'soon' is not a duration|500ms",
                "mission: {states: {ASK: {say: a, next: ASKK}}}|13:40: unknown state or outcome 'ASKK'|Did you mean 'ASK'?",
                "mission: [listen: {grammar: gone.gram}]|13:29: no such file|relative to",
                "mission: [class: java.lang.String]|13:18: java.lang.String implements neither|^",
                "\"  chek: []\"|13:3: unknown action 'chek'|Did you mean 'check'?",
                "version: 2|13:10: this merlin4j reads mission files of version 1|^",
                "simulation: {events: [{at: 1s, block: [hall, moon]}]}|13:46: unknown waypoint 'moon'|Known: bedroom, hall, kitchen."
            })
    void aMistakeGetsStatusTwoItsPlaceAndAHint(String line, String message, String hint) throws IOException {
        Merlin run = home.run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("mission.yaml:" + message, hint).doesNotContain("Exception");
    }

    @Test
    void checkReportsEveryProblemNotJustTheFirst() throws IOException {
        Merlin check = Merlin.run(
                "check",
                home.write(Home.WORLD.replace("(key)", "(kye)")
                        + "mission: [navigate: moon, sy: hi]\nsimulation: {fail: [action: chek]}"));
        assertThat(check.err()).contains("'kye'", "'moon'", "'sy'", "'chek'");
    }

    @Test
    void actionsWithoutABodyGetOneWarningAndTakeTheirDuration() throws IOException {
        Merlin run = home.run("mission: [achieve: (armed)]");
        assertThat(run.err().lines().filter(line -> line.contains("warning")))
                .singleElement()
                .asString()
                .contains("light, arm, prepare, finish");
        assertThat(run.times("step_finished")).containsExactly(10.0);
    }

    @Test
    void stepsRepeatRunTogetherRetryAndPassValues() throws IOException {
        Files.writeString(
                home.folder().resolve("rooms.gram"),
                "#JSGF V1.0; grammar rooms; public <a> = go {go} to <knowledge.wp>;");
        Merlin run = home.run("""
                mission:
                  - repeat: 2
                    do: [{listen: {grammar: rooms.gram, into: room}}, {parallel: [{navigate: $room}, {say: To the $room.}]}, {add: (checked $room)}]
                  - {require: (alarm), retry: 2}
                  - say: never
                simulation: {replies: [go to bedroom, Go to KITCHEN]}""");
        assertThat(run.story("said")).containsExactly("To the bedroom.", "To the kitchen.");
        assertThat(run.events("heard").get(0)).containsEntry("tags", List.of("go", "bedroom"));
        assertThat(run.facts("(checked")).containsExactly("(checked bedroom)", "(checked kitchen)");
        assertThat(run.last())
                .containsEntry("explanation", "(alarm) does not hold")
                .containsEntry("distance", 8.0);
    }

    @Test
    void awkwardNamesWorkAsWaypoints() throws IOException {
        Merlin run = Merlin.run("run", "--json", home.write("""
                domain: domain.pddl
                world: {waypoints: {no: {x: 0, y: 0}, on: {x: '1', y: 0}, 1: {x: 2, y: 0}, Salón: {x: 3, y: 0}}, position: robot_at, connected: connected, distance: distance}
                actions: {NAVIGATE: {navigate: $TO}}
                mission: [achieve: (robot_at 1), navigate: on, achieve: (ROBOT_AT SALÓN)]"""));
        assertThat(run.story("step_started")).containsExactly("(navigate no 1)", "(navigate on salón)");
    }

    @Test
    void aPositionMayNameTheRobot() throws IOException {
        Files.writeString(home.folder().resolve("d.pddl"), """
                (define (domain d) (:types robot room) (:predicates (at ?r - robot ?w - room))
                  (:action move :parameters (?r - robot ?a ?b - room) :precondition (at ?r ?a) :effect (and (not (at ?r ?a)) (at ?r ?b))))""");
        Merlin run = Merlin.run(
                "run",
                "--json",
                home.write(
                        "{domain: d.pddl, objects: {robot: r2}, world: {waypoints: {a: {x: 0, y: 0}, b: {x: 1, y: 0}}, position: at},"
                                + " actions: {move: {navigate: $b}}, mission: [achieve: (at r2 b)]}"));
        assertThat(run.facts("")).containsExactly("(at r2 b)");
    }

    @Test
    void anErrorKeepsItsPlaceAfterCharactersThatTakeTwoChars() throws Exception {
        Path mission = home.write("name: \uD83E\uDD16\uD83E\uDD16\nmission: [{say: \uD83E\uDD16}, {wait: soon}]");

        assertThat(Merlin.run("check", mission).err()).startsWith(mission + ":2:28: 'soon' is not a duration");
    }
}
