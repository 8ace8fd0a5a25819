package merlin4j.mission.spi.schedule;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.spi.Intent;
import merlin4j.input.spi.UsageException;
import merlin4j.reactive.Event;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** What a robot owes now and what is coming, for those who watch it and may change it. It belongs to the event loop. */
public interface Agenda {
    /** Where a duty stands. One is overdue if it is late, is expected to be, or follows one that was missed. */
    enum Standing {
        OVERDUE,
        OPEN,
        COMING,
        SKIPPED
    }

    /** A duty that is still to come has the id 0, and stands for all answers unless only some are skipped. */
    record Item(
            long id,
            String duty,
            Map<String, String> values,
            String kind,
            int priority,
            Instant due,
            Optional<Instant> deadline,
            Standing standing) {}

    /** A job's next time, with where its duties would take the robot. */
    record Upcoming(String job, Instant due, int priority, Skill<Intent.Forecast> forecast) {}

    /** The open duties, oldest first, and then the next time of each job. */
    List<Item> items();

    List<Upcoming> upcoming();

    /** How the duties of this process have ended; empty if there is no clock, no schedule and nothing missed. */
    Optional<Event> count();

    /** False if no such duty is open. */
    boolean cancel(long id);

    /**
     * Has a job's next time recorded as canceled, for all its answers or for the one with these objects. Asking again skips the
     * time after. Gives the time; throws a {@link UsageException} for an unknown job or object.
     */
    Instant skip(String job, List<String> objects);

    /** Calls the watcher when {@link #items} may have changed. */
    Subscription watch(Runnable watcher);
}
