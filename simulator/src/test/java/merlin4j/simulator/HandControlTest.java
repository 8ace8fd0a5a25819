package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import merlin4j.mission.Goal;
import merlin4j.mission.Robot;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.HandControl;
import merlin4j.testing.Home;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Driving by hand in the example flat, with the virtual clock standing in for the real one. */
class HandControlTest {
    private final EventLoop loop = EventLoop.virtual();
    private final List<String> refusals = new ArrayList<>();
    private final Session session;
    private final HandControl hand;
    private long count;

    HandControlTest(@TempDir Path folder) throws IOException {
        Scenario scenario = Scenarios.read(
                new Home(folder).mission("simulation: {building: flat}"), Target.SIMULATION, warning -> {});
        session = Launch.of(scenario, loop).start();
        hand = new HandControl(session.fleet().first(), scenario.world().orElseThrow(), loop::nanos);
    }

    @AfterEach
    void close() {
        session.close();
        loop.close();
    }

    private void at(double seconds, Runnable task) {
        loop.after(Duration.ofMillis(Math.round(seconds * 1000)), task);
    }

    /** A page that holds its control ahead for a time, and then goes silent. */
    private void hold(String page, double from, double until) {
        for (double time = from; time < until; time += 0.05) {
            at(time, () -> send(page, ++count, 1));
        }
    }

    private void send(String page, long number, double ahead) {
        hand.steer(new HandControl.Command(page, number, ahead, 0, loop.nanos()))
                .ifPresent(refusals::add);
    }

    private Pose pose() {
        return session.fleet().first().navigator().orElseThrow().pose();
    }

    /** Where the robot is at each of these times. */
    private List<Double> xAt(double... seconds) {
        List<Double> xs = new ArrayList<>();
        Arrays.stream(seconds).forEach(time -> at(time, () -> xs.add(pose().x())));
        loop.<Done>run(run -> {
            run.start(session.fleet().serve(), run::end);
            run.after(Duration.ofSeconds(60), run::cancel);
        });
        return xs;
    }

    @Test
    void itBeginsToBrakeWithin300MsOfSilenceAndStaysStill() {
        hold("a", 0, 3);
        List<Double> xs = xAt(2.85, 2.95, 3.25, 3.35, 4, 50);
        assertThat(xs.get(1) - xs.get(0)).isCloseTo(0.05, within(1e-9));
        assertThat(xs.get(3) - xs.get(2)).isLessThan(0.045);
        assertThat(xs.get(5)).isEqualTo(xs.get(4)).isGreaterThan(1);
    }

    @Test
    void theReflexKeepsItOffTheWalls() {
        hold("a", 0, 40);
        assertThat(xAt(12).get(0)).isGreaterThan(3);
        assertThat(hand.news()).isEmpty();
    }

    @Test
    void onlyOnePageDrivesAtATimeAndAnOvertakenCommandIsIgnored() {
        hold("a", 0, 1);
        at(0.5, () -> send("b", 1, -1));
        at(1, () -> send("a", 1000, 0));
        at(1.8, () -> send("a", 999, 1));
        hold("b", 5, 6);
        List<Double> xs = xAt(1.7, 4, 8);
        assertThat(refusals).containsExactly("Another page is driving.");
        assertThat(xs.get(1)).isEqualTo(xs.get(0)).isLessThan(xs.get(2));
    }

    @Test
    void aControlThatIsHeldThroughTheEmergencyStopMustBeLetGoFirst() {
        Robot robot = session.fleet().first().robot();
        hold("a", 0, 8);
        at(1, robot::emergencyStop);
        at(2, robot::releaseEmergencyStop);
        at(9, () -> send("a", ++count, 0));
        hold("a", 10, 11);
        List<Double> xs = xAt(1.9, 9, 13);
        assertThat(refusals).contains("The emergency stop is engaged.", "Let go of the control first.");
        assertThat(xs.get(1)).isEqualTo(xs.get(0)).isLessThan(xs.get(2));
    }

    @Test
    void aGoalGivesWayToTheHandAndIsThenReached() {
        Fleet.Ticket goal = session.fleet().add(Goal.of("(robot_at bedroom)"));
        hold("a", 2, 4);
        xAt();
        assertThat(goal.outcome().join().succeeded()).isTrue();
        assertThat(pose().distanceTo(new Pose(4, 3, 0))).isLessThan(0.3);
    }

    @Test
    void theRobotsOwnWorkWaitsWhileThePageLooksOnButNotForEver() {
        Fleet.Ticket goal = session.fleet().add(Goal.of("(robot_at kitchen)"));
        hold("a", 1, 2);
        IntStream.range(0, 30).forEach(second -> at(second, hand::watched));
        List<Double> xs = xAt(5, 30);
        assertThat(xs.get(1)).isEqualTo(xs.get(0));
        assertThat(goal.outcome().join().succeeded()).isTrue();
    }

    @Test
    void aTrialDriveDoesNotGoOnAfterTheEmergencyStop() {
        Robot robot = session.fleet().first().robot();
        at(0, () -> hand.goTo(new Waypoint("kitchen", 4, 0)));
        at(2, robot::emergencyStop);
        at(4, robot::releaseEmergencyStop);
        List<Double> xs = xAt(3.9, 30);
        assertThat(xs.get(1)).isEqualTo(xs.get(0)).isBetween(0.5, 2.0);
    }

    @Test
    void itGoesToAPlaceThatIsNoWaypointOrSaysWhyNot() {
        List<String> news = new ArrayList<>();
        at(0, () -> hand.goTo(new Waypoint("outside", 20, 0)));
        at(1, () -> news.add(hand.news()));
        at(2, () -> hand.placeAt(new Pose(-3, 0, 0), 0));
        at(3, () -> hand.goTo(new Waypoint("study", -3, 3.5)));
        assertThat(xAt(2.5)).containsExactly(-3.0);
        assertThat(news).containsExactly("It failed: the map has no path wide enough for the robot.");
        assertThat(hand.news()).isEqualTo("It has reached study.");
    }
}
