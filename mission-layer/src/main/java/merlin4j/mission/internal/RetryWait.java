package merlin4j.mission.internal;

import java.time.Duration;
import merlin4j.executive.spi.BackOff;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Skill;

/** The pause between two tries of a duty. It grows, and ends at once when what the last try lacked may have come. */
final class RetryWait {
    /** After so many tries in a simulation, only a change is waited for, so that a hopeless duty lets it come to rest. */
    private static final int TIMED_IN_SIMULATION = 100;

    private RetryWait() {}

    static Skill<Done> after(Aborted<Done> failure, int failures, RobotComponents components) {
        if (components.doubts().explains(failure)) {
            return waiting ->
                    waiting.keep(components.doubts().watch(() -> waiting.post(() -> waiting.succeed(Done.DONE))));
        }
        return run -> {
            Runnable ready = () -> run.succeed(Done.DONE);
            BackOff backOff = components.settings().backOff();
            if (failures < TIMED_IN_SIMULATION || !components.loop().isVirtual()) {
                run.after(backOff.after(failures), ready);
            }
            run.keep(components.doubts().watch(() -> run.post(ready)));
            components
                    .navigator()
                    .filter(any -> failure.cause() == Cause.BLOCKED)
                    .ifPresent(navigator -> run.keep(navigator.watch(news -> {
                        if (news == Navigator.News.LAYOUT) {
                            run.post(ready);
                        }
                    })));
            long soonest = components.loop().nanos() + backOff.first().toNanos();
            components.watchKnowledge(run, (commit, known) -> {
                if (commit.changes().stream().anyMatch(change -> isNamedIn(failure.explanation(), change, commit))) {
                    ready.run();
                } else if (failure.cause() == Cause.CONDITION_UNMET && isNews(commit)) {
                    // An explanation names only the likeliest cause. Each try interrupts other work, so these are
                    // spaced.
                    run.after(Duration.ofNanos(soonest - components.loop().nanos()), ready);
                }
            });
        };
    }

    /** The robot's leaving a place is no news: lower work would be interrupted each time that it set off. */
    private static boolean isNamedIn(String explanation, Change change, Commit commit) {
        Entry entry = change.entry();
        return FactChanges.isFactOrValue(entry)
                && (change.saves() || !commit.source().equals(SensedKnowledge.ROBOT))
                && explanation.contains(
                        entry instanceof ValueEntry value ? value.fluent().toString() : entry.toString());
    }

    private static boolean isNews(Commit commit) {
        return !commit.source().equals(SensedKnowledge.ROBOT)
                && !PlanExecutor.isOfSteps(commit)
                && commit.changes().stream()
                        .anyMatch(change ->
                                !(change.entry() instanceof ValueEntry || change.entry() instanceof NoteEntry));
    }
}
