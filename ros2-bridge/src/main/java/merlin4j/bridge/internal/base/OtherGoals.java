package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceClient;
import merlin4j.ros2.TopicSubscriber;

/** The goals that others give Nav2: to navigate, to dock, or to move the base in any other way. Thread-safe. */
@SuppressWarnings("FutureReturnValueIgnored") // The status, or the standstill, tells whether a cancel has worked.
final class OtherGoals {
    private static final long LAST_RUNNING_STATUS = 3;
    /** Requests to a server that hangs would otherwise pile up for as long as the stop is engaged. */
    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(3);

    private static final String THROUGH = "navigate_through_poses";
    /** Their goals are no sign of an operator, since Nav2 sends most of them itself. */
    private static final List<String> MOVES = List.of(
            "follow_waypoints",
            "follow_path",
            "follow_object",
            "spin",
            "backup",
            "drive_on_heading",
            "assisted_teleop");

    private final ActionClient client;
    private final List<ActionClient> docking;
    private final List<ServiceClient> moves;
    private final String through;
    private final TopicSubscriber throughStatus;
    private final ServiceClient throughCancel;
    private volatile boolean throughRuns;
    private final AtomicLong throughSent = new AtomicLong();

    /** The layouts of most actions differ between distributions, and neither a status nor a cancel needs one. */
    OtherGoals(RosLink link, RosProfile profile, ActionClient client) {
        this.client = client;
        docking = Nav2Docking.clients(link, profile);
        moves = MOVES.stream()
                .map(name -> cancels(link, profile.besideNavigation(name)))
                .toList();
        through = profile.besideNavigation(THROUGH);
        throughCancel = cancels(link, through);
        throughStatus = link.node()
                .subscribe(
                        through + "/_action/status",
                        link.node().interfaces().message("action_msgs/GoalStatusArray"),
                        Qos.TRANSIENT_LOCAL,
                        message -> {
                            boolean runs = message.messages("status_list").stream()
                                    .anyMatch(goal -> goal.integer("status") <= LAST_RUNNING_STATUS);
                            throughSent.addAndGet(runs && !throughRuns ? 1 : 0);
                            throughRuns = runs;
                        });
    }

    private static ServiceClient cancels(RosLink link, String action) {
        return link.serviceClient(action + "/_action/cancel_goal", "action_msgs/CancelGoal");
    }

    /** How many goals to navigate others have sent. */
    long sent() {
        return client.traffic().sentByOthers() + throughSent.get();
    }

    boolean isOneRunning() {
        return running().isPresent();
    }

    /** The action on which one runs. */
    Optional<String> running() {
        return docking().or(() -> navigating(client.traffic().others()));
    }

    /** The action on which one docks or undocks. A goal to navigate does not replace it. */
    Optional<String> docking() {
        return docking.stream()
                .filter(action -> action.traffic().others())
                .findFirst()
                .map(ActionClient::name);
    }

    /** The action on which any goal runs, ours too. */
    Optional<String> busy() {
        return docking.stream()
                .filter(ActionClient::isBusy)
                .findFirst()
                .map(ActionClient::name)
                .or(() -> navigating(client.isBusy()));
    }

    private Optional<String> navigating(boolean toPose) {
        return toPose ? Optional.of(client.name()) : Optional.of(through).filter(any -> isThroughRunning());
    }

    private boolean isThroughRunning() {
        return throughRuns && throughStatus.publishers() > 0;
    }

    /** Cancels every goal to navigate or to dock, ours too. Gives whether none was left. */
    CompletableFuture<Boolean> cancelAll() {
        docking.stream().filter(ActionClient::isBusy).forEach(action -> briefly(action.cancelAll(ANSWER_WITHIN)));
        if (isThroughRunning()) {
            cancel(throughCancel);
        }
        return (client.isAvailable() ? briefly(client.cancelAll(ANSWER_WITHIN)) : CompletableFuture.completedFuture(0))
                .handle((stopping, failure) -> failure == null && stopping == 0 && busy().isEmpty());
    }

    /** Cancels whatever else may move the base. */
    void cancelMoves() {
        moves.stream().filter(ServiceClient::isAvailable).forEach(OtherGoals::cancel);
    }

    private static void cancel(ServiceClient action) {
        briefly(action.call(action.type().request().create(), ANSWER_WITHIN));
    }

    private static <T> CompletableFuture<T> briefly(CompletableFuture<T> answer) {
        return answer.orTimeout(ANSWER_WITHIN.toMillis(), TimeUnit.MILLISECONDS);
    }
}
