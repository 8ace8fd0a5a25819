package merlin4j.runtime.spi.setup;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Ledger;
import merlin4j.input.spi.UsageException;
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Waypoint;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.Steering;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Port;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.World;
import org.jspecify.annotations.Nullable;

/** A person's hand on a robot: steering it, sending it to a pose, and telling it where it is. It belongs to the event loop. */
public final class HandControl {
    /** With the base's period of 100 ms, the wheels are told to stop within 300 ms of the last command. */
    private static final Duration HELD = Duration.ofMillis(150);

    /** The robot stays the driver's for so long, or its mission would set off at each pause between two keys. */
    private static final Duration KEPT = Duration.ofSeconds(2);

    /** While the page stays open, the robot's own work waits so long, and does not take it away from someone who is typing. */
    private static final Duration RESERVED = Duration.ofMinutes(2);

    private static final Duration LOOK = Duration.ofMillis(100);
    private static final int PRIORITY = 2000;
    private static final double TOP_SPEED = 0.5;
    private static final double TOP_TURN = 1;

    /**
     * One state of a control.
     *
     * @param count grows with each that the driver sends, so that one which was overtaken is known
     * @param ahead from -1 to 1, as {@code left} is
     * @param nanos when it came, on the real clock whichever the robot follows
     */
    public record Command(String driver, long count, double ahead, double left, long nanos) {}

    private final AssembledRobot robot;
    private final World world;
    private final LongSupplier realNanos;
    private Command last = new Command("", 0, 0, 0, 0);
    private long movedAt;
    private long usedAt;
    private long seenAt;
    private boolean reserved;
    private boolean mustLetGo;
    private @Nullable Running steering;
    private Running errand = () -> {};
    private String news = "";

    public HandControl(AssembledRobot robot, World world, LongSupplier realNanos) {
        this.robot = robot;
        this.world = world;
        this.realNanos = realNanos;
    }

    /** How the last thing that it was asked to do has gone. */
    public String news() {
        return news;
    }

    private Optional<String> hold() {
        Ledger ledger = Supervisor.of(robot.robot()).ledger();
        return ledger.get(Supervisor.STOP)
                .map(who -> "The emergency stop is engaged.")
                .or(() -> ledger.get(Supervisor.PAUSE).map(who -> "The robot is paused."));
    }

    /** Gives why the robot does not follow the command, if it does not. */
    public Optional<String> steer(Command command) {
        boolean moves = command.ahead() != 0 || command.left() != 0;
        boolean same = command.driver().equals(last.driver());
        if (!same && steering != null) {
            return Optional.of("Another page is driving.").filter(refusal -> moves);
        } else if (same && command.count() <= last.count()) {
            return Optional.empty();
        }
        last = command;
        // A control that is still held when the stop is released, or after a failure, must not set the robot off.
        mustLetGo = moves && ((same && mustLetGo) || hold().isPresent());
        if (mustLetGo) {
            return hold().or(() -> Optional.of(news.isEmpty() ? "Let go of the control first." : news));
        } else if (moves) {
            movedAt = command.nanos();
            reserve();
            if (steering == null) {
                takeOver();
            }
        }
        return Optional.empty();
    }

    /** Told whenever a page that can control the robot looks at it. */
    public void watched() {
        seenAt = realNanos.getAsLong();
    }

    private void reserve() {
        usedAt = realNanos.getAsLong();
        watched();
        if (!reserved) {
            reserved = true;
            State standing = ComposedState.of(
                    Set.of(), context -> BodyContext.of(context).scheduler().inTurn(run -> {}));
            robot.loop()
                    .start(
                            until(
                                    () -> isOlder(seenAt, KEPT) || isOlder(usedAt, RESERVED),
                                    robot.robot().perform(standing, PRIORITY - 1)),
                            outcome -> reserved = false);
        }
    }

    private boolean isOlder(long nanos, Duration age) {
        return realNanos.getAsLong() - nanos > age.toNanos();
    }

    /** Cancels the skill once the condition holds. */
    private static Skill<Done> until(BooleanSupplier over, Skill<Done> skill) {
        return run -> {
            run.start(skill, run::end);
            cancelOnce(over, run);
        };
    }

