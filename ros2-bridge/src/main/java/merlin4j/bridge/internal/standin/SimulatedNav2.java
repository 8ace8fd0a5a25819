package merlin4j.bridge.internal.standin;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.Topics;
import merlin4j.bridge.internal.base.Nav2Errors;
import merlin4j.bridge.internal.base.Nav2Lifecycle;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.input.spi.Names;
import merlin4j.navigation.spi.Base;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.spi.PriorityLock;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.ServiceServer;
import merlin4j.ros2.ServiceType;
import merlin4j.runtime.spi.OutsideScript;

/**
 * Serves a simulated base as Nav2 serves a real one: it rejects goals while it is inactive, aborts one that is replaced,
 * and answers a cancel while the robot still rolls. It belongs to the event loop.
 */
public final class SimulatedNav2 {
    private static final Duration PERIOD = Duration.ofMillis(100);
    private static final double BRAKING_METRES = 0.1;
    private static final int INACTIVE = 2;

    enum Life {
        ABSENT,
        INACTIVE,
        ACTIVE
    }

    /** {@code waypoint} is the one at the goal's pose, if there is one. */
    private record Job(ServerGoal goal, Optional<String> waypoint, Running drive) {}

    private final ServerNode server;
    private final RosProfile profile;
    private final Base base;
    private final Doors doors;
    private final Map<String, Double> shortBy;
    private final OutsideScript.Failures failures;
    private final RosClock clock;
    private final PriorityLock wheels = new PriorityLock();
    private volatile Life life = Life.ABSENT;
    private Runnable leave = () -> {};
    private Optional<Job> job = Optional.empty();

    public SimulatedNav2(
            ServerNode server,
            RosProfile profile,
            Base base,
            Doors doors,
            Map<String, Double> shortBy,
            OutsideScript.Failures failures,
            RosClock clock) {
        this.server = server;
        this.profile = profile;
        this.base = base;
        this.doors = doors;
        this.shortBy = shortBy;
        this.failures = failures;
        this.clock = clock;
    }

    void become(Life wanted) {
        Life before = life;
        life = wanted;
        if (wanted == Life.ABSENT) {
            leave.run();
            leave = () -> {};
        } else if (before == Life.ABSENT) {
            join();
        }
        if (wanted != Life.ACTIVE) {
            job.ifPresent(current -> drop(current.goal(), ServerGoal::abort));
        }
    }

    private void join() {
        RosNode node = server.node();
        ServiceType state = node.interfaces().service(RosProfile.STATE_TYPE);
        ServiceServer lifecycle = node.serve(
                profile.besideNavigation(Nav2Lifecycle.SERVICE),
                state,
                request -> CompletableFuture.completedFuture(state.response()
                        .create()
                        .with(
                                "current_state",
                                Map.of(
                                        "id",
                                        life == Life.ACTIVE ? Nav2Lifecycle.ACTIVE : INACTIVE,
                                        "label",
                                        Names.fold(life.name())))));
        ActionServer action = node.serveAction(
                profile.navigate().orElseThrow(),
                node.interfaces().action(RosProfile.NAVIGATE_TYPE),
                ActionServer.Policy.PARALLEL,
                new ActionServer.Handler() {
                    @Override
                    public boolean accepts(Message goal) {
                        return life == Life.ACTIVE;
                    }

                    @Override
                    public void execute(ServerGoal goal) {
                        server.loop().post(() -> begin(goal));
                        goal.onCancel(() -> server.loop().post(() -> drop(goal, ServerGoal::canceled)));
                    }
                });
        leave = () -> {
            action.close();
            lifecycle.close();
        };
    }

    private void drop(ServerGoal goal, BiConsumer<ServerGoal, Message> ending) {
        ending.accept(goal, goal.type().result().create());
        job.filter(current -> current.goal().equals(goal)).ifPresent(current -> {
            job = Optional.empty();
            current.drive().cancel();
        });
    }

