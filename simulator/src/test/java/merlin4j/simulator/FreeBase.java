package merlin4j.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import merlin4j.navigation.spi.Base;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Driving;
import merlin4j.reactive.spi.Watchers;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.World;

/** A sensed base on the virtual clock that, like Nav2, takes a new goal without stopping. It drives straight at 0.5 m/s. */
final class FreeBase implements Base, Equipment {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final double STRIDE = 0.05;

    final List<Pose> goals = new ArrayList<>();
    /** Where it came to rest. */
    final List<Pose> stops = new ArrayList<>();

    BiPredicate<Pose, Pose> isClosed = (from, to) -> false;
    double shortBy;
    double readyAt;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private Pose pose;
    private double metres;
    private Running driving = () -> {};

    FreeBase(double x, double y) {
        pose = new Pose(x, y, 0);
    }

    @Override
    public Optional<Base> base(World world) {
        return Optional.of(this);
    }

    @Override
    public Skill<Done> awaitReady() {
        return this::await;
    }

    private void await(Run<Done> run) {
        if (run.loop().seconds() >= readyAt) {
            run.succeed(Done.DONE);
        } else {
            run.report(Driving.WAITING);
            run.after(Duration.ofSeconds(1), () -> await(run));
        }
    }

    @Override
    public Skill<Done> driveTo(double x, double y, OptionalDouble yaw) {
        return run -> {
            Pose goal = new Pose(x, y, 0);
            goals.add(goal);
            driving.cancel();
            driving = run;
            run.onEnd(() -> run.loop().post(() -> {
                if (driving == run) {
                    stops.add(pose);
                }
            }));
            run.after(TICK, () -> roll(run, goal));
        };
    }

    private void roll(Run<Done> run, Pose goal) {
        double left = pose.distanceTo(goal);
        if (isClosed.test(pose, goal)) {
            run.abort(Cause.BLOCKED, "no path");
        } else if (left <= shortBy + STRIDE) {
            run.succeed(Done.DONE);
        } else {
            pose = new Pose(
                    pose.x() + (goal.x() - pose.x()) * STRIDE / left,
                    pose.y() + (goal.y() - pose.y()) * STRIDE / left,
                    0);
            metres += STRIDE;
            watchers.tell(Runnable::run);
            run.after(TICK, () -> roll(run, goal));
        }
    }

    @Override
    public Pose pose() {
        return pose;
    }

    @Override
    public double odometer() {
        return metres;
    }

    @Override
    public boolean isSensed() {
        return true;
    }

    @Override
    public Subscription watchPose(Runnable watcher) {
        return watchers.add(watcher);
    }
}
