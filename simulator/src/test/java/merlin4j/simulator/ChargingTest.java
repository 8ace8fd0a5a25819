package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dockings that are cut short, and batteries that mislead. */
class ChargingTest {
    private static final String CHARGER = Ward.FLAT + ", battery: battery, chargers: [hall]";
    private static final String SLOW =
            CHARGER + ", charging: {dock: [say: docking, wait: 20s, say: docked], undock: [say: leaving, wait: 20s]}";
    private static final String IDLE = "mission: {wait: 1s}";

    private Ward ward;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        ward = new Ward(folder);
    }

    @Test
    void anIdleRobotThatCrashedWhileDockingDocksAgain() throws IOException {
        Simulated run =
                Simulated.run(ward.mission(SLOW, IDLE, Ward.shift("2027-01-04 07:00", "1h", "at: 40s, crash: true")));
        assertThat(run.story("said")).containsExactly("docking", "docking", "docked");
    }

    @Test
    void aNewProcessDocksAgainOnlyIfTheLastDidNotFinish() throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            assertThat(saidWithin("40s", store)).containsExactly("docking");
            assertThat(saidWithin("1h", store)).containsExactly("docking", "docked");
            assertThat(saidWithin("1h", store)).isEmpty();
        }
    }

    private List<String> saidWithin(String time, KnowledgeBase store) throws IOException {
        return Simulated.run(
                        ward.mission(SLOW, IDLE, Ward.shift("2027-01-04 07:00", time)), launch -> launch.store(store))
                .story("said");
    }

    @Test
    void anIdleRobotWhoseUndockingWasCutShortDocksAgain() throws IOException {
        Simulated run = Simulated.run(ward.mission(
                SLOW,
                "schedule: [{name: j, at: '07:10', do: {navigate: b, cancel_after: 10s}}]",
                Ward.shift("2027-01-04 07:00", "1h")));
        assertThat(run.story("said")).containsExactly("docking", "docked", "leaving", "docking", "docked");
    }

    @Test
    void oneWildReadingIsNotTakenForWhatDrivingCosts() throws IOException {
        Simulated run = Simulated.run(
                ward.mission(CHARGER, "mission: [navigate: a, navigate: hall, navigate: a]"),
                launch -> launch.equipment(new Gauge(Map.of(5000, 100, 5100, 60, 5200, 100))));
        assertThat(run.succeeded()).as(run.last().toString()).isTrue();
        assertThat(run.events("charging")).isEmpty();
    }

    @Test
    void aDrainThatHasPassedDoesNotKeepTheRobotOnItsChargerForGood() throws IOException {
        Simulated run = Simulated.run(
                ward.mission(
                        CHARGER,
                        "schedule: [{name: j, at: ['07:00', '07:30', '09:00'], do: {navigate: a}}]",
                        Ward.shift("2027-01-04 07:00", "3h")),
                launch -> launch.equipment(new Gauge(Map.of(5000, 100, 5100, 98, 5200, 96, 60_000, 100))));
        assertThat(Ward.endings(run)).containsExactly("j aborted", "j aborted", "j succeeded");
    }

    /** A battery that gives these readings, each at its millisecond. */
    private static final class Gauge implements Equipment, Battery {
        private final Map<Integer, Integer> readings;
        private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
        private double percent = 100;

        Gauge(Map<Integer, Integer> readings) {
            this.readings = readings;
        }

        @Override
        public Optional<Battery> battery(Optional<TopologicalNavigator> navigator) {
            return Optional.of(this);
        }

        @Override
        public void attach(AssembledRobot robot) {
            readings.forEach((time, reading) -> robot.loop().after(Duration.ofMillis(time), () -> {
                percent = reading;
                watchers.forEach(Runnable::run);
            }));
        }

        @Override
        public OptionalDouble percent() {
            return OptionalDouble.of(percent);
        }

        @Override
        public Subscription watch(Runnable watcher) {
            watchers.add(watcher);
            return () -> watchers.remove(watcher);
        }
    }
}
