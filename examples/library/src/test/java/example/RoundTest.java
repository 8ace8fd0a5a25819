package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import merlin4j.reactive.Event;
import merlin4j.runtime.Deployment;
import merlin4j.runtime.MissionFile;
import merlin4j.simulator.MissionTests;
import org.junit.jupiter.api.Test;

class RoundTest {
    @Test
    void theRobotWatersTheFernAndThenSaysSo() {
        List<String> story = new ArrayList<>();
        try (Deployment deployment = MissionFile.forSimulation(Path.of("round.yaml")).deploy()) {
            deployment.events().subscribe((time, event) -> {
                if (event instanceof Event.StepFinished step) {
                    story.add(step.step());
                } else if (event instanceof Event.Said said) {
                    story.add(said.text());
                }
            });
            assertTrue(deployment.run().succeeded());
        }
        assertEquals(List.of("(water fern)", "The fern has had its water."), story);
    }

    @Test
    void theTestsOfTheMissionFilePass() throws InterruptedException {
        MissionTests.of(Path.of("round.yaml")).verify();
    }
}
