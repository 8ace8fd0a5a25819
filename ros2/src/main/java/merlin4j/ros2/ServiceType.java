package merlin4j.ros2;

/** The two messages of a service. */
public record ServiceType(MessageType request, MessageType response) {}
