package merlin4j.bridge.internal;

import java.util.List;
import java.util.function.Consumer;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.RosStates;
import merlin4j.executive.Context;
import merlin4j.mission.Robot;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Port;

/** Gives PDDL actions the bodies by which outside nodes perform them, through MERLIN2's {@code DispatchAction}. */
public record RemoteActions(RosLink link, RosProfile profile, Robot robot, Consumer<String> warnings) {
    public static final String TYPE = "merlin2_msgs/DispatchAction";

    /** Leaves alone an action that has a body. Nobody knows what a node uses, so its steps run alone, as in MERLIN2. */
    public synchronized void bind(String action, String server) {
        if (robot.actions().body(action).isEmpty()) {
            link.actionClient(server, TYPE).cancelAbandoned(profile.patience());
            robot.actions()
                    .bind(
                            action,
                            RosStates.action(
                                            link,
                                            server,
                                            TYPE,
                                            (context, goal) -> goal.with("action.action_name", action)
                                                    .with("action.objects", objects(action, context)),
                                            (context, result) -> {})
                                    .using(Port.values()));
        }
    }

    /** Expects the action under the name that a MERLIN2 action node takes. */
    public void adopt(String action) {
        try {
            bind(action, profile.merlin2(action));
        } catch (IllegalArgumentException e) {
            warnings.accept("no node can perform '" + action + "': " + e.getMessage());
        }
    }

    private static List<String> objects(String action, Context context) {
        return context
                .knowledge()
                .actions()
                .get(action)
                .orElseThrow(
                        () -> new AbortException(Cause.UNAVAILABLE, "the action '" + action + "' has been withdrawn"))
                .parameters()
                .stream()
                .map(parameter -> context.value(parameter.name().substring(1)))
                .toList();
    }
}
