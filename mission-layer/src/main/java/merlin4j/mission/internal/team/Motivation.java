package merlin4j.mission.internal.team;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import merlin4j.mission.spi.team.Alliance;

/** One robot's motivation for one task: m(t) = (m(t-1) + impatience) × applicable × not_suppressed × not_reset × not_acquiescing. */
final class Motivation {
    private record Heard(double first, double last) {}

    private final Alliance alliance;
    private final Map<String, Heard> others = new HashMap<>();
    private boolean reset;
    private double level;

    Motivation(Alliance alliance) {
        this.alliance = alliance;
    }

    /** Each other robot resets the motivation only once, so that one that keeps failing cannot block the team. */
    void heard(String robot, double now) {
        Heard before = others.get(robot);
        reset |= before == null;
        others.put(robot, new Heard(before == null ? now : before.first(), now));
    }

    boolean isTaken(double now) {
        return !others.isEmpty() && others.values().stream().anyMatch(heard -> now - heard.last() <= alliance.memory());
    }

    /** Whether impatience is slow. */
    boolean isLeftToAnother(double now) {
        return !others.isEmpty()
                && others.values().stream()
                        .anyMatch(heard ->
                                now - heard.last() <= alliance.memory() && now - heard.first() < alliance.patience());
    }

    /**
     * Advances by one period.
     *
     * @param cost that of this robot's plan; empty if the task is not applicable
     * @param worked for how long this robot has worked on the task; 0 if it does not
     */
    double update(double now, OptionalDouble cost, boolean suppressed, double worked) {

        double impatience = isLeftToAnother(now) ? alliance.slow() : alliance.fastFor(cost.orElse(0));
        level = cost.isEmpty() || suppressed || reset || acquiesces(now, worked) ? 0 : level + impatience;
        reset = false;
        return level;
    }

    boolean acquiesces(double now, double worked) {
        return (worked > alliance.yieldAfter() && isTaken(now)) || worked > alliance.giveUpAfter();
    }

    double level() {
        return level;
    }
}
