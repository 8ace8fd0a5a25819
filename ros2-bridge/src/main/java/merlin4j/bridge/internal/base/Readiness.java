package merlin4j.bridge.internal.base;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import merlin4j.bridge.internal.RealTime;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.spi.Driving;
import merlin4j.ros2.ActionClient;

/** Whether a drive is worth trying, and the one message for the time in which it is not. It belongs to the event loop. */
final class Readiness {
    /** Finding a server on the graph takes up to this long, which is no news. */
    private static final Duration DISCOVERY = Duration.ofSeconds(3);
    /** A stack that starts goes through several reasons. Only one that lasts replaces the first. */
    private static final Duration LASTING = Duration.ofSeconds(10);

    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);
    private static final Duration POLL = Duration.ofMillis(100);

    private final ActionClient client;
    private final Nav2Lifecycle lifecycle;
    private final Localiser localiser;
    private final Optional<Duration> patience;
    private final EventLoop loop;
    private final long born = System.nanoTime();
    private Optional<String> refusal = Optional.empty();
    private long refusedAt;
    private boolean inactive;
    private boolean asking;
    private boolean wanted;
    private OptionalLong waitingSince = OptionalLong.empty();
    private Optional<String> told = Optional.empty();
    private Optional<String> latest = Optional.empty();
    private long latestSince;

    /** Without {@code patience} it waits without end. */
    Readiness(
            ActionClient client,
            Nav2Lifecycle lifecycle,
            Localiser localiser,
            Optional<Duration> patience,
            EventLoop loop) {
        this.client = client;
        this.lifecycle = lifecycle;
        this.localiser = localiser;
        this.patience = patience;
        this.loop = loop;
    }

    private static boolean hasPassed(Duration time, long since) {
        return System.nanoTime() - since >= TimeUnit.NANOSECONDS.convert(time);
    }

    Optional<String> fault() {
        return told;
    }

    /** A mission that never drives does not miss Nav2. */
    private Optional<String> lack() {
        return localiser
                .fault()
                .or(() -> refusal.or(() -> Optional.of("nobody serves " + client.name())
                                .filter(any -> wanted && !client.isAvailable()))
                        .map(reason -> "Nav2 is not ready: " + reason));
    }

    /** Brings {@link #fault} up to date, and asks after a Nav2 that has refused. */
    void review() {
        Optional<String> lack = lack();
        if (!lack.equals(latest)) {
            latest = lack;
            latestSince = System.nanoTime();
        }
        boolean certain = refusal.isPresent() || localiser.fault().isPresent() || hasPassed(DISCOVERY, born);
        if (lack.isEmpty() || (told.isEmpty() ? certain : hasPassed(LASTING, latestSince))) {
            told = lack;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The answer cannot fail.
    void askIfActive() {
        if (refusal.isPresent() && !asking) {
            asking = true;
            boolean answers = lifecycle.client().isAvailable();
            lifecycle
                    .inactivity()
                    .thenAccept(state -> loop.post(() -> {
                        asking = false;
                        refusal = answers && inactive && state.isEmpty() ? Optional.empty() : refusal;
                        inactive = refusal.isPresent() && state.isPresent();
                    }));
        }
    }

    void refused(String reason) {
        refusal = Optional.of(reason);
        refusedAt = System.nanoTime();
        review();
    }

    void accepted() {
        refusal = Optional.empty();
        inactive = false;
    }

    /** A drive has got under way, so the next outage is waited for afresh. */
    void worked() {
        waitingSince = OptionalLong.empty();
    }

    void waitedSince(long start) {
        waitingSince = OptionalLong.of(start);
    }

    Skill<Done> await() {
        return run -> {
            wanted = true;
            poll(run);
        };
    }

    private void poll(Run<Done> run) {
        if (localiser.fault().isEmpty()
                && client.isAvailable()
                && (refusal.isEmpty() || (!inactive && hasPassed(BETWEEN_TRIES, refusedAt)))) {
            run.succeed(Done.DONE);
            return;
        }
        long since = waitingSince.orElseGet(System::nanoTime);
        waitingSince = OptionalLong.of(since);
        if (patience.filter(limit -> hasPassed(limit, since)).isPresent()) {
            told = told.or(this::lack);
            run.abort(
                    Cause.UNAVAILABLE,
                    lack().orElse("Nav2 is not ready") + " (waited "
                            + Quantities.format(patience.get().toMillis() / 1000.0) + " s)");
        } else {
            run.report(Driving.WAITING);
            RealTime.after(run, POLL, () -> poll(run));
        }
    }
}