    private void begin(ServerGoal goal) {
        job.ifPresent(replaced -> {
            replaced.waypoint().ifPresent(doors::passed);
            drop(replaced.goal(), ServerGoal::abort);
        });
        Pose target = Poses.read(goal.goal().message("pose.pose"));
        Optional<String> waypoint = doors.waypointAt(target);
        Running drive = server.loop().start(wheels.take(0, drive(goal, target, waypoint)), outcome -> {
            job = job.filter(current -> !current.goal().equals(goal));
            Message result = goal.type().result().create();
            if (outcome instanceof Outcome.Aborted<Done> failure) {
                server.warnings()
                        .accept(profile.navigate().orElseThrow() + " aborted (" + failure.cause() + "): "
                                + failure.explanation());
                goal.abort(
                        result.type().fieldNames().contains("error_code")
                                ? result.with("error_code", Nav2Errors.codeFor(failure.cause()))
                                        .with("error_msg", failure.explanation())
                                : result);
            } else if (outcome.succeeded()) {
                waypoint.ifPresent(doors::passed);
                goal.succeed(result);
            }
        });
        job = Optional.of(new Job(goal, waypoint, drive));
    }

    private Skill<Done> drive(ServerGoal goal, Pose target, Optional<String> waypoint) {
        return run -> {
            if (!goal.goal().text("pose.header.frame_id").equals(profile.frame()) || !Poses.isFinite(target)) {
                throw new AbortException(
                        Cause.ERROR, "a goal must be a finite pose in the frame '" + profile.frame() + "'");
            }
            Optional<OutsideScript.Failure> failure = waypoint.flatMap(to -> failures.ofDrive(doors.origin(), to));
            Runnable fail = () -> run.abort(failure.orElseThrow().cause(), "the simulation made it fail");
            failure.ifPresent(struck -> run.after(struck.after(), fail));
            report(run, goal, target, waypoint, run.loop().nanos());
            run.start(way(target, waypoint), outcome -> {
                if (outcome.succeeded() && failure.isPresent()) {
                    fail.run();
                } else {
                    run.end(outcome);
                }
            });
        };
    }

    /** Straight there for as long as that way is open. */
    private Skill<Done> way(Pose target, Optional<String> waypoint) {
        return run -> {
            Optional<String> closed = waypoint.filter(doors::isClosed);
            if (closed.isEmpty()) {
                Running straight =
                        run.start(base.driveTo(target.x(), target.y(), OptionalDouble.of(target.yaw())), outcome -> {
                            if (outcome instanceof Outcome.Canceled && !run.isCanceling()) {
                                run.start(way(target, waypoint), run::end);
                            } else {
                                run.end(outcome);
                            }
                        });
                waypoint.ifPresent(to -> watchDoor(run, to, straight));
                return;
            }
            String via = doors.detour(closed.get())
                    .orElseThrow(() -> new AbortException(
                            Cause.BLOCKED, "the way from " + doors.origin() + " to " + closed.get() + " is closed"));
            run.start(
                    base.driveTo(doors.place(via).x(), doors.place(via).y(), OptionalDouble.empty())
                            .then(there -> {
                                doors.passed(via);
                                return way(target, waypoint);
                            }),
                    run::end);
        };
    }

    private void watchDoor(Run<Done> run, String to, Running drive) {
        run.after(PERIOD, () -> {
            if (doors.isClosed(to)) {
                drive.cancel();
            } else {
                watchDoor(run, to, drive);
            }
        });
    }

    private void report(Run<Done> run, ServerGoal goal, Pose target, Optional<String> waypoint, long start) {
        double left = base.pose().distanceTo(target);
        if (waypoint.map(shortBy::get)
                .filter(metres -> left <= metres + BRAKING_METRES)
                .isPresent()) {
            run.succeed(Done.DONE);
        }
        run.after(PERIOD, () -> {
            goal.feedback(goal.type()
                    .feedback()
                    .create(Map.of(
                            "current_pose.header",
                            clock.header(profile.frame()),
                            "current_pose.pose",
                            Poses.fields(base.pose()),
                            "navigation_time",
                            Topics.time(run.loop().nanos() - start),
                            "distance_remaining",
                            base.pose().distanceTo(target))));
            report(run, goal, target, waypoint, start);
        });
    }
}
