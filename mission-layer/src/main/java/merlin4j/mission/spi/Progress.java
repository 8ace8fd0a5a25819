package merlin4j.mission.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.Skill;

/**
 * How far a mission has come, kept in the knowledge so that it outlives the process. Each step of the mission counts
 * its successes; a resumed mission runs from the top and passes over that many.
 */
public final class Progress {
    private static final String PREFIX = "progress-";
    private static final String DONE = PREFIX + "done-";
    private static final String VALUE = PREFIX + "value-";
    private static final String MISSION = PREFIX + "mission";
    private static final String PLACE = PREFIX + "place";

    /** How often each step has succeeded or been passed over in this process. */
    private final Map<Integer, Long> visits = new HashMap<>();

    private final Set<String> values;

    private Progress(Set<String> values) {
        this.values = values;
    }

    /** Which mission the stored progress is of. */
    public static Optional<String> mission(Snapshot known) {
        return known.note(MISSION);
    }

    /** Forgets all progress, and notes which mission starts. */
    public static Batch restart(Snapshot known, String fingerprint) {
        return Batch.of(known.notes()
                        .filter(note -> note.key().startsWith(PREFIX))
                        .map(Change::delete)
                        .toList())
                .and(Batch.of(Change.save(new NoteEntry(MISSION, fingerprint))));
    }

    /** The last real waypoint that the robot stood at, for a simulated one to start from. */
    public static Optional<String> place(Snapshot known) {
        return known.note(PLACE);
    }

    public static Batch reached(String waypoint) {
        return Batch.of(Change.save(new NoteEntry(PLACE, waypoint))).from(SensedKnowledge.ROBOT);
    }

    /** The mission, keeping its progress and these blackboard values, and going on from what is stored. */
    public static State kept(State mission, Set<String> values) {
        return ComposedState.around(mission, (context, skill) -> run -> {
            Snapshot known = Snapshot.of(context.knowledge());
            values.forEach(name -> known.note(VALUE + name)
                    .ifPresent(text -> context.blackboard().put(new Key<>(name, String.class), text)));
            run.attach(new Progress(values));
            run.start(skill, run::end);
        });
    }

    /** A step that counts its successes where progress is kept, and is itself elsewhere. */
    public static State counted(int id, State step) {
        return ComposedState.around(step, (context, skill) -> run -> {
            Optional<Progress> progress = run.attached(Progress.class);
            (progress.isEmpty() ? skill : progress.get().visit(id, context, skill)).start(run);
        });
    }

    private Skill<String> visit(int id, Context context, Skill<String> step) {
        String[] stored =
                Snapshot.of(context.knowledge()).note(DONE + id).orElse("0 ").split(" ", 2);
        if (visits.getOrDefault(id, 0L) < Long.parseLong(stored[0])) {
            visits.merge(id, 1L, Long::sum);
            return run -> run.succeed(stored[1]);
        }
        return step.map(outcome -> {
            List<Change> notes = new ArrayList<>(List.of(
                    Change.save(new NoteEntry(DONE + id, visits.merge(id, 1L, Long::sum) + " " + outcome))));
            values.forEach(name -> context.blackboard()
                    .find(new Key<>(name, Object.class))
                    .ifPresent(value -> notes.add(Change.save(new NoteEntry(VALUE + name, value.toString())))));
            context.knowledge().commit(Batch.of(notes).from("mission"));
            return outcome;
        });
    }
}
