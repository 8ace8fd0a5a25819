package merlin4j.mission.spi.schedule;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.spi.Query;
import merlin4j.pddl.Atom;

/** The jobs that fall due by the clock, and the facts that hold by it. */
public record Schedule(ZoneId zone, List<Job> jobs, List<Hours> hours) {
    /** A duty for each answer to {@code forEach}, at each of its times. {@code otherwise} runs when one is missed. */
    public record Job(
            String name,
            Timetable times,
            Optional<Query> forEach,
            int priority,
            State body,
            Optional<Duration> within,
            Optional<State> otherwise) {}

    /** A fact that holds for a part of the day. */
    public record Hours(Atom fact, Timetable.Window window) {}

    /** Nothing, in this machine's zone. */
    public static Schedule none() {
        return new Schedule(ZoneId.systemDefault(), List.of(), List.of());
    }

    public boolean isEmpty() {
        return jobs.isEmpty() && hours.isEmpty();
    }
}
