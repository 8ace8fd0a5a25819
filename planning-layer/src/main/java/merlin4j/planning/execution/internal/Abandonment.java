package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** Notices when no goal is left that could take a half-done step up again. It belongs to the event loop. */
final class Abandonment {
    private final EventLoop loop;
    private final Consumer<String> abandoned;
    private final NavigableSet<Long> openGoals = new TreeSet<>();
    private final Map<String, Running> timers = new HashMap<>();
    /** For each step whose time is up, the last of the goals that may still want it. */
    private final Map<String, Long> overdue = new TreeMap<>();

    private long goals;

    Abandonment(EventLoop loop, Consumer<String> abandoned) {
        this.loop = loop;
        this.abandoned = abandoned;
    }

    /** The pursuit of a goal, with the times in which it is suspended. */
    Skill<Done> around(Skill<Done> pursuit) {
        return run -> {
            long goal = ++goals;
            openGoals.add(goal);
            run.onEnd(() -> {
                openGoals.remove(goal);
                if (!overdue.isEmpty()) {
                    loop.post(this::review);
                }
            });
            pursuit.start(run);
        };
    }

    /** Any goal may take the step up for that long. After that, only those that have been set by then keep it waiting. */
    void watch(String step, Duration grace) {
        forget(step);
        timers.put(step, loop.start(Skills.sleep(grace), slept -> {
            if (slept.succeeded()) {
                timers.remove(step);
                overdue.put(step, goals);
                review();
            }
        }));
    }

    void forget(String step) {
        Optional.ofNullable(timers.remove(step)).ifPresent(Running::cancel);
        overdue.remove(step);
    }

    private void review() {
        for (String step : List.copyOf(overdue.keySet())) {
            Long last = overdue.get(step);
            if (last != null && openGoals.floor(last) == null) {
                overdue.remove(step);
                abandoned.accept(step);
            }
        }
    }
}
