package merlin4j.executive.spi;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import merlin4j.reactive.Run;

/** Slows down a loop whose rounds take no time. It would hold a virtual clock still, and keep a robot's processor busy. */
public final class LoopGuard {
    private static final int IDLE_ROUNDS = 10;

    /** A loop that changes the knowledge may be counting, and so gets longer. */
    private static final int PRODUCTIVE_ROUNDS = 1000;

    private static final Duration INSTANT = Duration.ofMillis(10);

    /** A loop that only looks may be watching a sensor. */
    private static final Duration LONGEST_IF_SILENT = Duration.ofMillis(100);

    private static final Duration LONGEST = Duration.ofSeconds(1);

    private final RobotComponents components;
    private final String loop;
    private long roundStart;
    private int quickRounds;
    private Duration pause = Duration.ZERO;
    private boolean changed;
    private boolean told;

    /** It watches for as long as the run lasts. {@code loop} is what a warning calls it. */
    public LoopGuard(RobotComponents components, String loop, Run<?> run) {
        this.components = components;
        this.loop = loop;
        roundStart = components.loop().nanos();
        components.watchKnowledge(run, (commit, known) -> changed = true);
        run.keep(components.events().subscribe((time, event) -> told = true));
    }

    /** Call it as each round ends, and wait so long before the next. */
    public Duration roundEnded() {
        long now = components.loop().nanos();
        boolean quick = now - roundStart < (components.loop().isVirtual() ? 1 : INSTANT.toNanos());
        quickRounds = quick ? Math.min(quickRounds, PRODUCTIVE_ROUNDS) + 1 : 0;
        if (quickRounds > (changed && pause.isZero() ? PRODUCTIVE_ROUNDS : IDLE_ROUNDS)) {
            components.warnOnce(loop + " goes round without taking any time, so it is slowed down; give it a 'wait'");
            pause = Collections.min(
                    List.of(pause.isZero() ? INSTANT : pause.multipliedBy(2), told ? LONGEST : LONGEST_IF_SILENT));
        } else {
            pause = Duration.ZERO;
        }
        roundStart = now + pause.toNanos();
        changed = false;
        told = false;
        return pause;
    }
}
