package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalResult;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosException;
import org.jspecify.annotations.Nullable;

/** One goal of Nav2, and the judging of how it ended. It belongs to the event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // Both results and failures go to the run.
final class Nav2Drive {
    /** The status that shows another's goal travels apart from the result of ours. */
    private static final Duration STATUS_LAG = Duration.ofMillis(250);

    private static final Duration UNDER_WAY = Duration.ofSeconds(5);
    private static final Duration SPARSE_POSE = Duration.ofMillis(300);

    /** What the drives of one base share. {@code takeover} hears why the base is no longer ours. */
    record Parts(
            ActionClient client,
            RosProfile profile,
            Localiser localiser,
            Readiness readiness,
            Nav2Lifecycle lifecycle,
            OtherGoals others,
            Consumer<String> takeover) {}

    private final Parts parts;
    private final Run<Done> run;
    private final ClientGoal goal;
    private final long othersBefore;
    private final List<ClientGoal> replaced = new ArrayList<>();
    private Optional<Outcome<Done>> stopping = Optional.empty();
    private boolean superseded;
    private boolean yielded;

    /** Nav2 takes the goal in place of that of {@code previous}, without stopping. */
    Nav2Drive(Parts parts, Message target, Optional<Nav2Drive> previous, Run<Done> run) {
        this.parts = parts;
        this.run = run;
        othersBefore = parts.others().sent();
        previous.ifPresent(old -> {
            old.superseded = true;
            replaced.add(old.goal);
        });
        goal = parts.client().send(target, parts.profile().patience(), feedback -> {});
        run.keep(run.loop().holdOpen());
        run.onEnd(this::cancelGoals);
        run.onCancel(() -> stop(new Canceled<>()));
        RealTime.after(run, UNDER_WAY, () -> {
            if (goal.isAccepted()) {
                parts.readiness().worked();
            }
        });
        goal.result().whenComplete((result, failure) -> run.post(() -> ended(result, failure)));
    }

    boolean isAccepted() {
        return goal.isAccepted();
    }

    private void cancelGoals() {
        goal.cancel();
        replaced.forEach(ClientGoal::cancel);
    }

    /** Ends for this reason once the goal has, and the robot is seen to stand. */
    void stop(Outcome<Done> reason) {
        boolean first = stopping.isEmpty();
        stopping = first || run.isCanceling() ? Optional.of(reason) : stopping;
        if (yielded) {
            run.end(reason);
        } else if (first) {
            cancelGoals();
            String name = parts.client().name();
            String limit = Quantities.format(parts.profile().stopWithin().toMillis() / 1000.0) + " s";
            RealTime.await(run, () -> goal.result().isDone(), parts.profile().stopWithin(), ended -> {
                if (ended) {
                    awaitRest(limit);
                } else {
                    run.abort(Cause.UNAVAILABLE, name + " did not stop within " + limit + " of the cancel");
                }
            });
        }
    }

    /** A robot that another goal drives on is that one's to stop. */
    private void awaitRest(String limit) {
        double since = run.loop().seconds();
        RealTime.await(
                run,
                () -> parts.localiser().hasStoodSince(since) || parts.others().isOneRunning(),
                parts.profile().stopWithin().plusSeconds(1),
                stands -> run.end(
                        stands
                                ? stopping.orElseThrow()
                                : new Aborted<>(
                                        Cause.UNAVAILABLE,
                                        "the robot was not seen to stand still within " + limit + " of the cancel")));
    }

    private void ended(@Nullable GoalResult result, @Nullable Throwable failure) {
        if (superseded) {
            run.end(new Canceled<>());
        } else if (stopping.isPresent()) {
            return;
        } else if (result == null) {
            String reason = RosException.reason(Objects.requireNonNull(failure));
            end(new Aborted<>(RosException.isOutage(failure) ? Cause.UNAVAILABLE : Cause.ERROR, reason));
        } else if (result.status() == GoalStatus.SUCCEEDED) {
            awaitFreshPose();
        } else if (result.status() == GoalStatus.CANCELED) {
            yieldBase("someone else canceled the goal of " + parts.client().name());
        } else {
            RealTime.await(run, this::isTakenOver, STATUS_LAG, taken -> judgeAbort(taken, result.result()));
        }
    }

    private boolean isTakenOver() {
        return parts.others().sent() > othersBefore;
    }

    private void awaitFreshPose() {
        Localiser localiser = parts.localiser();
        double since = run.loop().seconds();
        RealTime.await(
                run,
                () -> localiser.hasPoseSince(since) || localiser.fault().isPresent(),
                localiser.isFromTf() ? parts.profile().base().poseTimeout().plus(STATUS_LAG) : SPARSE_POSE,
                fresh -> end(new Outcome.Succeeded<>(Done.DONE)));
    }

    /** Nav2 aborts a goal when it is replaced, when it is shut down, and when it finds no way. */
    private void judgeAbort(boolean taken, Message result) {
        String name = parts.client().name();
        if (taken) {
            yieldBase("someone else sent " + name + " a goal");
            return;
        }
        parts.lifecycle()
                .inactivity()
                .thenAccept(state -> run.post(() -> end(
                        state.isPresent() || !parts.client().isAvailable()
                                ? new Aborted<>(
                                        Cause.UNAVAILABLE,
                                        "Nav2 is " + state.orElse("gone") + ", and " + name + " has dropped the goal")
                                : Nav2Errors.of(name, result))));
    }

    private void yieldBase(String reason) {
        if (stopping.isEmpty()) {
            yielded = true;
            parts.readiness().worked();
            parts.takeover().accept(reason);
            run.abort(Cause.ERROR, reason);
        }
    }

    private void end(Outcome<Done> outcome) {
        Optional<String> lost = parts.localiser().fault();
        if (superseded) {
            run.end(new Canceled<>());
        } else if (stopping.isPresent()) {
            return;
        } else if (outcome instanceof Aborted<Done> failure && failure.cause() == Cause.UNAVAILABLE) {
            parts.readiness().refused(failure.explanation());
            run.end(outcome);
        } else if (lost.isPresent()) {
            run.abort(Cause.UNAVAILABLE, lost.get());
        } else {
            parts.readiness().accepted();
            parts.readiness().worked();
            run.end(outcome);
        }
    }
}
