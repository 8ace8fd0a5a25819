package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.runtime.spi.report.Hour;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HourLogTest {
    @Test
    void aRobotThatIsNeverCalledKeepsOnlyTheHoursOfItsLastHundredDays(@TempDir Path folder) throws IOException {
        Path mission = new Ward(folder)
                .mission(
                        Ward.FLAT,
                        "mission: {wait: 1s}",
                        "reactions: [{when: (ready), do: {say: here}}]",
                        Ward.shift("2027-01-04 07:00", "110d"));
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            Simulated.run(mission, launch -> launch.store(store));
            assertThat(Hour.storedIn(Snapshot.of(store)).stream()
                            .map(hour -> hour.start().toLocalDate())
                            .distinct())
                    .hasSizeBetween(100, 101);
        }
    }
}
