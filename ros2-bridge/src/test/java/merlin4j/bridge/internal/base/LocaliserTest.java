package merlin4j.bridge.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.Topics;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosConfig;
import merlin4j.runtime.spi.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocaliserTest {
    private final Interfaces types = RosConfig.local(0).interfaces();
    private double now = 100;
    private final Localiser localiser =
            new Localiser(RosSettings.of(Settings.NONE).profile(), 0.5, () -> now);

    private void link(String parent, String child, double x, Map<String, ?> rotation, long stamp, boolean fixed) {
        localiser.hearTransforms(
                types.message(RosProfile.TF_TYPE)
                        .create()
                        .with(
                                "transforms",
                                List.of(Map.of(
                                        "header.frame_id",
                                        parent,
                                        "header.stamp",
                                        Topics.time(stamp),
                                        "child_frame_id",
                                        child,
                                        "transform",
                                        Map.of("translation.x", x, "rotation", rotation)))),
                fixed);
    }

    private void link(String parent, String child, double x) {
        link(parent, child, x, Map.of("w", 1), (long) (now * 1e9), false);
    }

    /** A tenth of a second on, with the localiser's correction and the odometry. */
    private void step(double correction, double driven) {
        now += 0.1;
        link("map", "odom", correction);
        link("odom", "base_link", driven);
    }

    private void pose(double x, double variance) {
        localiser.hearPose(types.message(RosProfile.POSE_TYPE)
                .create(Map.of(
                        "header.frame_id",
                        "map",
                        "pose.pose.position.x",
                        x,
                        "pose.covariance",
                        Collections.nCopies(36, variance))));
    }

    @Test
    void thePoseComesFromTfWhenThatIsOfferedAndTheLasersMountingToo() {
        pose(7, 0.01);
        assertThat(localiser.pose().x()).isEqualTo(7);
        link("/map", "odom", 1, Map.of("z", 1, "w", 1), 1, false);
        link("odom", "base_footprint", 2);
        link("base_footprint", "base_link", 0, Map.of("w", 1), 0, true);
        link("base_link", "front_laser", 0.22, Map.of("x", 1, "w", 0), 0, true);
        pose(7, 0.01);
        assertThat(localiser.fault()).isEmpty();
        assertThat(localiser.pose().distanceTo(new Pose(1, 2, 0))).isLessThan(1e-9);
        assertThat(localiser.pose().yaw()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(localiser.mount("/front_laser")).contains(new LaserMount(0.22, 0, 0, true));
        assertThat(localiser.mount("rear_laser")).isEmpty();
    }

    @Test
    void aCorrectionThatStopsOrOnlyRepeatsItsStampIsStale() {
        step(0, 0);
        long stamp = (long) (now * 1e9);
        for (int i = 0; i < 40; i++) {
            now += 0.1;
            link("odom", "base_link", 0);
            link("map", "odom", 0, Map.of("w", 1), stamp, false);
        }
        assertThat(localiser.fault().orElseThrow()).contains("stale");
        step(0, 0);
        assertThat(localiser.fault()).isEmpty();
    }

    @Test
    void aJumpIsNotFollowedUntilThePoseComesBackOrIsSetByHand() {
        IntStream.range(0, 10).forEach(i -> step(0.3 * (i % 2), 2 * i));
        assertThat(localiser.fault()).as("fast driving and small corrections").isEmpty();
        IntStream.range(0, 600).forEach(i -> step(5, 18));
        assertThat(localiser.fault().orElseThrow()).contains("jumped by 5 m", "/initialpose");
        assertThat(localiser.pose().x()).isCloseTo(18.3, within(1e-9));
        step(0, 18);
        assertThat(localiser.fault()).isEmpty();
        step(9, 18);
        localiser.hearInitialPose();
        step(9, 18);
        step(4, 18);
        assertThat(localiser.fault()).isEmpty();
        assertThat(localiser.pose().x()).isEqualTo(22);
    }

    @Test
    void aLargeCovarianceIsAFaultButThatOfAFreshInitialPoseIsNot() {
        step(0, 0);
        pose(0, 0.25);
        assertThat(localiser.fault()).isEmpty();
        pose(0, 4);
        assertThat(localiser.fault().orElseThrow()).contains("uncertain");
        pose(0, Double.NaN);
        assertThat(localiser.fault()).isPresent();
    }

    @Test
    void withoutTfASilentLocaliserIsStaleOnlyOnceTheRobotHasDrivenOn() {
        DoubleConsumer odometry = x -> localiser.hearOdometry(
                types.message(RosProfile.ODOMETRY_TYPE).create().with("pose.pose.position.x", x));
        pose(0, 0.01);
        odometry.accept(3);
        now += 3600;
        odometry.accept(3);
        assertThat(localiser.fault()).isEmpty();
        odometry.accept(4.5);
        assertThat(localiser.fault().orElseThrow()).contains("stale");
    }

    @Test
    void theRobotStandsOnlyOnceOdometrySaysSoAndNotBecauseThatFellSilent() {
        step(0, 0);
        double asked = now;
        IntStream.rangeClosed(1, 5).forEach(i -> step(0, 0.02 * i));
        assertThat(localiser.hasStoodSince(asked)).isFalse();
        now += 2;
        assertThat(localiser.hasStoodSince(asked)).isFalse();
        step(0.1, 0.1);
        assertThat(localiser.hasStoodSince(asked)).isTrue();
    }

    @Test
    void framesThatHangOnEachOtherLeadNowhere() {
        link("a", "base_link", 1);
        link("base_link", "a", 1);
        assertThat(localiser.fault().orElseThrow()).contains("no pose has come");
    }

    @ParameterizedTest
    @CsvSource({
        "208, BLOCKED, no path",
        "103, BLOCKED, no path to follow",
        "722, UNAVAILABLE, transform",
        "9002, UNAVAILABLE, transform",
        "9003, TIMEOUT, time",
        "9001, ERROR, behaviour tree",
        "4711, BLOCKED, error 4711"
    })
    void anErrorCodeOfNav2BecomesACause(int code, Cause cause, String words) {
        Message result = RosConfig.from(Map.of("ROS_DISTRO", "kilted"))
                .interfaces()
                .action(RosProfile.NAVIGATE_TYPE)
                .result()
                .create(Map.of("error_code", code, "error_msg", "oops"));
        assertThat(Nav2Errors.of("/go", result).cause()).isEqualTo(cause);
        assertThat(Nav2Errors.of("/go", result).explanation()).contains(words, "oops");
    }

    @Test
    void byRep117OnlyInfinityIsFreeSpace() {
        Message scan = types.message(TopicDrive.SCAN)
                .create(Map.of(
                        "range_min",
                        0.125,
                        "range_max",
                        8,
                        "ranges",
                        List.of(Double.NaN, 0, 0.0625, Double.NEGATIVE_INFINITY, 2, 9, Double.POSITIVE_INFINITY)));
        assertThat(TopicDrive.read(scan, LaserMount.CENTRED).ranges())
                .containsExactly(
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        0.01,
                        2.0,
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY);
    }
}
