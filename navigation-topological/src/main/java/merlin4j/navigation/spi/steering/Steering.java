package merlin4j.navigation.spi.steering;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.internal.steering.Reflexes;
import merlin4j.navigation.internal.steering.StallWatch;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;

/** What a robot can do by steering, always beneath its reflexes. It belongs to the event loop. */
public record Steering(VelocityDrive drive, TopologicalNavigator navigator, RobotProfile profile) {
    private static final double CRUMB_METRES = 0.3;
    private static final double LOST_SECONDS = 3;

    /** Drives for that long, or until it is canceled. It aborts if the robot cannot move. */
    public Skill<Done> drive(Velocity velocity, Optional<Duration> time) {
        return drive.awaitReady().then(ready -> run -> {
            StallWatch watch = new StallWatch(navigator, drive.leastSensed());
            Running wheels = run.start(
                    steer(
                            () -> {
                                if (watch.isHemmedIn()) {
                                    watch.verdict().ifPresent(failure -> run.post(() -> run.end(failure)));
                                }
                                return velocity;
                            },
                            watch,
                            run),
                    ended -> run.end(
                            ended instanceof Canceled && !run.isCanceling()
                                    ? watch.verdict()
                                            .<Outcome<Done>>map(failure -> failure)
                                            .orElse(new Succeeded<>(Done.DONE))
                                    : ended));
            time.ifPresent(limit -> run.after(limit, wheels::cancel));
        });
    }

    /** Drives as a person wants at each moment, until it is canceled. It aborts if the base or the laser fails. */
    public Skill<Done> byHand(Supplier<Velocity> wanted) {
        return drive.awaitReady()
                .then(ready ->
                        run -> run.start(steer(wanted, new StallWatch(navigator, drive.leastSensed()), run), run::end));
    }

    /** Whether the robot's edge is nearer than that to something in its way. A blind robot assumes so. */
    public boolean seesObstacle(double metres) {
        return drive.scan()
                .filter(scan -> scan.blindness(0).isEmpty())
                .map(scan -> scan.gap(0, profile.radius() + 0.05).metres() < metres)
                .orElse(true);
    }

    /** Goes where the person went, so as to take the same doors, until it is canceled or loses them. */
    public Skill<Done> follow(double distance) {
        return drive.awaitReady().then(ready -> run -> {
            Deque<Pose> trail = new ArrayDeque<>();
            AtomicReference<Double> hadTrail = new AtomicReference<>(run.loop().seconds());
            run.start(
                    steer(
                            () -> {
                                Pose at = navigator.pose();
                                Optional<Pose> seen = drive.person();
                                seen.filter(person -> isStraightAhead(at, person))
                                        .ifPresent(person -> trail.clear());
                                seen.filter(person -> trail.isEmpty()
                                                || trail.getLast().distanceTo(person) > CRUMB_METRES / 2)
                                        .ifPresent(trail::addLast);
                                while (trail.stream().anyMatch(crumb -> crumb.distanceTo(at) < CRUMB_METRES)) {
                                    trail.removeFirst();
                                }
                                if (seen.isPresent() || !trail.isEmpty()) {
                                    hadTrail.set(run.loop().seconds());
                                } else if (run.loop().seconds() - Objects.requireNonNull(hadTrail.get())
                                        > LOST_SECONDS) {
                                    run.post(() -> run.abort(Cause.CONDITION_UNMET, "the person is out of sight"));
                                }
                                return trail.isEmpty()
                                        ? Velocity.STILL
                                        : toward(
                                                at,
                                                trail.getFirst(),
                                                seen.map(person -> at.distanceTo(person) - distance)
                                                        .orElse(1.0));
                            },
                            new StallWatch(navigator, drive.leastSensed()),
                            run),
                    run::end);
        });
    }

    /** Whether nothing but the person is in the way to them. */
    private boolean isStraightAhead(Pose at, Pose person) {
        return drive.scan()
                .filter(scan ->
                        scan.gap(bearing(at, person), profile.radius() + 0.1).metres()
                                > at.distanceTo(person) - profile.radius() - 0.4)
                .isPresent();
    }

    private static double bearing(Pose at, Pose target) {
        return Math.IEEEremainder(Math.atan2(target.y() - at.y(), target.x() - at.x()) - at.yaw(), 2 * Math.PI);
    }

    private Velocity toward(Pose at, Pose target, double spare) {
        double straight = bearing(at, target);
        // The nearest way that is wide enough, or avoidance would turn it back and forth at a door's frame.
        // The way that it already faces is favoured, so that it does not waver between the two sides of a table.
        double bearing = drive.scan()
                .flatMap(scan -> IntStream.rangeClosed(0, 50)
                        .mapToObj(turn -> straight + (turn % 2 == 0 ? 0.05 : -0.05) * turn)
                        .filter(way -> scan.gap(way, profile.radius() + 0.1).metres() > 0.45)
                        .min(Comparator.comparingDouble(way -> Math.abs(way - straight) + Math.abs(way) / 2)))
                .orElse(straight);
        return new Velocity(
                Math.max(0, Math.min(profile.speed(), 1.5 * spare)) * Math.max(0, 1 - Math.abs(bearing) / 0.8),
                2.5 * bearing);
    }

    /** Ends the run once the watch has given up. */
    private Skill<Done> steer(Supplier<Velocity> task, StallWatch watch, Run<Done> run) {
        Reflexes reflexes = new Reflexes(profile);
        return navigator.roam(drive.steer(() -> {
            Velocity wanted = task.get().within(profile);
            Optional<Scan> scan = drive.scan();
            Velocity told = reflexes.decide(wanted, scan);
            watch.note(wanted, told, scan).ifPresent(failure -> run.post(() -> run.end(failure)));
            return told;
        }));
    }
}
