package merlin4j.executive.spi;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import merlin4j.knowledge.Change;
import merlin4j.pddl.Condition;

/** Something that a body will do, as far as its text tells. */
public sealed interface Intent {
    /** Changes facts or values. */
    record Changes(List<Change> changes) implements Intent {}

    /** Sets a goal. */
    record Achieves(Condition goal) implements Intent {}

    /** Drives. */
    record Goes(String waypoint) implements Intent {}

    /** Takes time. */
    record Waits(Duration time) implements Intent {}

    /** Where such work would take the robot, in order, and for how many seconds it would stand meanwhile. */
    record Forecast(List<String> places, double seconds) {
        public static final Forecast NONE = new Forecast(List.of(), 0);
    }

    /** Attached to the run of a goal: what its plan does after the steps that are running, up to the end of its next stay. */
    record Ahead(Supplier<Forecast> forecast) {}
}
