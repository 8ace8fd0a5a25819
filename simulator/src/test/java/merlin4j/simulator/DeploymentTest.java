package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import merlin4j.input.InputException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.pddl.Atom;
import merlin4j.planning.Planners;
import merlin4j.reactive.Event;
import merlin4j.runtime.Deployment;
import merlin4j.runtime.MissionFile;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mission files through the Java API. */
class DeploymentTest {
    @TempDir
    Path folder;

    @Test
    void aLoadedMissionRunsAnyNumberOfTimesAndTellsItsEvents() throws IOException {
        MissionFile mission = MissionFile.forSimulation(
                new Home(folder).mission("name: round", "mission: [achieve: (checked kitchen)]"));
        assertThat(mission.name()).isEqualTo("round");
        assertThat(mission.warnings()).singleElement().asString().contains("no body");
        for (int round = 0; round < 2; round++) {
            List<Event> events = new ArrayList<>();
            try (Deployment deployment = mission.deploy()) {
                deployment.events().subscribe((time, event) -> events.add(event));
                assertThat(deployment.run().succeeded()).isTrue();
                assertThat(deployment.robot().knowledge().snapshot().holds(Atom.of("robot_at", "kitchen")))
                        .isTrue();
            }
            assertThat(events)
                    .contains(
                            new Event.StepStarted("(navigate hall kitchen)"),
                            new Event.Said("Waypoint kitchen checked."));
        }
    }

    @Test
    void aMissionGoesOnFromItsStoreAndAnotherIsRefused() throws IOException {
        Home home = new Home(folder);
        MissionFile mission = MissionFile.forSimulation(home.mission("mission: [say: Once., require: (alarm)]"));
        List<Event> events = new ArrayList<>();
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            try (Deployment first = mission.deployment().store(store).build()) {
                assertThat(first.run().succeeded()).isFalse();
            }
            store.facts().save(Atom.of("alarm"));
            try (Deployment second = mission.deployment().resume(store).build()) {
                second.events().subscribe((time, event) -> events.add(event));
                assertThat(second.run().succeeded()).isTrue();
            }
            assertThatThrownBy(MissionFile.forSimulation(home.mission("mission: []"))
                            .deployment()
                            .resume(store)::build)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("another mission");
        }
        assertThat(events).isNotEmpty().noneMatch(Event.Said.class::isInstance);
    }

    @Test
    void aTeamsRobotsAreFoundByNameAndAFileWithoutWorkIsNotRun() throws IOException {
        try (Deployment team = MissionFile.forSimulation(
                        new Home(folder).mission("team: [ada, bob]", "tasks: [(ready)]"))
                .deployment()
                .seed(3)
                .planner(Planners.named("native"))
                .build()) {
            assertThat(team.robots().keySet()).containsExactly("ada", "bob");
            assertThat(team.run().succeeded()).isTrue();
        }
        try (Deployment idle =
                MissionFile.forSimulation(new Home(folder).mission()).deploy()) {
            assertThatThrownBy(idle::run).isInstanceOf(InputException.class).hasMessageContaining("nothing to run");
        }
    }
}
