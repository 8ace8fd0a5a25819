package merlin4j.ros2;

/** How a goal ended: succeeded, canceled or aborted. */
public record GoalResult(GoalStatus status, Message result) {}
