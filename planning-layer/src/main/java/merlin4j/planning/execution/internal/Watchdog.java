package merlin4j.planning.execution.internal;

import java.time.Duration;
import java.util.function.Consumer;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Driving;

/** Stops a step that runs far longer than planned. Time spent waiting for the base does not count. */
final class Watchdog implements Subscription {
    private final Run<?> run;
    private final Duration limit;
    private final Runnable bite;
    private Subscription timer = () -> {};
    private long due;

    Watchdog(Run<?> run, double plannedSeconds, Duration beyond, Consumer<Outcome<Done>> stop) {
        this.run = run;
        limit = beyond.plusMillis((long) (plannedSeconds * 1000));
        bite = () -> stop.accept(new Outcome.Aborted<>(
                Cause.TIMEOUT, "it ran " + beyond.toSeconds() + " s longer than planned, so the watchdog stopped it"));
        run.onProgress(feedback -> {
            if (feedback.equals(Driving.WAITING)) {
                restart();
            }
        });
        restart();
    }

    private void restart() {
        close();
        due = run.loop().nanos() + Math.min(limit.toSeconds(), Integer.MAX_VALUE) * 1_000_000_000 + limit.toNanosPart();
        timer = run.after(limit, bite);
    }

    Duration left() {
        return Duration.ofNanos(due - run.loop().nanos());
    }

    @Override
    public void close() {
        timer.close();
    }
}
