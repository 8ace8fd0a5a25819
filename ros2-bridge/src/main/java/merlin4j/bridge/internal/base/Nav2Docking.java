package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalResult;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.RosException;

/** Nav2's docking server, which came with Jazzy. Where there is none, standing at the charger's waypoint is all there is to do. */
public final class Nav2Docking {
    public static final String DOCK = "dock_robot";
    public static final String UNDOCK = "undock_robot";
    public static final String DOCK_TYPE = "nav2_msgs/DockRobot";
    public static final String UNDOCK_TYPE = "nav2_msgs/UndockRobot";

    private final RosProfile profile;
    private final Localiser localiser;
    private final OtherGoals others;
    private final Function<String, Skill<Done>> yielding;
    private final ActionClient docks;
    private final ActionClient undocks;
    private boolean served;

    /** {@code yielding} leaves the base to someone else, for a reason. */
    Nav2Docking(
            RosLink link,
            RosProfile profile,
            Localiser localiser,
            OtherGoals others,
            Function<String, Skill<Done>> yielding) {
        this.profile = profile;
        this.localiser = localiser;
        this.others = others;
        this.yielding = yielding;
        List<ActionClient> clients = clients(link, profile);
        docks = clients.get(0);
        undocks = clients.get(1);
    }

    /** For docking, and for undocking. */
    public static List<ActionClient> clients(RosLink link, RosProfile profile) {
        return List.of(
                link.actionClient(profile.besideNavigation(DOCK), DOCK_TYPE),
                link.actionClient(profile.besideNavigation(UNDOCK), UNDOCK_TYPE));
    }

    /** Once a server has been seen, its absence is an outage, and no longer means that there is nothing to do. */
    void review() {
        served |= docks.isAvailable() && undocks.isAvailable();
    }

    /** The dock's id in Nav2's database is the name of the charger's waypoint. */
    Skill<Done> dock(String charger) {
        return perform(docks, Map.of("dock_id", charger));
    }

    Skill<Done> undock() {
        return perform(undocks, Map.of());
    }

    private Skill<Done> perform(ActionClient client, Map<String, ?> goal) {
        return Skills.deferred(() -> {
            review();
            if (!served && !client.isAvailable()) {
                return Skills.of(() -> {});
            }
            return others.running()
                    .map(action -> yielding.apply("someone else's goal is running on " + action))
                    .orElseGet(() -> send(client, goal).then(ended -> judge(client, ended)));
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both results and failures go to the run.
    private Skill<GoalResult> send(ActionClient client, Map<String, ?> goal) {
        return run -> {
            ClientGoal sent = client.send(client.type().goal().create(goal), profile.patience(), feedback -> {});
            run.keep(run.loop().holdOpen());
            run.onEnd(sent::cancel);
            run.onCancel(() -> {
                sent.cancel();
                awaitRest(run, sent, client.name());
            });
            sent.result()
                    .whenComplete((result, failure) -> run.post(() -> {
                        if (!run.isCanceling()) {
                            run.end(
                                    result == null
                                            ? new Outcome.Aborted<>(Cause.UNAVAILABLE, RosException.reason(failure))
                                            : new Outcome.Succeeded<>(result));
                        }
                    }));
        };
    }

    private void awaitRest(Run<GoalResult> run, ClientGoal sent, String name) {
        double since = run.loop().seconds();
        RealTime.await(
                run,
                () -> sent.result().isDone() && localiser.hasStoodSince(since),
                profile.stopWithin().plusSeconds(1),
                stands -> run.end(
                        stands
                                ? new Outcome.Canceled<>()
                                : new Outcome.Aborted<>(
                                        Cause.UNAVAILABLE,
                                        "the robot was not seen to stand still after " + name + " was canceled")));
    }

    /**
     * The server aborts without a code both when it is to undock a robot that is not docked, and when it is interrupted on
     * the way. Only in the first case does it leave {@code success} true.
     */
    private Skill<Done> judge(ActionClient client, GoalResult ended) {
        if (ended.status() == GoalStatus.CANCELED) {
            return yielding.apply("someone else canceled the goal of " + client.name());
        }
        boolean wasOff = client.equals(undocks) && ended.result().integer("error_code") == 0;
        return ended.result().flag("success") && (wasOff || ended.status() == GoalStatus.SUCCEEDED)
                ? Skills.of(() -> {})
                : run -> run.end(Nav2Errors.of(client.name(), ended.result()));
    }
}
