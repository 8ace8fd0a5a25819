package merlin4j.ros2;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import merlin4j.ros2.internal.Guid;

/** The three services and two topics that carry an action. */
record ActionWire(
        ServiceType sendGoal, ServiceType getResult, ServiceType cancel, MessageType feedback, MessageType status) {

    static ActionWire of(ActionType action, Interfaces interfaces) {
        MessageField id = MessageField.of("goal_id", interfaces.message("unique_identifier_msgs/UUID"));
        return new ActionWire(
                new ServiceType(
                        type(action, "_SendGoal_Request", id, MessageField.of("goal", action.goal())),
                        type(
                                action,
                                "_SendGoal_Response",
                                MessageField.of("accepted", Primitive.BOOL),
                                MessageField.of("stamp", interfaces.message("builtin_interfaces/Time")))),
                new ServiceType(
                        type(action, "_GetResult_Request", id),
                        type(
                                action,
                                "_GetResult_Response",
                                MessageField.of("status", Primitive.INT8),
                                MessageField.of("result", action.result()))),
                interfaces.service("action_msgs/CancelGoal"),
                type(action, "_FeedbackMessage", id, MessageField.of("feedback", action.feedback())),
                interfaces.message("action_msgs/GoalStatusArray"));
    }

    private static MessageType type(ActionType action, String suffix, MessageField... fields) {
        return new MessageType(action.name() + suffix, List.of(fields), Map.of());
    }

    /** A goal's id starts with its sender's mark, and the rest is random. */
    Message newId(long mark) {
        byte[] bytes = new Guid(mark, UUID.randomUUID().getLeastSignificantBits()).bytes();
        return new Message(getResult.request().create().message("goal_id").type(), new Object[] {
            IntStream.range(0, bytes.length)
                    .mapToObj(i -> Byte.toUnsignedLong(bytes[i]))
                    .toList()
        });
    }

    static long markOf(Message id) {
        return ((List<?>) id.get("uuid"))
                .stream()
                        .limit(Long.BYTES)
                        .mapToLong(octet -> (Long) octet)
                        .reduce(0, (high, low) -> high << Byte.SIZE | low);
    }
}
