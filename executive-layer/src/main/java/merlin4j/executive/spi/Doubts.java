package merlin4j.executive.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.Event;
import merlin4j.reactive.Events;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** The irreversible acts that have begun and are not known to have ended. It belongs to the event loop. */
public final class Doubts {
    private static final String PREFIX = "act-";
    private static final String VERDICT = "verdict-";
    private static final String COUNT = "acts";
    private static final String RUNNING = "running ";
    private static final String IN_DOUBT = "doubt ";
    private static final String DONE = "done ";

    private final Ledger ledger;
    private final Events events;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private volatile List<String> open = List.of();

    Doubts(Ledger ledger, Events events) {
        this.ledger = ledger;
        this.events = events;
    }

    /** The steps in doubt. Safe from any thread. */
    public List<String> open() {
        return open;
    }

    /** Calls the watcher whenever a step falls into doubt or is settled. */
    public Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }

    /** A step as a person has typed it, spelt as the robot does. */
    public static String nameOf(String typed) {
        return "(" + Names.fold(typed).replaceAll("[()]", " ").strip().replaceAll("\\s+", " ") + ")";
    }

    /** Whether the failure is that of a step in doubt, which no further try can mend. */
    public boolean explains(Aborted<?> failure) {
        return open.stream().map(Doubts::explain).anyMatch(failure.explanation()::contains);
    }

    /** What a user is told of a step in doubt. */
    public static String explain(String step) {
        return step
                + " is in doubt: it began, and whether it was done is not known. Settle it with 'merlin goal settle'.";
    }

    /** The steps that a robot will find in doubt when it next starts on this store, by the keys of their acts. */
    private static Map<String, String> actsIn(Snapshot stored) {
        return stored.notes()
                .filter(note -> note.key().startsWith(Ledger.PREFIX + PREFIX)
                        && !note.text().startsWith(DONE))
                .collect(Collectors.toMap(
                        note -> note.key().substring(Ledger.PREFIX.length()),
                        note -> stepIn(note.text()),
                        (first, second) -> first,
                        TreeMap::new));
    }

    private static String stepIn(String text) {
        return text.substring(text.indexOf(' ') + 1);
    }

    /** The steps in doubt in the store of a robot that is not running. */
    public static List<String> storedIn(Snapshot stored) {
        return actsIn(stored).entrySet().stream()
                .filter(act ->
                        stored.note(Ledger.PREFIX + VERDICT + act.getKey()).isEmpty())
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }

    /** Leaves a person's word in such a store, for the robot's next start. */
    public static Batch verdict(Snapshot stored, String step, boolean done) {
        return Batch.of(actsIn(stored).entrySet().stream()
                .filter(act -> act.getValue().equals(nameOf(step)))
                .map(act -> Change.save(new NoteEntry(Ledger.PREFIX + VERDICT + act.getKey(), Boolean.toString(done))))
                .toList());
    }

    /** Whether each step was done, by the words that {@link #verdict} left. They are removed with the next commit. */
    public Map<String, Boolean> takeVerdicts() {
        Map<String, Boolean> verdicts = new TreeMap<>();
        for (String key : ledger.keys(VERDICT)) {
            ledger.get(key.substring(VERDICT.length()))
                    .ifPresent(act -> verdicts.put(
                            stepIn(act), Boolean.parseBoolean(ledger.get(key).orElseThrow())));
            ledger.stageRemoval(key);
        }
        return verdicts;
    }

    /** Stages the announcement of an act, and returns its key. */
    public String announce(String step) {
        String number = Long.toString(Long.parseLong(ledger.get(COUNT).orElse("0")) + 1);
        ledger.stage(COUNT, () -> number);
        ledger.stage(PREFIX + number, () -> RUNNING + step);
        return PREFIX + number;
    }

    /** Whether {@link #announce} may have given this. */
    static boolean isAct(String text) {
        return text.startsWith(PREFIX);
    }

    boolean wasDone(String act) {
        return ledger.get(act).filter(text -> text.startsWith(DONE)).isPresent();
    }

    public boolean isSettledAsDone(String step) {
        return ledger.keys(PREFIX).stream().anyMatch(act -> ledger.get(act).equals(Optional.of(DONE + step)));
    }

    public void raise(String act, String step) {
        ledger.put(act, IN_DOUBT + step);
        events.emit(new Event.StepInDoubt(step));
        changed();
    }

    /** For a step that did not run here, or cannot be taken up here. */
    public void raise(String step) {
        if (!open.contains(step)) {
            raise(announce(step), step);
        }
    }

    /** After a restart: what was running is in doubt, and all that is in doubt is told again. */
    public void recover() {
        for (String act : ledger.keys(PREFIX)) {
            String text = ledger.get(act).orElseThrow();
            if (!text.startsWith(DONE)) {
                raise(act, stepIn(text));
            }
        }
        changed();
    }

    /** The step's body will pass over the act. Staged, until {@link #settled}. */
    public void markDone(String step) {
        actsOf(step).forEach(act -> ledger.stage(act, () -> DONE + step));
    }

    /** It is as if the act had never been announced. Staged, until {@link #settled}. */
    public void forget(String step) {
        actsOf(step).forEach(ledger::stageRemoval);
    }

    public void settled(String step, boolean done) {
        ledger.flush();
        events.emit(new Event.StepSettled(step, done));
        changed();
    }

    private List<String> actsOf(String step) {
        return ledger.keys(PREFIX).stream()
                .filter(act -> ledger.get(act)
                        .filter(text -> text.equals(IN_DOUBT + step) || text.equals(DONE + step))
                        .isPresent())
                .toList();
    }

    private void changed() {
        open = ledger.keys(PREFIX).stream()
                .map(act -> ledger.get(act).orElseThrow())
                .filter(text -> text.startsWith(IN_DOUBT))
                .map(text -> text.substring(IN_DOUBT.length()))
                .distinct()
                .toList();
        watchers.tell(Runnable::run);
    }
}
