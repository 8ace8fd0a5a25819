package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import merlin4j.testing.Home;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mission files are read as users write them, and their steps do what they say. */
class MissionStepsTest {
    private Home home;

    @BeforeEach
    void settle(@TempDir Path folder) {
        home = new Home(folder);
    }

    @Test
    void everyProblemIsReportedNotJustTheFirst() throws IOException {
        String refusal = Simulated.refusal(home.write(Home.WORLD.replace("(key)", "(kye)")
                + "mission: [navigate: moon, sy: hi]\nsimulation: {fail: [action: chek]}"));
        assertThat(refusal).contains("'kye'", "'moon'", "'sy'", "'chek'");
    }

    @Test
    void actionsWithoutABodyGetOneWarningAndTakeTheirDuration() throws IOException {
        Simulated run = Simulated.run(home.mission("mission: [achieve: (armed)]"));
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
        Simulated run = Simulated.run(home.mission("""
                mission:
                  - repeat: 2
                    do: [{listen: {grammar: rooms.gram, into: room}}, {parallel: [{navigate: $room}, {say: To the $room.}]}, {add: (checked $room)}]
                  - {require: (alarm), retry: 2}
                  - say: never
                simulation: {replies: [go to bedroom, Go to KITCHEN]}"""));
        assertThat(run.story("said")).containsExactly("To the bedroom.", "To the kitchen.");
        assertThat(run.events("heard").get(0)).containsEntry("tags", List.of("go", "bedroom"));
        assertThat(run.facts("(checked")).containsExactly("(checked bedroom)", "(checked kitchen)");
        assertThat(run.last())
                .containsEntry("explanation", "(alarm) does not hold")
                .containsEntry("distance", 8.0);
    }

    @Test
    void awkwardNamesWorkAsWaypoints() throws IOException {
        Simulated run = Simulated.run(home.write("""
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
        Simulated run = Simulated.run(home.write(
                "{domain: d.pddl, objects: {robot: r2}, world: {waypoints: {a: {x: 0, y: 0}, b: {x: 1, y: 0}}, position: at},"
                        + " actions: {move: {navigate: $b}}, mission: [achieve: (at r2 b)]}"));
        assertThat(run.facts("")).containsExactly("(at r2 b)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "simulation: {events: [{at: 1s, block: [hall, moon]}]}|13:46: unknown waypoint 'moon'|Known: bedroom, hall, kitchen.",
                "simulation: {events: [{at: 1s, kill: a}]}|13:32: this needs a 'team'|^",
                "simulation: {radio: {loss: 1}}|13:14: this needs a 'team'|^"
            })
    void aMistakeInTheScriptGetsItsPlaceAndAHint(String line, String message, String hint) throws IOException {
        assertThat(Simulated.refusal(home.mission(line))).contains("mission.yaml:" + message, hint);
    }
}
