package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples for RoboCup@Home, and the Python package. */
class RobocupTest {
    private static Merlin run(String name) throws IOException {
        Path mission = Prerequisites.ROOT.resolve("examples/robocup/" + name + ".yaml");
        assertThat(Files.readAllLines(mission).stream().takeWhile(line -> !line.equals("tests:")))
                .hasSizeLessThanOrEqualTo(60);
        return Merlin.run("run", mission, "--json");
    }

    @Test
    void theReceptionistLearnsEachGuestAndIntroducesThem() throws IOException {
        Merlin run = run("receptionist");
        assertThat(run.story("said"))
                .contains(
                        "John, this is Jane, who likes orange juice. John likes milk.",
                        "Jane, this is Mary Ann, who likes tea. Jane likes orange juice.");
        assertThat(run.facts("(person_at"))
                .containsExactly(
                        "(person_at jane armchair)",
                        "(person_at john living_room)",
                        "(person_at mary_ann living_room)");
    }

    @Test
    void groceriesThatAreSeenSurelyEnoughGoWhereTheyBelong() throws IOException {
        Merlin run = run("groceries");
        assertThat(run.story("said")).contains("I see 4 things on the table.", "I do not know where the sponge goes.");
        assertThat(run.facts("(item_at"))
                .containsExactly(
                        "(item_at apple_1 cabinet)",
                        "(item_at apple_2 cabinet)",
                        "(item_at milk_1 kitchen)",
                        "(item_at sponge_1 table)");
    }

    @Test
    void theServiceRobotCarriesOutThreeOrdersOfOneSentence() throws IOException {
        Merlin run = run("gpsr");
        assertThat(run.story("said"))
                .containsSubsequence(
                        "Ana, are you here?", "Ana, are you here?", "Hello, Ana.", "I counted 2 on the table.");
        assertThat(run.facts("(person_at")).containsExactly("(person_at ana living_room)");
    }

    @Test
    void thePythonPackagePassesItsOwnTests() throws Exception {
        Prerequisites.require(
                Merlin.finish(new ProcessBuilder(
                                        "sh",
                                        "-c",
                                        "protoc --version && /usr/bin/python3 -c 'import grpc, google.protobuf'"))
                                .status()
                        == 0,
                "protoc or python3-grpcio");
        ProcessBuilder tests = new ProcessBuilder("/usr/bin/python3", "-B", "-m", "unittest", "discover", "tests")
                .directory(Prerequisites.ROOT.resolve("clients/python").toFile());
        tests.environment().put("PYTHONPATH", "src");
        Merlin python = Merlin.finish(tests);
        assertThat(python.status()).as(python.err()).isZero();
        assertThat(python.err()).doesNotContain("Ran 0 tests");
    }

    @Test
    void aLookThatDetectsIsJudgedByWhatItDetected(@TempDir Path folder) throws IOException {
        Path examples = Prerequisites.ROOT.resolve("examples/robocup");
        Merlin run = Merlin.run("run", "--json", Files.writeString(folder.resolve("m.yaml"), """
domain: '%1$s/domain.pddl'
world: {waypoints: '%1$s/waypoints.yaml', start: study, position: robot_at, connected: connected, distance: distance}
objects: {item: [tea]}
facts: [(hand_free), (item_at tea study)]
actions: {navigate: {navigate: $to}, meet: [], pick: [], place: [], hand_over: []}
search: [{fact: (item_at ?i ?w), place: '?w', among: [study, kitchen], look: {call: {service: see, type: rcl_interfaces/ListParameters, detect: {each: result.names, facts: (item_at $name $place)}}}}]
mission: [achieve: (holding tea)]
simulation: {calls: {see: [{result.names: []}, {result.names: [tea]}]}}
""".formatted(examples)));
        assertThat(run.story("step_finished"))
                .as(run.err())
                .containsExactly("(navigate study kitchen) succeeded", "(pick tea kitchen) succeeded");
    }
}
