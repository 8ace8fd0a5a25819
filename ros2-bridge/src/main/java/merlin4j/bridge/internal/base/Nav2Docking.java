package merlin4j.bridge.internal.base;

import java.util.Map;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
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
    private final ActionClient docks;
    private final ActionClient undocks;

    Nav2Docking(RosLink link, RosProfile profile, Localiser localiser) {

        this.profile = profile;
        this.localiser = localiser;
        docks = link.actionClient(profile.besideNavigation(DOCK), DOCK_TYPE);
        undocks = link.actionClient(profile.besideNavigation(UNDOCK), UNDOCK_TYPE);
    }

    /** The dock's id in Nav2's database is the name of the charger's waypoint. */
    Skill<Done> dock(String charger) {
        return perform(docks, Map.of("dock_id", charger));
    }

    Skill<Done> undock() {
        return perform(undocks, Map.of());
    }

    private Skill<Done> perform(ActionClient client, Map<String, ?> goal) {
        return run -> {
            if (!client.isAvailable()) {
                run.succeed(Done.DONE);
                return;
            }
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
                                            : judge(client, result));
                        }
                    }))
                    .isDone();
        };
    }

    private void awaitRest(Run<Done> run, ClientGoal sent, String name) {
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

    /** The server aborts without a code when it is to undock a robot that is not docked. */
    private Outcome<Done> judge(ActionClient client, GoalResult ended) {
        boolean wasOff = client.equals(undocks)
                && ended.status() == GoalStatus.ABORTED
                && ended.result().integer("error_code") == 0;
        if (wasOff
                || (ended.status() == GoalStatus.SUCCEEDED
                        && ended.result().get("success").equals(true))) {
            return new Outcome.Succeeded<>(Done.DONE);
        }
        return ended.status() == GoalStatus.CANCELED
                ? new Outcome.Aborted<>(Cause.ERROR, "someone else canceled the goal of " + client.name())
                : Nav2Errors.of(client.name(), ended.result());
    }
}
