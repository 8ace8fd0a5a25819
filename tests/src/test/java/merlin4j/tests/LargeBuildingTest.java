package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import merlin4j.testing.GridBuilding;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Missions among more waypoints than have the distance of every pair stored. */
class LargeBuildingTest {
    @TempDir
    Path folder;

    private String mission(int errands) {
        return new GridBuilding(12, errands, 11)
                .mission(
                        Prerequisites.ROOT
                                .resolve("examples/apartment/domain.pddl")
                                .toString(),
                        errands);
    }

    private Merlin run(String mission, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("mission.yaml"), mission);
        return Merlin.run(Stream.concat(Stream.of("run", "--json", file), Stream.of(options))
                .toArray());
    }

    private static List<String> events(Merlin run, String... names) {
        return run.out()
                .lines()
                .filter(line -> Stream.of(names).anyMatch(name -> line.startsWith("{\"event\":\"" + name)))
                .map(line -> line.replaceAll("\"planning_ms\":[^,]*", ""))
                .toList();
    }

    @Test
    void onlyTheEdgesDistancesAreStoredAndAnyOtherCanBeAsked() throws IOException {
        Merlin run = run(mission(1) + """
                          - require: (= (distance w0 w143) 44)
                          - achieve: (and (wp_checked w5) (< (distance w5 w100) 100))
                          - require: (= (distance w0 w2) 4)
                          - wait: 1h
                          - require: (= (distance w0 w2) 8)
                        simulation:
                          events: [{at: 30m, block: [w0, w1]}]
                        """);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(events(run, "mission_finished").get(0))
                .contains("(= (distance w1 w2) 2)")
                .doesNotContain("(distance w0 w2)");
    }

    @Test
    void aDomainThatDrivesBetweenAnyTwoWaypointsStillHasEveryDistance() throws IOException {
        Path domain = Files.writeString(
                folder.resolve("anywhere.pddl"),
                Files.readString(Prerequisites.ROOT.resolve("examples/apartment/domain.pddl"))
                        .replace("(over all (connected ?from ?to))", ""));
        Merlin run = run(new GridBuilding(9, 1, 11).mission(domain.toString(), 1));
        assertThat(run.status()).isZero();
        assertThat(events(run, "mission_finished").get(0)).contains("(= (distance w0 w80) 32)");
    }

    @Test
    void theFirstDriveBeginsBeforeTheBetterPlanIsKnownAndEveryRunIsTheSame() throws IOException {
        Merlin run = run(mission(60));
        List<String> events = events(run, "plan_found", "step_started", "replanning");
        assertThat(run.status()).isZero();
        assertThat(events.subList(0, 4))
                .extracting(line -> line.split("\"", -1)[3])
                .containsExactly("plan_found", "step_started", "plan_found", "step_started");
        assertThat(events).noneMatch(line -> line.contains("replanning"));
        assertThat(events(run(mission(60)), "plan_found", "step_started", "replanning"))
                .isEqualTo(events);
    }

    @Test
    void aGoalThatIsStoppedBetweenWaypointsGoesOnFromThere() throws IOException {
        Merlin run = run(mission(60) + """
                        reactions:
                          - {when: (alarm), priority: 5, do: [{remove: (alarm)}, {achieve: (wp_checked w70)}]}
                        simulation:
                          events: [{at: 2s, add: (alarm)}]
                        """);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("(navigate stopped_here ", "(has p59 i59)");
    }
}
