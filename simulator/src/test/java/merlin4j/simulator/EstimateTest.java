package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.simulator.spi.experiment.Estimate;
import merlin4j.simulator.spi.experiment.Measure;
import merlin4j.simulator.spi.experiment.MissionExperiment.Row;
import org.junit.jupiter.api.Test;

class EstimateTest {
    @Test
    void theIntervalOfAMeanIsStudents() {
        Estimate time = Measure.TIME.of(Stream.of(9.0, 10.0, 11.0)
                .map(seconds -> new Row(0, new Outcome.Succeeded<>(Done.DONE), seconds, 0, 0, 0))
                .toList());
        // With two degrees of freedom, the tables give 4.303.
        assertThat(time.high()).isCloseTo(10 + 4.303 / Math.sqrt(3), within(0.001));
    }
}
