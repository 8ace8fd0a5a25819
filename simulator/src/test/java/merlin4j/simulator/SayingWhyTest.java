package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import merlin4j.mission.spi.Supervisor;
import org.junit.jupiter.api.Test;

/** An explanation names what is really to blame. */
class SayingWhyTest extends CareHomeRuns {
    private static String why(Simulated run) {
        return String.valueOf(run.last().get("explanation"));
    }

    @Test
    void aTimeoutNamesItsStep() throws IOException {
        assertThat(why(run("mission: [{navigate: bedroom, timeout: 2s}]")))
                .isEqualTo("'navigate: bedroom' was not done within 2 s");
        assertThat(why(run("mission: [{do: [wait: 5s], timeout: 2s}]")))
                .matches("the 'do' on line \\d+ was not done within 2 s");
    }

    @Test
    void theNumbersOfAFalseConditionComeAfterTheVerdict() throws IOException {
        assertThat(why(run("mission: [require: (> (pills) 4)]")))
                .isEqualTo("(> (pills) 4) does not hold, since (pills) is 2");
    }

    @Test
    void aWaypointWithoutEdgesIsBlamedRatherThanThePersonWhoIsThere() throws IOException {
        home.mission("mission: [achieve: (attended eva)]");
        assertThat(why(Simulated.run(home.edit(", [kitchen, bedroom]]", "]"))))
                .isEqualTo("(attended eva) is out of reach: no edge joins bedroom to another waypoint.");
        home.mission("mission: [achieve: (attended eva)]");
        assertThat(why(Simulated.run(home.edit("[[hall, kitchen], ", "["))))
                .isEqualTo("(attended eva) is out of reach: no edge joins hall to another waypoint.");
    }

    @Test
    void aDutyThatAFaultOfTheStoreHeldUpDoesNotBlameAPause() throws IOException {
        Path mission = home.mission(
                "reactions: [{when: (alarm), within: 1m, do: {say: Alarm.}}]",
                "mission: [wait: 5m]",
                events("at: 1s, add: (alarm)", "at: 30s, remove: (alarm)"));
        Simulated run = Simulated.run(mission, launch -> launch, session -> own -> {
            Supervisor.of(session.fleet().first().robot()).setStoreFault("it has lost its contents");
            own.start(session.fleet().work(), own::end);
        });
        assertThat(run.events("duty_finished").get(0))
                .containsEntry("explanation", "it was not done within 1 min; the robot could not rely on its store");
    }
}
