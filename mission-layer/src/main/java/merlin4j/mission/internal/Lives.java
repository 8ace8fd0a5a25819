package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;

/** Lets a simulation end a robot's life and begin another, in one process. It belongs to the event loop. */
final class Lives {
    private final List<Span<?>> spans = new ArrayList<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private boolean down;
    private Runnable whenStill = () -> {};

    boolean isDown() {
        return down;
    }

    /** Runs the task now, or else as the next life begins, before any work does. */
    void whenUp(Runnable task) {
        if (down) {
            deferred.add(task);
        } else {
            task.run();
        }
    }

    /** The skill is cut off when a life ends, and started anew in the next. */
    <T> Skill<T> across(Skill<T> skill) {
        return run -> {
            Span<T> span = new Span<>(skill, run);
            spans.add(span);
            run.onEnd(() -> {
                spans.remove(span);
                checkStill();
            });
            if (!down) {
                span.begin();
            }
        };
    }

    /** Nothing that runs is any longer of consequence. {@link #cutOff} must follow. */
    void end() {
        down = true;
    }

    void cutOff() {
        List.copyOf(spans).forEach(span -> span.running.ifPresent(Running::cancel));
    }

    /** Once all that was cut off has ended, runs {@code tidy} in the old life and {@code restart} in the new. */
    void begin(Runnable tidy, Runnable restart) {
        whenStill = () -> {
            whenStill = () -> {};
            tidy.run();
            down = false;
            restart.run();
            List.copyOf(deferred).forEach(Runnable::run);
            deferred.clear();
            List.copyOf(spans).forEach(Span::begin);
        };
        checkStill();
    }

    private void checkStill() {
        if (spans.stream().allMatch(span -> span.running.isEmpty())) {
            whenStill.run();
        }
    }

    private final class Span<T> {
        private final Skill<T> skill;
        private final Run<T> run;
        private Optional<Running> running = Optional.empty();

        Span(Skill<T> skill, Run<T> run) {
            this.skill = skill;
            this.run = run;
        }

        void begin() {
            running = Optional.of(run.start(skill, outcome -> {
                running = Optional.empty();
                if (down) {
                    checkStill();
                } else {
                    run.end(outcome);
                }
            }));
        }
    }
}
