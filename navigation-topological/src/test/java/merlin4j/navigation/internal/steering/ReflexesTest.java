package merlin4j.navigation.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import org.junit.jupiter.api.Test;

class ReflexesTest {
    private static final Reflexes REFLEXES = new Reflexes(RobotProfile.RB1);

    private static final Velocity AHEAD = new Velocity(0.5, 0);

    private static Optional<Scan> somethingAt(double bearing, double metres) {
        return Optional.of(new Scan(0, bearing, List.of(Double.POSITIVE_INFINITY, metres)));
    }

    @Test
    void theSafetyStopOutranksAvoidanceWhichOutranksTheTask() {
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 3))).isEqualTo(AHEAD);
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 0.6))).isEqualTo(new Velocity(0.25, -0.6));
        assertThat(REFLEXES.decide(AHEAD, somethingAt(0.1, 0.28)).speed()).isZero();
        assertThat(REFLEXES.decide(AHEAD, Optional.empty()).isStill()).isTrue();
        assertThat(REFLEXES.decide(new Velocity(-0.3, 0), somethingAt(0.1, 3)).isStill())
                .as("backwards, where it cannot see")
                .isTrue();
    }
}
