package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.executive.spi.Doubts;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.planning.execution.spi.StepGate;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;

/**
 * The steps that are in doubt, or were interrupted after their irreversible part. Each stays in the ledger until a goal
 * that needs it finishes it, or until it is settled. It belongs to the event loop.
 */
public final class UnresolvedSteps {
    private static final String PREFIX = "step-";

    /** Time for the work that waited for the word to set its goal again. */
    private static final Duration AFTER_SETTLING = Duration.ofSeconds(1);

    private final RobotComponents components;
    private final Ledger ledger;
    private final Doubts doubts;
    private final Set<String> running = new HashSet<>();
    private final Abandonment abandonment;
    private StepGate gate = StepGate.OPEN;
    private long version;

    UnresolvedSteps(RobotComponents components) {
        this.components = components;
        ledger = components.ledger();
        doubts = components.doubts();
        abandonment = new Abandonment(components.loop(), this::abandoned);
    }

    private static String keyOf(String step) {
        return PREFIX + Ledger.keyPart(step);
    }

    StepGate gate() {
        return gate;
    }

    void setGate(StepGate other) {
        gate = other;
    }

    /** Rises whenever {@link #waiting} gains or loses one. */
    long version() {
        return version;
    }

    /** Those whose body is not running. */
    List<UnresolvedStep> waiting() {
        return ledger.keys(PREFIX).stream()
                .filter(key -> !running.contains(key))
                .map(key -> UnresolvedStep.read(ledger.get(key).orElseThrow()))
                .toList();
    }

    Optional<UnresolvedStep> find(String step) {
        return Optional.of(keyOf(step))
                .filter(key -> !running.contains(key))
                .flatMap(ledger::get)
                .map(UnresolvedStep::read);
    }

    boolean isInDoubt(String step) {
        return doubts.open().contains(step);
    }

    boolean hasHalfDone(long duty) {
        return ledger.keys(PREFIX).stream()
                .map(key -> UnresolvedStep.read(ledger.get(key).orElseThrow()))
                .anyMatch(step -> step.duty() == duty && !isInDoubt(step.step()));
    }

    /** Staged. */
    void noteRunning(UnresolvedStep step) {
        running.add(keyOf(step.step()));
        abandonment.forget(step.step());
        ledger.stage(keyOf(step.step()), step::write);
    }

    void leave(UnresolvedStep step) {
        running.remove(keyOf(step.step()));
        ledger.put(keyOf(step.step()), step.write());
        abandonment.watch(step.step(), components.watchdog());
        version++;
    }

    /** Staged. */
    void forget(String step) {
        running.remove(keyOf(step));
        abandonment.forget(step);
        ledger.stageRemoval(keyOf(step));
    }

    /** Gives back a step that the gate admitted and that could not start, unless an earlier start of it is unresolved. */
    void neverBegan(String step) {
        if (find(step).isEmpty()) {
            gate.ended(step, StepEffects.NONE);
        }
    }

    /** After a restart, takes back those that died before anything irreversible began. */
    void recover() {
        running.clear();
        version++;
        waiting().stream()
                .filter(step ->
                        !isInDoubt(step.step()) && !step.isPastIrreversible() && !doubts.isSettledAsDone(step.step()))
                .forEach(step -> resolve(step, step.undo()));
        waiting().forEach(step -> abandonment.watch(step.step(), components.watchdog()));
    }

    /** For when the actions' bodies may have been edited, so that no checkpoint can be trusted. */
    void distrustCheckpoints() {
        waiting().forEach(this::leaveToPerson);
    }

    /** Its body is not taken up again, so that settling it applies its end effects or takes it back. */
    void leaveToPerson(UnresolvedStep step) {
        if (!isInDoubt(step.step())) {
            doubts.forget(step.step());
        }
        leave(step.at(Optional.empty()));
        doubts.raise(step.step());
    }

    Skill<Done> wanting(Skill<Done> pursuit) {
        return abandonment.around(pursuit);
    }

    /** Otherwise it would go unrecorded, until a much later goal took it for its own work. */
    private void abandoned(String step) {
        find(step).filter(found -> !isInDoubt(step)).ifPresent(found -> {
            if (doubts.isSettledAsDone(step)) {
                doubts.forget(step);
                conclude(found, true);
            } else {
                leaveToPerson(found);
            }
        });
    }

    private void conclude(UnresolvedStep step, boolean done) {
        resolve(step, done ? step.end() : step.undo());
        gate.ended(step.step(), done ? step.start().then(step.end()) : StepEffects.NONE);
    }

    /** A step of another robot, none of whose effects are in the knowledge. */
    void doubt(String step, StepEffects effects) {
        if (ledger.get(keyOf(step)).isEmpty()) {
            leave(new UnresolvedStep(step, 0, 0, StepEffects.NONE, StepEffects.NONE, effects, "", Optional.empty()));
        }
        if (find(step).isPresent()) {
            doubts.raise(step);
        }
    }

    /** Takes the step back whatever became of it, since its effects come from elsewhere. */
    void dismiss(String step, boolean done) {
        find(step).ifPresent(found -> {
            doubts.forget(step);
            resolve(found, found.undo());
            doubts.settled(step, done);
        });
    }

    /** A person's word. Returns false if there is no such step. */
    boolean settle(String step, boolean done) {
        return (isInDoubt(step) || find(step).isPresent()) && (gate.settles(step, done) || decide(step, done));
    }

    /** If it was done, its body goes on from there when a goal needs it. */
    boolean decide(String step, boolean done) {
        Optional<UnresolvedStep> found = find(step);
        boolean goesOn = isInDoubt(step)
                && found.map(one -> one.checkpoint().isPresent() && (done || one.isPastIrreversible()))
                        .orElse(true);
        if (goesOn && done) {
            doubts.markDone(step);
            abandonment.watch(step, AFTER_SETTLING);
        } else {
            doubts.forget(step);
        }
        if (!goesOn && found.isPresent()) {
            conclude(found.get(), done);
        }
        version++;
        doubts.settled(step, done);
        return true;
    }

    private void resolve(UnresolvedStep step, StepEffects effects) {
        forget(step.step());
        ledger.commit(Batch.of(FactChanges.of(effects.on(components.known()))).from(Step.EFFECTS + step.step()));
        version++;
    }

    /** Whether the commit changes something that a step in doubt may have changed too. */
    boolean bearsOnDoubt(Commit commit) {
        if (doubts.open().isEmpty()) {
            return false;
        }
        Set<String> changed = commit.changes().stream()
                .map(change -> EntryText.key(change.entry()))
                .collect(Collectors.toSet());
        return waiting().stream()
                .anyMatch(step -> isInDoubt(step.step())
                        && !step.end()
                                .keeping(entry -> changed.contains(EntryText.key(entry)))
                                .equals(StepEffects.NONE));
    }
}
