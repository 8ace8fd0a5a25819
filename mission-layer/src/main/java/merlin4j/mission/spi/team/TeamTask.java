package merlin4j.mission.spi.team;

/**
 * A goal for whichever robot gets to it.
 *
 * @param release seconds on the team's clock before which it is not open
 * @param after a condition that must hold first, or empty
 * @param only the one robot that may do it, or empty
 */
public record TeamTask(String id, String goal, double release, String after, String only) {}
