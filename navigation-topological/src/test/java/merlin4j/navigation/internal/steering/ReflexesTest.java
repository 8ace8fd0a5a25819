package merlin4j.navigation.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.navigation.spi.steering.Velocity;
import org.junit.jupiter.api.Test;

class ReflexesTest {
    private static final Reflexes REFLEXES = new Reflexes(RobotProfile.RB1);

    private static final Velocity AHEAD = new Velocity(0.5, 0);

    private static Optional<Scan> somethingAt(double bearing, double metres) {
        return Optional.of(new Scan(LaserMount.CENTRED, 0, bearing, List.of(Double.POSITIVE_INFINITY, metres)));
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

    /** A wall 0.6 m from the robot's centre, a little to one side, seen by a laser that is mounted so. */
    private static Optional<Scan> wallSeenBy(LaserMount mount, double angle) {
        return Optional.of(new Scan(mount, 0, angle, List.of(Double.POSITIVE_INFINITY, 0.6 - mount.x())));
    }

    @Test
    void aLaserThatIsUpsideDownAndAheadOfTheCentreTurnsTheRobotAwayFromTheWall() {
        assertThat(REFLEXES.decide(AHEAD, wallSeenBy(new LaserMount(0.22, 0, 0, false), 0.2))
                        .turn())
                .isNegative();
        assertThat(REFLEXES.decide(AHEAD, wallSeenBy(new LaserMount(0.22, 0, 0, true), 0.2))
                        .turn())
                .isPositive();
        assertThat(new Scan(new LaserMount(0.22, 0, 0, true), 0, 0.1, List.of(1.0))
                        .gap(0, 0.25)
                        .metres())
                .isCloseTo(0.97, within(1e-9));
    }

    private static Optional<Scan> invalidWhere(IntPredicate degrees) {
        return Optional.of(new Scan(
                LaserMount.CENTRED,
                -Math.PI / 2,
                Math.PI / 180,
                IntStream.rangeClosed(-90, 90)
                        .mapToObj(ray -> degrees.test(ray) ? Double.NaN : 5.0)
                        .toList()));
    }

    @Test
    void invalidReadingsAreNotFreeSpaceButAFewDoNoHarm() {
        assertThat(REFLEXES.decide(new Velocity(0.5, 1), invalidWhere(ray -> true))
                        .isStill())
                .isTrue();
        assertThat(REFLEXES.decide(AHEAD, invalidWhere(ray -> ray > 5 && ray < 20))
                        .isStill())
                .isTrue();
        assertThat(REFLEXES.decide(AHEAD, invalidWhere(ray -> ray % 3 != 0)).isStill())
                .isTrue();
        assertThat(REFLEXES.decide(AHEAD, invalidWhere(ray -> ray % 7 == 0 || ray > 60)))
                .isEqualTo(AHEAD);
    }
}
