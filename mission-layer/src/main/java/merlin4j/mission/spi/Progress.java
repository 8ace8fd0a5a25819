package merlin4j.mission.spi;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;

/** The notes that say which mission a store was used with and where its robot stood, and the progress that release 0.1.0 kept. */
public final class Progress {
    private static final String PREFIX = "progress-";
    private static final String DONE = PREFIX + "done-";
    private static final String VALUE = PREFIX + "value-";
    private static final String MISSION = PREFIX + "mission";
    private static final String PLACE = PREFIX + "place";

    private Progress() {}

    /** Which mission the stored progress is of. */
    public static Optional<String> mission(Snapshot known) {
        return known.note(MISSION);
    }

    /** Notes which mission starts from its top. */
    public static Batch restart(Snapshot known, String fingerprint) {
        return Batch.of(known.notes()
                        .filter(note ->
                                note.key().startsWith(DONE) || note.key().startsWith(VALUE))
                        .map(Change::delete)
                        .toList())
                .and(named(fingerprint));
    }

    /** Notes which mission the progress is of. */
    public static Batch named(String fingerprint) {
        return Batch.of(Change.save(new NoteEntry(MISSION, fingerprint)));
    }

    /** The last real waypoint that the robot stood at, for a simulated one to start from. */
    public static Optional<String> place(Snapshot known) {
        return known.note(PLACE);
    }

    public static Batch reached(String waypoint) {
        return Batch.of(Change.save(new NoteEntry(PLACE, waypoint))).from(SensedKnowledge.ROBOT);
    }

    /** The blackboard's values as 0.1.0 stored them. */
    public static Map<String, String> releasedValues(Snapshot known) {
        return known.notes()
                .filter(note -> note.key().startsWith(VALUE))
                .collect(Collectors.toMap(note -> note.key().substring(VALUE.length()), NoteEntry::text));
    }

    /**
     * Release 0.1.0 counted the successes of each step of a mission, by its offset in the file. A step passes over that
     * many, which turns the counts into checkpoints as the mission runs from its top.
     */
    public static State passingOverReleased(int offset, State step) {
        return ComposedState.around(step, (given, skill) -> run -> {
            RobotComponents components = BodyContext.of(given).components();
            Optional<String> stored = components.ledger().isDurable()
                            && BodyContext.of(given).source().equals("mission")
                    ? components.known().note(DONE + offset)
                    : Optional.empty();
            if (stored.isEmpty()) {
                skill.start(run);
                return;
            }
            String[] words = stored.get().split(" ", 2);
            long left = Long.parseLong(words[0]) - 1;
            components.ledger().stageNote(new Change(left > 0, new NoteEntry(DONE + offset, left + " " + words[1])));
            run.succeed(words[1]);
        });
    }
}
