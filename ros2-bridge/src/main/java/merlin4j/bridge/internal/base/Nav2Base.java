package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import merlin4j.ros2.ActionClient;

/** A base that Nav2 drives and a localiser places. */
public final class Nav2Base implements Base {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration REVIEW = Duration.ofMillis(200);
    /** Later than the navigator's cancel, since it would take the cancel of one of its moves for that move's success. */
    private static final Duration MOVES_AFTER = Duration.ofMillis(250);

    private static final Duration HALT_WITHIN = Duration.ofSeconds(4);
    private static final Duration FIRST_POSE = Duration.ofSeconds(5);

    private final RosLink link;
    private final RosProfile profile;
    private final EventLoop loop;
    private final ActionClient client;
    private final Localiser localiser;
    private final Readiness readiness;
    private final OtherGoals others;
    private final MapWatch maps;
    private final Relocation relocation;
    private final Nav2Docking docking;
    private final Nav2Drive.Parts parts;
    private final Optional<Duration> patience;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private final AtomicBoolean newsDue = new AtomicBoolean();
    private Consumer<String> takeover = reason -> {};
    private Optional<Nav2Drive> driving = Optional.empty();
    private Running reviews = () -> {};
    private long overruled;

    /** Without {@code patience}, a drive waits for Nav2 and for a pose without end. */
    public Nav2Base(
            RosLink link,
            RosProfile profile,
            Localiser localiser,
            List<Floor> floors,
            Optional<Duration> patience,
            EventLoop loop) {
        this.link = link;
        this.profile = profile;
        this.localiser = localiser;
        this.patience = patience;
        this.loop = loop;
        client = link.actionClient(profile.navigate().orElseThrow(), RosProfile.NAVIGATE_TYPE);
        Nav2Lifecycle lifecycle = Nav2Lifecycle.of(link, profile);
        readiness = new Readiness(client, lifecycle, localiser, patience, loop);
        others = new OtherGoals(link, profile, client);
        maps = new MapWatch(link, profile, floors);
        relocation = new Relocation(link, profile, localiser, maps);
        docking = new Nav2Docking(link, profile, localiser, others, this::yielding);
        parts = new Nav2Drive.Parts(
                client, profile, localiser, readiness, lifecycle, others, reason -> takeover.accept(reason));
    }

    /** The listener hears why the base is someone else's now. Unless it cancels the drive at once, that aborts. */
    public void onTakeover(Consumer<String> listener) {
        takeover = listener;
    }

    /** Says where to learn the robot's floor, which is empty while it is not known. */
    public void followFloor(Supplier<Optional<Floor>> floor) {
        maps.follow(floor);
    }

    /** Lets the next drive replace the goals that others have sent so far. */
    public void reclaim() {
        overruled = others.sent();
    }

    public boolean isInUse() {
        return others.isOneRunning() || localiser.isMoving();
    }

