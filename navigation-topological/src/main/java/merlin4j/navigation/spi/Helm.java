package merlin4j.navigation.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * Takes a sensed base through waypoints without stopping, and checks each arrival. Shortly before a waypoint the base is
 * sent on to the next, so its drive outlives the leg that began it. If no leg takes that drive over, it is canceled.
 */
final class Helm {
    private static final Duration UNCLAIMED = Duration.ofMillis(200);
    /** Nav2 slows down over this last stretch, and takes up to a second to follow a new goal. */
    private static final double BRAKING_METRES = 0.6;

    private static final double REPLANNING_SECONDS = 1.2;
    private static final double RECEDING_METRES = 0.1;

    /** {@code last} is whether the robot is to stop there, and {@code replaced} whether it took another drive's place. */
    private static final class Drive {
        final Waypoint aim;
        final boolean last;
        final boolean replaced;
        Running running = () -> {};
        boolean stopping;

        Drive(Waypoint aim, boolean last, boolean replaced) {
            this.aim = aim;
            this.last = last;
            this.replaced = replaced;
        }

        void stop() {
            stopping = true;
            running.cancel();
        }
    }

    private final Base base;
    private final Supplier<PathFinder> paths;
    private final double reach;
    private final double lead;
    private @Nullable Drive drive;
    private @Nullable Leg leg;
    private Subscription unclaimed = () -> {};

    Helm(Base base, Supplier<PathFinder> paths, RobotProfile profile) {
        this.base = base;
        this.paths = paths;
        reach = profile.tolerance() + Whereabouts.POSE_ERROR;
        lead = Math.max(reach, BRAKING_METRES + REPLANNING_SECONDS * profile.speed());
    }

    /** Succeeds once the robot has arrived or is passing. {@code onward} gives the waypoints that follow, as they are now. */
    Skill<Done> leg(Waypoint to, Supplier<List<Waypoint>> onward) {
        return run -> {
            Leg started = new Leg(to, onward, run);
            unclaimed.close();
            leg = started;
            run.onEnd(() -> {
                leg = null;
                Optional.ofNullable(drive)
                        .ifPresent(left -> unclaimed = run.loop().after(UNCLAIMED, left::stop));
            });
            run.onCancel(() ->
                    Optional.ofNullable(drive).ifPresentOrElse(Drive::stop, () -> run.end(new Outcome.Canceled<>())));
            run.keep(base.watchPose(() -> run.post(started::review)));
            started.review();
        };
    }

    private final class Leg {
        private final Waypoint to;
        private final Supplier<List<Waypoint>> onward;
        private final Run<Done> run;
        private double closest = Double.POSITIVE_INFINITY;
        private boolean mustStop;

        Leg(Waypoint to, Supplier<List<Waypoint>> onward, Run<Done> run) {
            this.to = to;
            this.onward = onward;
            this.run = run;
        }

        void review() {
            Drive current = drive;
            if (current != null && (current.stopping || !base.isLocated())) {
                return;
            }
            List<Waypoint> route = mustStop
                    ? List.of(to)
                    : Stream.concat(Stream.of(to), onward.get().stream()).toList();
            int index = current == null ? 0 : Math.max(0, route.indexOf(current.aim));
            while (index + 1 < route.size() && mayAimPast(route, index)) {
                index++;
            }
            boolean last = index + 1 == route.size();
            if (current == null
                    || !current.aim.equals(route.get(index))
                    || (last && !current.last && current.aim.yaw().isPresent())) {
                send(
                        route.get(index),
                        last ? route.get(index).yaw() : heading(route.get(index), route.get(index + 1)),
                        last);
            }
            double away = base.pose().distanceTo(to.pose());
            closest = index == 0 ? Double.POSITIVE_INFINITY : Math.min(closest, away);
            if (index > 0 && (away <= reach || away > closest + RECEDING_METRES)) {
                run.succeed(Done.DONE);
            }
        }

        private void send(Waypoint aim, OptionalDouble yaw, boolean last) {
            Drive sent = new Drive(aim, last, drive != null);
            drive = sent;
            sent.running = run.loop().start(base.driveTo(aim.x(), aim.y(), yaw), outcome -> {
                if (sent.equals(drive)) {
                    drive = null;
                    Optional.ofNullable(leg).ifPresent(current -> current.driveEnded(sent, outcome));
                }
            });
        }

        private void driveEnded(Drive ended, Outcome<Done> outcome) {
            double away = base.pose().distanceTo(to.pose());
            if (outcome.succeeded() && away <= reach) {
                run.succeed(Done.DONE);
            } else if (run.isCanceling()) {
                run.end(outcome.succeeded() ? new Outcome.Canceled<>() : outcome);
            } else if (ended.stopping || (outcome.succeeded() && (ended.replaced || !ended.aim.equals(to)))) {
                // Nav2 may finish the path to its old goal, and report that as the success of the new.
                run.post(this::review);
            } else if (!ended.aim.equals(to)
                    && outcome instanceof Outcome.Aborted<Done> failure
                    && (failure.cause() == Cause.BLOCKED || failure.cause() == Cause.TIMEOUT)) {
                // The way further on has failed, which this leg must not be blamed for.
                mustStop = true;
                run.post(this::review);
            } else if (outcome.succeeded()) {
                run.abort(
                        Cause.BLOCKED,
                        "the base says that it has arrived, but it is " + Quantities.format(away, 2) + " m short of "
                                + to.name());
            } else {
                run.end(outcome);
            }
        }
    }

    /** Whether the waypoint is near, and the way to the next one still leads past it and those before it. */
    private boolean mayAimPast(List<Waypoint> route, int index) {
        Pose at = base.pose();
        Pose near = route.get(index).pose();
        if (at.distanceTo(near) > lead || PathFinder.length(path(at, near)) > lead) {
            return false;
        }
        List<Pose> shortCut = path(at, route.get(index + 1).pose());
        return route.subList(0, index + 1).stream()
                .allMatch(passed -> IntStream.range(1, shortCut.size())
                        .anyMatch(i -> distance(passed.pose(), shortCut.get(i - 1), shortCut.get(i))
                                <= reach - RECEDING_METRES));
    }

    private List<Pose> path(Pose from, Pose to) {
        return paths.get().path(from, to).orElse(List.of(from, to));
    }

    private OptionalDouble heading(Waypoint at, Waypoint next) {
        Pose ahead = path(at.pose(), next.pose()).stream()
                .filter(corner -> corner.distanceTo(at.pose()) > reach)
                .findFirst()
                .orElse(next.pose());
        return OptionalDouble.of(Math.atan2(ahead.y() - at.y(), ahead.x() - at.x()));
    }

    /** From a point to the line between two others. */
    private static double distance(Pose point, Pose start, Pose end) {
        double dx = end.x() - start.x();
        double dy = end.y() - start.y();
        double along =
                ((point.x() - start.x()) * dx + (point.y() - start.y()) * dy) / Math.max(1e-12, dx * dx + dy * dy);
        double part = Math.max(0, Math.min(1, along));
        return point.distanceTo(new Pose(start.x() + part * dx, start.y() + part * dy, 0));
    }
}
