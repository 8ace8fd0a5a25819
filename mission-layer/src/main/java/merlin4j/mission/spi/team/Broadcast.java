package merlin4j.mission.spi.team;

import java.util.List;

/**
 * All that robots ever say to each other. Any message may be lost, so each repeats what its sender is doing.
 *
 * @param clock the sender's time; every robot adopts the latest, so that release times mean the same to all
 * @param known how many notices the sender has, and {@code digest} a checksum of which
 * @param asks the robot that is asked for what the sender lacks beyond {@code versions}, or empty
 */
public record Broadcast(
        String robot,
        double clock,
        Claim claim,
        int known,
        int digest,
        String asks,
        List<Version> versions,
        List<Notice> notices) {

    /**
     * What a robot is on.
     *
     * @param task empty if it is idle
     * @param since when it began the work; {@link #NOT_YET} while it only announces it
     */
    public record Claim(String task, double cost, double since) {
        public static final double NOT_YET = 1e12;
        public static final Claim IDLE = new Claim("", 0, NOT_YET);

        public boolean isBegun() {
            return since < NOT_YET;
        }
    }

    /** The sender has this author's notices up to {@code number} without a gap. */
    public record Version(String author, int number) {}

    /**
     * Something that every robot should come to know: a new task, a task's end, or what a robot made true.
     *
     * @param author a robot in one of its lives
     * @param order a Lamport time, which decides between two changes to one fact
     * @param kind of a task: "added", "done", "found" done already, or "withdrawn"; of the world: "changed"; of a step, whose hold and name are in {@code task}: "holds", "doubted" or "ended"
     */
    public record Notice(String author, int number, int order, String kind, TeamTask task, List<String> changes) {}
}
