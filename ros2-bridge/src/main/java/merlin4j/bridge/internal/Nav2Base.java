package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import merlin4j.bridge.RosLink;
import merlin4j.navigation.spi.Base;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicSubscriber;

/** A base that Nav2 drives and a localiser places. */
public final class Nav2Base implements Base {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration HALT_WITHIN = Duration.ofSeconds(3);

    private record Track(Pose pose, double metres, boolean located) {}

    private final RosLink link;
    private final RosProfile profile;
    private final EventLoop loop;
    private final Consumer<String> warnings;
    private final ActionClient client;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private final CountDownLatch firstPose = new CountDownLatch(1);
    private volatile Track track = new Track(new Pose(0, 0, 0), 0, false);
    private volatile boolean driving;
    private volatile String lack;
    private Optional<String> outage = Optional.empty();

    public Nav2Base(RosLink link, RosProfile profile, String action, EventLoop loop, Consumer<String> warnings) {
        this.link = link;
        this.profile = profile;
        this.loop = loop;
        this.warnings = warnings;
        client = link.actionClient(action, RosProfile.NAVIGATE_TYPE);
        lack = "no pose has come on " + profile.pose();
    }

    /** AMCL latches its pose and other localisers do not, and no one subscription can hear both in full. */
    public static void subscribe(RosNode node, String topic, Consumer<Message> handler) {
        MessageType type = node.interfaces().message(RosProfile.POSE_TYPE);
        TopicSubscriber latched = node.subscribe(topic, type, Qos.TRANSIENT_LOCAL, handler);
        node.subscribe(topic, type, Qos.BEST_EFFORT, message -> {
            if (latched.publishers() == 0) {
                handler.accept(message);
            }
        });
    }

    /** Waits for the first pose, since the first plan starts from it. */
    @Override
    public void configure() {
        subscribe(link.node(), profile.pose(), this::hear);
        try {
            if (!firstPose.await(profile.patience().toMillis(), TimeUnit.MILLISECONDS)) {
                warnings.accept(lack + ", and the robot will not drive without one. Try 'merlin doctor'.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void hear(Message message) {
        Pose pose = Poses.read(message.message("pose.pose"));
        String frame = message.text("header.frame_id");
        if (!frame.isEmpty() && !frame.equals(profile.frame())) {
            lack = "the pose on " + profile.pose() + " is in the frame '" + frame + "', not '" + profile.frame() + "'";
        } else if (Poses.isFinite(pose)) {
            Track before = track;
            // A jump while it stands is the localiser's doing, and no distance driven.
            track = new Track(pose, before.metres() + (driving ? before.pose().distanceTo(pose) : 0), true);
            firstPose.countDown();
            loop.post(() -> watchers.tell(Runnable::run));
        }
    }

    @Override
    public Skill<Done> driveTo(double x, double y, OptionalDouble yaw) {
        return run -> {
            Pose from = pose();
            Message goal = client.type()
                    .goal()
                    .create()
                    .with("pose.header.frame_id", profile.frame())
                    .with(
                            "pose.pose",
                            Poses.fields(new Pose(x, y, yaw.orElse(Math.atan2(y - from.y(), x - from.x())))));
            driving = true;
            run.onEnd(() -> driving = false);
            run.start(link.goal(client, goal, Cause.BLOCKED), outcome -> {
                outage = outcome instanceof Outcome.Aborted<Message> failure && failure.cause() == Cause.UNAVAILABLE
                        ? Optional.of(failure.explanation())
                        : Optional.empty();
                run.end(outcome.done());
            });
        };
    }

    /** Cancels every goal of the server, whoever sent it, and waits until none runs. */
    @Override
    public Skill<Done> halt() {
        return run -> {
            run.keep(loop.holdOpen());
            run.after(
                    HALT_WITHIN,
                    () -> run.abort(
                            Cause.UNAVAILABLE,
                            client.name() + (client.isAvailable() ? " has not stopped its goal" : " does not answer")));
            cancelUntilIdle(run);
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both results and failures go to the run.
    private void cancelUntilIdle(Run<Done> run) {
        client.cancelAll(HALT_WITHIN)
                .whenComplete((stopping, failure) -> run.post(() -> {
                    if (failure == null && stopping == 0 && !client.isBusy()) {
                        run.succeed(Done.DONE);
                    } else {
                        run.after(POLL, () -> cancelUntilIdle(run));
                    }
                }));
    }

    /** For as long as it runs, a goal that anyone sends is canceled. */
    public Skill<Done> keepHalted() {
        return Skills.sequence(
                Integer.MAX_VALUE,
                round -> Skills.sleep(POLL).<Done>then(slept -> run -> {
                    if (client.isBusy()) {
                        run.start(halt(), halted -> run.succeed(Done.DONE));
                    } else {
                        run.succeed(Done.DONE);
                    }
                }));
    }

    @Override
    public Pose pose() {
        return track.pose();
    }

    @Override
    public double odometer() {
        return track.metres();
    }

    @Override
    public boolean isSensed() {
        return true;
    }

    @Override
    public boolean isLocated() {
        return track.located();
    }

    @Override
    public Subscription watchPose(Runnable watcher) {
        return watchers.add(watcher);
    }

    /** A server that is known to be gone is not waited for again, or every other route would cost a full wait. */
    @Override
    public Optional<String> fault() {
        return isLocated() ? outage.filter(reason -> !client.isAvailable()) : Optional.of(lack);
    }
}