    private static void cancelOnce(BooleanSupplier over, Run<Done> run) {
        if (over.getAsBoolean()) {
            run.cancel();
        } else {
            run.after(LOOK, () -> cancelOnce(over, run));
        }
    }

    private void takeOver() {
        Steering wheels =
                robot.steering(world).orElseThrow(() -> new UsageException("this robot takes no velocity commands"));
        errand.cancel();
        news = "";
        State state = ComposedState.of(
                Set.of(Port.BASE), context -> BodyContext.of(context).move(base -> wheels.byHand(this::wanted)));
        BooleanSupplier idle = () -> {
            mustLetGo |= hold().isPresent();
            return isOlder(movedAt, KEPT);
        };
        Skill<Done> driving = until(idle, robot.robot().perform(state, PRIORITY));
        steering = robot.loop().start(driving, outcome -> {
            steering = null;
            if (outcome instanceof Outcome.Aborted<Done> failure) {
                news = "It could not be driven: " + failure.explanation() + ".";
                mustLetGo = true;
            }
        });
    }

    private Velocity wanted() {
        RobotProfile profile = world.layout().profile();
        return mustLetGo || isOlder(last.nanos(), HELD)
                ? Velocity.STILL
                : new Velocity(
                        last.ahead() * Math.min(TOP_SPEED, profile.speed()),
                        last.left() * Math.min(TOP_TURN, profile.turnSpeed()));
    }

    /** Drives to a place that need not be a waypoint yet. */
    public void goTo(Waypoint place) {
        TopologicalNavigator navigator = robot.navigator().orElseThrow();
        Base base = navigator.base();
        begin(
                "Going to " + place.name() + ".",
                "It has reached " + place.name() + ".",
                context -> context.move(any -> base.awaitReady()
                        .then(ready -> navigator.roam(base.driveTo(place.x(), place.y(), place.yaw())))));
    }

    /** Gives the localiser its pose, and for another of the mission's floors its map too. A simulated robot is carried there. */
    public void placeAt(Pose pose, int floor) {
        TopologicalNavigator navigator = robot.navigator().orElseThrow();
        SiteLayout layout = world.layout();
        Optional<String> elsewhere = layout.names().stream()
                .filter(name -> layout.floors().indexOf(layout.floorOf(name)) == floor)
                .filter(name -> !navigator.knowsFloor() || !layout.floorOf(name).equals(navigator.floor()))
                .findFirst();
        Skill<Done> placing = elsewhere
                .map(navigator::relocate)
                .orElse(Skills.of(() -> {}))
                .then(onTheFloor -> navigator.base().relocate(navigator.floor(), false, pose))
                .then(placed -> Skills.of(navigator::locate));
        begin(
                "Telling the robot where it is.",
                "The robot knows where it is.",
                context -> context.scheduler().inTurn(context.withBase(any -> placing)));
    }

    private void begin(String meanwhile, String done, Function<BodyContext, Skill<Done>> work) {
        hold().or(() -> Optional.ofNullable(steering)
                        .filter(any -> !wanted().isStill())
                        .map(any -> "The robot is being driven by hand."))
                .ifPresent(reason -> {
                    throw new UsageException(reason);
                });
        errand.cancel();
        Optional.ofNullable(steering).ifPresent(Running::cancel);
        news = meanwhile;
        State state = ComposedState.of(Set.of(Port.BASE), context -> work.apply(BodyContext.of(context)));
        reserve();
        // It is given up at a stop or a pause, so that to release those does not set the robot off.
        Skill<Done> skill = until(() -> hold().isPresent(), robot.robot().perform(state, PRIORITY));
        errand = robot.loop().start(skill, outcome -> {
            if (outcome instanceof Outcome.Aborted<Done> failure) {
                news = "It failed: " + failure.explanation() + ".";
            } else if (outcome.succeeded()) {
                news = done;
            } else if (hold().isPresent()) {
                news = "It was stopped.";
            }
        });
    }

    /** Gives up what {@link #goTo} or {@link #placeAt} began. */
    public void cancel() {
        errand.cancel();
        news = "";
    }
}
