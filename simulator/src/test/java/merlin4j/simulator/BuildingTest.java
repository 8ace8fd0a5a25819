package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import merlin4j.reactive.Battery;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lifts, doors and chargers. */
class BuildingTest {
    private static final String RIDE = "by: [say: To $to., wait: 39s]";
    private static final String CHARGER = Ward.FLAT + ", battery: battery, chargers: [hall]";
    private static final String UPSTAIRS = "mission: [achieve: (seen cat)]";

    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    @Test
    void aLiftIsRiddenByItsBodyAndItsMetresAreNotDriven() throws IOException {
        Simulated run = Simulated.run(ward.mission(Ward.floors(RIDE), "mission: [achieve: (seen cat), navigate: a]"));
        assertThat(run.story("said")).containsExactly("To lift1.", "cat", "To lift0.");
        assertThat(run.events("relocated")).map(event -> event.get("floor")).containsExactly("first", "ground");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at a)");
        assertThat((Double) run.last().get("distance")).isBetween(18.0, 19.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"crash: true", "emergency_stop: true}, {at: 25s, emergency_stop: false"})
    void aRobotThatIsStoppedOrKilledInALiftDoesNotGuessItsFloor(String blow) throws IOException {
        Simulated run =
                Simulated.run(ward.mission(Ward.floors(RIDE), UPSTAIRS, CareHomeRuns.events("at: 20s, " + blow)));
        assertThat(run.story("step_in_doubt")).containsExactly("(lift-ride lift0 lift1)");
        assertThat(run.succeeded()).isFalse();
        assertThat(run.last().get("explanation").toString()).contains("which floor");
        assertThat(run.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
        assertThat((Double) run.last().get("distance")).isCloseTo(2, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"lift1, 1", "lift0, 2"})
    void aLookSettlesARideThatWasCutShort(String landing, int rides) throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.floors(RIDE + ", verify: {require: (arrived $to)}"),
                UPSTAIRS,
                CareHomeRuns.events("at: 19s, add: (arrived " + landing + ")", "at: 20s, crash: true")));
        assertThat(run.story("said")).filteredOn("To lift1."::equals).hasSize(rides);
        assertThat(run.facts("(seen")).containsExactly("(seen cat)");
    }

    @Test
    void aCallWaitsForTheRideToEnd() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.floors(RIDE),
                UPSTAIRS,
                "reactions: [{when: (calling ?p), " + Ward.VISIT + "}]",
                CareHomeRuns.events("at: 20s, add: (calling ana)")));
        assertThat(run.story("said", "step_in_doubt"))
                .containsExactly("To lift1.", "To lift0.", "ana", "To lift1.", "cat");
    }

    @Test
    void aDoorIsAskedForAndThenDrivenThrough() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.FLAT
                        + ", edges: [[c, a], [hall, b], {between: [hall, c], by: [say: Open to $to., wait: (ready)]}]",
                "mission: [achieve: (seen ana)]",
                CareHomeRuns.events("at: 1m, add: (ready)")));
        assertThat(run.story("said")).containsExactly("Open to c.", "ana");
        assertThat(run.times("step_finished").get(0)).isGreaterThan(100);
        assertThat((Double) run.last().get("distance")).isCloseTo(30, withinPercentage(1));
    }

    @Test
    void anActionOfTheUsersOwnCarriesTheRobotWithRelocate() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.FLAT + ", edges: [[hall, b], [c, a]]", "mission: [relocate: c, achieve: (seen ana)]"));
        assertThat(run.story("step_finished")).containsExactly("(navigate c a) succeeded", "(visit ana a) succeeded");
        assertThat((Double) run.last().get("distance")).isCloseTo(10, withinPercentage(1));
    }

    private static double lowestCharge(Path mission) {
        DoubleSummaryStatistics charges = new DoubleSummaryStatistics();
        Simulated run = Simulated.run(mission, launch -> launch, session -> {
            Battery battery = session.fleet().first().battery().orElseThrow();
            battery.watch(() -> battery.percent().ifPresent(charges));
            return session.fleet().work();
        });
        assertThat(run.succeeded()).as(run.last().toString()).isTrue();
        assertThat(run.out()).doesNotContain("aborted");
        return charges.getMin();
    }

    @Test
    void aLongPatrolChargesItselfAndNeverRunsFlat() throws IOException {
        assertThat(lowestCharge(ward.mission(
                        CHARGER,
                        "mission: {repeat: 10, do: [navigate: a, navigate: b]}",
                        "simulation: {battery: {start: 50, per_metre: 0.5}}")))
                .isBetween(3.0, 40.0);
    }

    @Test
    void withoutChargingTheSamePatrolRunsFlat() throws IOException {
        assertThat(Simulated.run(ward.mission(
                                CHARGER + ", charging: false",
                                "mission: {repeat: 10, do: [navigate: a, navigate: b]}",
                                "simulation: {battery: {start: 50, per_metre: 0.5}}"))
                        .succeeded())
                .isFalse();
    }

    @Test
    void anIdleRobotGoesToChargeByTheBodiesThatAreGivenAndUndocksBeforeItDrives() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                CHARGER + ", charging: {dock: {say: onto $charger}, undock: {say: off}}",
                "schedule: [{name: j, at: ['08:00', '09:00'], do: [navigate: b, say: there]}]",
                Ward.shift("2027-01-04 07:00", "150m")));
        assertThat(run.story("said"))
                .containsExactly("onto hall", "off", "there", "onto hall", "off", "there", "onto hall");
    }

    @Test
    void aBusyRobotChargesAheadOfARoundThatItCouldNotOtherwiseFinish() throws IOException {
        assertThat(lowestCharge(ward.mission(
                        CHARGER,
                        "mission: {repeat: 400, do: [navigate: b, wait: 10s]}",
                        "schedule: [{name: r, at: '08:00', for_each: (resident ?p), within: 5m, " + Ward.VISIT + "}]",
                        "simulation: {starts: '2027-01-04 07:00', lasts: 2h, battery: {start: 30, per_metre: 0.8}}")))
                .isGreaterThan(3);
    }

    @Test
    void aPlaceOutOfRangeIsReachedFromChargerToChargerOrRefusedBeforeSettingOff() throws IOException {
        String[] far = {"mission: [navigate: a]", "simulation: {battery: {per_metre: 4, charge_per_minute: 20}}"};
        assertThat(lowestCharge(ward.mission(Ward.FLAT + ", battery: battery, chargers: [hall, c, a]", far)))
                .isPositive();
        Simulated refused = Simulated.run(ward.mission(CHARGER, far));
        assertThat(refused.last())
                .containsEntry("distance", 0.0)
                .hasEntrySatisfying(
                        "explanation", text -> assertThat(text.toString()).contains("% of the battery"));
    }

    @Test
    void theChargeCoversTheStayAtTheEndOfADrive() throws IOException {
        Path mission = ward.mission(
                CHARGER, "mission: [achieve: (seen bob)]", "simulation: {battery: {start: 20, per_minute: 0.8}}");
        Files.writeString(mission, Files.readString(mission).replace("wait: 9s", "wait: 1h"));
        Files.writeString(ward.folder().resolve("ward.pddl"), Ward.DOMAIN.replace("?duration 10", "?duration 3600"));
        assertThat(Simulated.run(mission).story("said")).containsExactly("bob");
    }

    @Test
    void aRobotThatSteersAwayTurnsBackInTime() throws IOException {
        assertThat(lowestCharge(ward.mission(
                        CHARGER,
                        "mission: [drive: {speed: 0.3, for: 5m}]",
                        "simulation: {battery: {start: 60, per_metre: 0.5}}")))
                .isPositive();
    }

    @Test
    void aLongRideCostsOnlyItsTime() throws IOException {
        assertThat(Simulated.run(ward.mission(
                                Ward.floors(RIDE).replace("40s", "5m") + ", battery: battery, chargers: [hall]",
                                UPSTAIRS,
                                "simulation: {battery: {start: 50, per_metre: 0.5}}"))
                        .story("said", "charging"))
                .containsExactly("To lift1.", "cat");
    }

    @Test
    void aRobotOnNoFloorDoesNotSteerAndItsJobsAreMissed() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                Ward.floors(RIDE),
                "schedule: [{name: j, every: 1h, do: {navigate: c}}]",
                "reactions: [{when: (ready), within: 1m, do: [drive: {speed: 0.3, for: 5s}]}]",
                Ward.shift("2027-01-04 07:59", "150m", "at: 80s, crash: true", "at: 5m, add: (ready), expires: 30s")));
        assertThat((Double) run.last().get("distance")).isCloseTo(2, withinPercentage(1));
        assertThat(Ward.endings(run)).filteredOn("j aborted"::equals).hasSize(2);
    }

    @Test
    void aLiftWhoseBodyNavigatesToTheOtherFloorAborts() throws IOException {
        assertThat(Simulated.run(ward.mission(Ward.floors("by: [navigate: $to]"), "mission: [navigate: c]"))
                        .last()
                        .get("explanation")
                        .toString())
                .contains("cannot navigate to another floor");
    }

    @Test
    void aDutyThatChargingWillMakeLateSaysSoAtOnce() throws IOException {
        Simulated run = Simulated.run(
                ward.mission(
                        CHARGER,
                        "schedule: [{name: j, at: '07:00', within: 10m, do: {navigate: a}}]",
                        "simulation: {starts: '2027-01-04 07:00', lasts: 1h, battery: {start: 10, per_metre: 0.5, charge_per_minute: 0.2}}"));
        assertThat(run.times("duty_finished"))
                .singleElement()
                .satisfies(time -> assertThat(time).isLessThan(5));
        assertThat(Ward.endings(run)).containsExactly("j aborted");
    }
}
