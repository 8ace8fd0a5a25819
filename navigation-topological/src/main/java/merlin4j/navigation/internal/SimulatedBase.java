package merlin4j.navigation.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import org.jspecify.annotations.Nullable;

/** A kinematic differential base. It turns on the spot and drives straight, within its profile's limits. */
public final class SimulatedBase implements Base {
    private static final double NEGLIGIBLE = 1e-6;

    private final EventLoop loop;
    private final RobotProfile profile;

    private final Watchers<Consumer<Pose>> watchers = new Watchers<>();
    private final Map<Floor, Floor> truths;
    private Floor floor;
    private Move move;
    private double moveStart;
    private double metresBefore;
    private Subscription arrival = () -> {};
    private Optional<String> fault = Optional.empty();
    private @Nullable Run<Done> driving;
    private boolean lent;

    public SimulatedBase(EventLoop loop, RobotProfile profile, Floor floor, Pose start) {
        this(loop, profile, floor, start, Map.of());
    }

    /** {@code truths} has what a floor is really like, where the robot's map does not say or says otherwise. */
    public SimulatedBase(EventLoop loop, RobotProfile profile, Floor floor, Pose start, Map<Floor, Floor> truths) {
        this.truths = Map.copyOf(truths);
        this.loop = loop;
        this.profile = profile;
        this.floor = floor;
        this.move = Move.drive(start, 0, profile);
    }

    @Override
    public Pose pose() {
        return move.pose(loop.seconds() - moveStart);
    }

    @Override
    public double odometer() {
        return metresBefore + move.metres(loop.seconds() - moveStart);
    }

    public boolean isDriving() {
        return driving != null || lent;
    }

    @Override
    public Optional<String> fault() {
        return fault;
    }

    /** Calls the watcher with the pose at each corner of the track: its start and its end too. */
    public Subscription watch(Consumer<Pose> watcher) {
        return watchers.add(watcher);
    }

    /** Breaks the base down, which stops it, or with no reason mends it. */
    public void setFault(Optional<String> reason) {
        fault = reason;
        if (reason.isPresent() && driving != null) {
            brake(driving, new Aborted<>(Cause.UNAVAILABLE, reason.get()));
        }
    }

    @Override
    public Skill<Done> driveTo(double x, double y, OptionalDouble yaw) {
        return run -> {
            requireFree();
            List<Pose> path = trueFloor()
                    .paths()
                    .path(pose(), new Pose(x, y, 0))
                    .orElseThrow(
                            () -> new AbortException(Cause.BLOCKED, "the map has no path wide enough for the robot"));
            driving = run;
            run.onEnd(() -> {
                driving = null;
                watchers.tell(watcher -> watcher.accept(pose()));
            });
            run.onCancel(() -> brake(run, new Canceled<>()));
            follow(moves(path, yaw).iterator(), run);
        };
    }

    private void requireFree() {
        if (fault.isPresent() || isDriving()) {
            throw new AbortException(Cause.UNAVAILABLE, fault.orElse("the base is already driving"));
        }
    }

    /** Leaves the moving to the run, by {@link #place}, until it ends. */
    public void lend(Run<?> run) {
        requireFree();
        lent = true;
        run.onEnd(() -> lent = false);
    }

    public Floor floor() {
        return floor;
    }

    public Floor trueFloor() {
        return truths.getOrDefault(floor, floor);
    }

    @Override
    public Skill<Done> relocate(Floor other, boolean newMap, Pose pose) {
        return Skills.of(() -> {
            floor = other;
            carry(pose);
        });
    }

    /** Moves it without driving. */
    public void carry(Pose pose) {
        metresBefore = odometer();
        move = Move.drive(standing(trueFloor(), pose), 0, profile);
        watchers.tell(watcher -> watcher.accept(pose()));
    }

    /** The pose, or as near to it as the robot fits. */
    public static Pose standing(Floor floor, Pose pose) {
        Pose nearest = floor.paths()
                .path(pose, pose)
                .map(spot -> spot.get(spot.size() - 1))
                .orElse(pose);
        return new Pose(nearest.x(), nearest.y(), pose.yaw());
    }

    public void place(Pose next) {
        metresBefore = odometer() + pose().distanceTo(next);
        move = Move.drive(next, 0, profile);
        watchers.tell(watcher -> watcher.accept(next));
    }

    private List<Move> moves(List<Pose> path, OptionalDouble yaw) {
        List<Move> moves = new ArrayList<>();
        Pose at = pose();
        for (Pose corner : path) {
            if (at.distanceTo(corner) > NEGLIGIBLE) {
                double heading = Math.atan2(corner.y() - at.y(), corner.x() - at.x());
                moves.add(Move.turn(at, heading, profile));
                moves.add(Move.drive(new Pose(at.x(), at.y(), heading), at.distanceTo(corner), profile));
                at = new Pose(corner.x(), corner.y(), heading);
            }
        }
        moves.add(Move.turn(at, yaw.orElse(at.yaw()), profile));
        return moves;
    }

    private void follow(Iterator<Move> moves, Run<Done> run) {
        if (!moves.hasNext()) {
            run.succeed(Done.DONE);
            return;
        }
        metresBefore += move.metres(move.seconds());
        move = moves.next();
        moveStart = loop.seconds();
        watchers.tell(watcher -> watcher.accept(move.from()));
        whenStill(run, () -> follow(moves, run));
    }

    private void brake(Run<Done> run, Outcome<Done> outcome) {
        move = move.brakedAt(loop.seconds() - moveStart);
        whenStill(run, () -> run.end(outcome));
    }

    private void whenStill(Run<Done> run, Runnable next) {
        arrival.close();
        arrival = run.after(
                Duration.ofNanos((long) Math.ceil((moveStart + move.seconds() - loop.seconds()) * 1e9)), next);
    }
}
