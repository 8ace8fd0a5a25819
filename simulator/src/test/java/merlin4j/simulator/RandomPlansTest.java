package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.Planners;
import merlin4j.testing.RandomTasks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** -Dmerlin.tasks=N tries more of them. */
class RandomPlansTest {
    private static final int TASKS = Integer.getInteger("merlin.tasks", 600);

    @Test
    void aTemporalPlanForARandomTaskRunsWithoutReplanning(@TempDir Path folder) throws IOException {
        int executed = 0;
        for (int seed = 0; seed < TASKS; seed++) {
            RandomTasks texts = new RandomTasks(seed, true);
            Domain domain = new PddlReader().parseDomain(texts.domain());
            Problem problem = new PddlReader().parseProblem(texts.problem(), domain);
            if (Planners.named("native").plan(new PlanRequest(domain, problem, Duration.ofSeconds(10)))
                            instanceof Found found
                    && !found.plan().steps().isEmpty()) {
                Simulated run = Simulated.ofPddl(
                        Files.writeString(folder.resolve("d.pddl"), PddlWriter.write(domain)),
                        Files.writeString(folder.resolve("p.pddl"), PddlWriter.write(problem)),
                        "native");
                assertThat(run.succeeded())
                        .as("seed %d\n%s%s", seed, found.plan(), run.out())
                        .isTrue();
                assertThat(run.events("replanning"))
                        .as("seed %d\n%s%s", seed, found.plan(), run.out())
                        .isEmpty();
                executed++;
            }
        }
        assertThat(executed).isGreaterThan(TASKS / 20);
    }
}
