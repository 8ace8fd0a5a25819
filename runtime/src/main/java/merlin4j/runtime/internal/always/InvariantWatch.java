package merlin4j.runtime.internal.always;

import java.util.List;
import java.util.Optional;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Run;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Invariant;

/** Checks one robot's knowledge after every commit. A breach is a health fault for as long as it lasts, and may abort the run. */
final class InvariantWatch {
    private final List<Invariant> invariants;
    private final AssembledRobot robot;
    private final boolean aborts;
    private List<Invariant> broken = List.of();
    private Optional<Run<?>> work = Optional.empty();

    /** Until the robot is at work, its senses have not filled its knowledge in. */
    private boolean begun;

    /** A breach that has yet to abort a run, as when it came while the robot was down. */
    private Optional<String> unanswered = Optional.empty();

    InvariantWatch(List<Invariant> invariants, AssembledRobot robot, boolean aborts) {
        this.invariants = invariants;
        this.robot = robot;
        this.aborts = aborts;
    }

    KnowledgeBase.Watch start() {
        KnowledgeBase knowledge = robot.robot().knowledge();
        Supervisor.of(robot.robot()).addHabit(run -> {
            work = Optional.of(run);
            run.onEnd(() -> work = Optional.empty());
            check(Snapshot.of(knowledge), "at the start");
            abortIfBreached();
        });
        return knowledge.watch((commit, after) -> {
            if (!commit.changes().stream().allMatch(change -> change.entry() instanceof NoteEntry)) {
                robot.loop().post(() -> {
                    if (begun) {
                        check((Snapshot) after, "after a change by " + commit.source());
                        abortIfBreached();
                    }
                });
            }
        });
    }

    private void check(Snapshot known, String when) {
        begun = true;
        List<Invariant> now = invariants.stream()
                .filter(invariant -> invariant.breach(known).isPresent())
                .toList();
        if (!now.equals(broken)) {
            broken = now;
            Optional<String> fault = now.stream()
                    .findFirst()
                    .flatMap(invariant -> invariant.breach(known))
                    .map(breach -> breach + " " + when);
            unanswered = unanswered.or(() -> fault).filter(any -> aborts);
            robot.robot().events().emit(new HealthChanged(Invariant.PART, fault.orElse("")));
        }
    }

    private void abortIfBreached() {
        if (unanswered.isPresent() && work.filter(run -> !run.isCanceling()).isPresent()) {
            String reason = unanswered.get();
            unanswered = Optional.empty();
            work.get().abort(Cause.SAFETY, reason);
        }
    }
}
