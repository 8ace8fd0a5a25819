package merlin4j.bridge.internal;

import java.time.Duration;
import java.util.List;
import merlin4j.bridge.RosLink;
import merlin4j.executive.Context;
import merlin4j.executive.States;
import merlin4j.mission.Robot;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Message;

/** Gives PDDL actions the bodies by which outside nodes perform them, through MERLIN2's {@code DispatchAction}. */
public record RemoteActions(RosLink link, RosProfile profile, Robot robot) {
    public static final String TYPE = "merlin2_msgs/DispatchAction";

    /** A node may say where a cancel has left the robot only after it has answered, and the step must hear that first. */
    private static final Duration LAST_WORDS = Duration.ofMillis(300);

    /** Nobody knows what a node uses, so its steps run alone, as in MERLIN2. */
    public Subscription bind(String action, String server) {
        ActionClient client = link.actionClient(server, TYPE);
        KantNotes notes = new KantNotes(robot.knowledge());
        return robot.actions()
                .bind(
                        action,
                        States.fromSkill(context -> withLastWords(link.goal(
                                        client,
                                        client.type()
                                                .goal()
                                                .create()
                                                .with("action.action_name", notes.spelling("action", action))
                                                .with("action.objects", notes.objects(objects(action, context))),
                                        Cause.ERROR)))
                                .using(Port.values()));
    }

    private static Skill<Done> withLastWords(Skill<Message> goal) {
        return run -> {
            run.onCancel(() -> {});
            run.start(goal, outcome -> {
                if (outcome instanceof Outcome.Canceled) {
                    RealTime.after(run, LAST_WORDS, () -> run.end(outcome.done()));
                } else {
                    run.end(outcome.done());
                }
            });
        };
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
