package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.TopicSubscriber;

/** The goals that others give Nav2, by our own action or by the one through several poses. Thread-safe. */
final class OtherGoals {
    private static final long LAST_RUNNING_STATUS = 3;

    private final ActionClient client;
    private final TopicSubscriber throughStatus;
    private final ServiceClient throughCancel;
    private volatile boolean throughRuns;
    private final AtomicLong throughSent = new AtomicLong();

    /** That action's layout differs between distributions, and neither its status nor its cancel needs it. */
    OtherGoals(RosLink link, RosProfile profile, ActionClient client) {
        this.client = client;
        String through = profile.besideNavigation("navigate_through_poses/_action/");
        throughCancel = link.serviceClient(through + "cancel_goal", "action_msgs/CancelGoal");
        throughStatus = link.node()
                .subscribe(
                        through + "status",
                        link.node().interfaces().message("action_msgs/GoalStatusArray"),
                        Qos.TRANSIENT_LOCAL,
                        message -> {
                            boolean runs = message.messages("status_list").stream()
                                    .anyMatch(goal -> goal.integer("status") <= LAST_RUNNING_STATUS);
                            throughSent.addAndGet(runs && !throughRuns ? 1 : 0);
                            throughRuns = runs;
                        });
    }

    long sent() {
        return client.traffic().sentByOthers() + throughSent.get();
    }

    boolean isOneRunning() {
        return client.traffic().others() || isThroughRunning();
    }

    private boolean isThroughRunning() {
        return throughRuns && throughStatus.publishers() > 0;
    }

    /** Cancels ours too. Gives whether none was left. */
    @SuppressWarnings("FutureReturnValueIgnored") // Its status tells whether it has stopped.
    CompletableFuture<Boolean> cancelAll(Duration wait) {
        if (isThroughRunning()) {
            throughCancel.call(throughCancel.type().request().create(), wait);
        }
        return !client.isAvailable()
                ? CompletableFuture.completedFuture(!client.isBusy())
                : client.cancelAll(wait)
                        .handle((stopping, failure) ->
                                failure == null && stopping == 0 && !client.isBusy() && !isThroughRunning());
    }
}
