package merlin4j.mission.spi.team;

/**
 * The parameters of ALLIANCE. Times are in seconds, and impatience is per period.
 *
 * @param costScale the plan cost at which impatience is half of {@code fast}
 * @param broadcast 1/ρ: how often a robot says what it is doing
 * @param memory τ: how long a robot counts as being on a task after it was last heard
 * @param patience φ: how long another robot is left to a task before impatience with it grows fast
 * @param yieldAfter ψ: after how long a robot gives a task up to another that is heard on it
 * @param giveUpAfter λ: after how long it gives a task up regardless
 * @param settle how long a robot announces a task before it begins, so that two that chose at once find out
 * @param horizon how many open tasks an idle robot plans for
 */
public record Alliance(
        double threshold,
        double period,
        double fast,
        double slow,
        double costScale,
        double broadcast,
        double memory,
        double patience,
        double yieldAfter,
        double giveUpAfter,
        double settle,
        int horizon) {
    public static final Alliance DEFAULT = new Alliance(100, 0.1, 50, 0.001, 30, 1, 6, 600, 600, 1800, 0.25, 8);

    /** δ_fast for a task whose plan costs this much: the cheaper, the sooner the robot starts. */
    public double fastFor(double cost) {
        return fast / (1 + Math.max(0, cost) / costScale);
    }
}
