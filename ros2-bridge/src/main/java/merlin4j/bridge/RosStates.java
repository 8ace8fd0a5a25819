package merlin4j.bridge;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceClient;

/**
 * States for any ROS 2 action, service or topic. Types are named as {@code package/Name}. Each state fills in a message
 * that starts with its defaults, and hands what comes back to a callback on the event loop.
 */
public final class RosStates {
    private RosStates() {}

    /** Sends a goal and waits for its result. Canceling the state cancels the goal. */
    public static State action(
            RosLink link,
            String name,
            String type,
            BiFunction<Context, Message, Message> goal,
            BiConsumer<Context, Message> result) {
        ActionClient client = link.actionClient(name, type);
        return then(
                context -> link.goal(
                        client, goal.apply(context, client.type().goal().create()), Cause.ERROR),
                result);
    }

    /** Calls a service and waits for its reply. */
    public static State service(
            RosLink link,
            String name,
            String type,
            BiFunction<Context, Message, Message> request,
            BiConsumer<Context, Message> response) {
        ServiceClient client = link.serviceClient(name, type);
        return then(
                context -> link.request(
                        client, request.apply(context, client.type().request().create())),
                response);
    }

    /** Publishes one message, as {@link RosLink#publish} does. */
    public static State publish(
            RosLink link, String topic, String type, Qos qos, BiFunction<Context, Message, Message> message) {
        Message blank = link.node().interfaces().message(type).create();
        return States.fromSkill(context -> link.publish(topic, qos, message.apply(context, blank)));
    }

    /** Waits for the next message of a topic. */
    public static State receive(
            RosLink link, String topic, String type, Qos qos, BiConsumer<Context, Message> message) {
        MessageType layout = link.node().interfaces().message(type);
        return then(context -> link.receive(topic, layout, qos), message);
    }

    private static State then(Function<Context, Skill<Message>> skill, BiConsumer<Context, Message> callback) {
        return States.fromSkill(context -> skill.apply(context).map(message -> {
            callback.accept(context, message);
            return Done.DONE;
        }));
    }
}
