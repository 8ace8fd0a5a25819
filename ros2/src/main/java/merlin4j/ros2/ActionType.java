package merlin4j.ros2;

/** The three messages of an action. */
public record ActionType(String name, MessageType goal, MessageType result, MessageType feedback) {}