    /** Waits a little for the first pose, since the first plan starts from it. */
    @Override
    public void configure() {
        CountDownLatch first = new CountDownLatch(1);
        long start = System.nanoTime();
        localiser.listen(link.node(), () -> {
            first.countDown();
            if (!newsDue.getAndSet(true)) {
                loop.post(this::review);
            }
        });
        try {
            if (!first.await(
                    Math.min(FIRST_POSE.toMillis(), patience.orElse(FIRST_POSE).toMillis()), TimeUnit.MILLISECONDS)) {
                readiness.waitedSince(start);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void activate() {
        reviews = loop.<Done>start(this::keepReviewing, ended -> {});
    }

    @Override
    public void deactivate() {
        reviews.cancel();
    }

    private void keepReviewing(Run<Done> run) {
        RealTime.after(run, REVIEW, () -> {
            readiness.askIfActive();
            docking.review();
            review();
            keepReviewing(run);
        });
    }

    private void review() {
        newsDue.set(false);
        localiser.setMapFault(maps.fault());
        if (driving.filter(Nav2Drive::isAccepted).isPresent()) {
            readiness.accepted();
        }
        readiness.review();
        localiser
                .fault()
                .ifPresent(fault ->
                        driving.ifPresent(drive -> drive.stop(new Outcome.Aborted<>(Cause.UNAVAILABLE, fault))));
        watchers.tell(Runnable::run);
    }

    @Override
    public Skill<Done> awaitReady() {
        return run -> run.start(readiness.await(), outcome -> {
            watchers.tell(Runnable::run);
            run.end(outcome);
        });
    }

    @Override
    public Skill<Done> driveTo(double x, double y, OptionalDouble yaw) {
        return run -> {
            Optional<String> taken =
                    others.docking().or(() -> others.running().filter(any -> others.sent() > overruled));
            if (taken.isPresent()) {
                run.start(yielding("someone else's goal is running on " + taken.get()), run::end);
                return;
            }
            Pose from = pose();
            Pose target = new Pose(x, y, yaw.orElse(Math.atan2(y - from.y(), x - from.x())));
            localiser.expect(target);
            Nav2Drive drive = new Nav2Drive(
                    parts,
                    client.type()
                            .goal()
                            .create()
                            .with("pose.header.frame_id", profile.frame())
                            .with("pose.pose", Poses.fields(target)),
                    driving,
                    run);
            driving = Optional.of(drive);
            run.onEnd(() -> driving = driving.filter(current -> !current.equals(drive)));
        };
    }

    /** It acts later, so that whoever started it can be canceled by then. */
    private Skill<Done> yielding(String reason) {
        return run -> run.post(() -> {
            takeover.accept(reason);
            run.abort(Cause.ERROR, reason);
        });
    }

    /** Cancels every goal of Nav2, whoever sent it, and waits until none runs and the robot stands. */
    @Override
    public Skill<Done> halt() {
        return run -> {
            AtomicBoolean idle = new AtomicBoolean();
            run.keep(loop.holdOpen());
            driving.ifPresent(drive -> drive.stop(new Outcome.Canceled<>()));
            RealTime.after(
                    run,
                    HALT_WITHIN,
                    () -> run.abort(
                            Cause.UNAVAILABLE,
                            !idle.get()
                                    ? others.busy().orElse(client.name()) + " has not stopped its goal"
                                    : localiser.isMoving()
                                            ? "the robot is still moving"
                                            : "neither odometry nor a pose shows it"));
            cancelUntilIdle(run, () -> {
                double since = loop.seconds();
                idle.set(true);
                RealTime.await(
                        run,
                        () -> localiser.hasStoodSince(since),
                        HALT_WITHIN.multipliedBy(2),
                        stands -> run.succeed(Done.DONE));
            });
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The answer cannot fail.
    private void cancelUntilIdle(Run<Done> run, Runnable then) {
        others.cancelAll()
                .thenAccept(idle ->
                        run.post(idle ? then : () -> RealTime.after(run, POLL, () -> cancelUntilIdle(run, then))));
    }

    /** For as long as it runs, a goal that anyone sends is canceled. */
    public Skill<Done> keepHalted() {
        return run -> {
            cancelWhatComes(run);
            cancelMoves(run);
        };
    }

    private void cancelMoves(Run<Done> run) {
        RealTime.after(run, MOVES_AFTER, () -> {
            others.cancelMoves();
            cancelMoves(run);
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The next round looks again.
    private void cancelWhatComes(Run<Done> run) {
        if (others.busy().isPresent()) {
            others.cancelAll();
        }
        RealTime.after(run, POLL, () -> cancelWhatComes(run));
    }

    @Override
    public Skill<Done> relocate(Floor floor, boolean newMap, Pose pose) {
        return relocation.to(floor, newMap, pose);
    }

    @Override
    public Skill<Done> dock(String charger) {
        return awaitReady().then(ready -> docking.dock(charger));
    }

    @Override
    public Skill<Done> undock() {
        return awaitReady().then(ready -> docking.undock());
    }

    @Override
    public Pose pose() {
        return localiser.pose();
    }

    @Override
    public double odometer() {
        return localiser.odometer();
    }

    @Override
    public boolean isSensed() {
        return true;
    }

    @Override
    public boolean isLocated() {
        return localiser.fault().isEmpty();
    }

    @Override
    public Subscription watchPose(Runnable watcher) {
        return watchers.add(watcher);
    }

    @Override
    public Optional<String> fault() {
        return readiness.fault().or(localiser::fault);
    }
}
