package merlin4j.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EventLoopTest {
    private final EventLoop loop = EventLoop.virtual();

    @AfterEach
    void close() {
        loop.close();
    }

    @Test
    void virtualTimeJumpsAndTimersDueTogetherKeepTheirOrder() {
        List<String> order = new ArrayList<>();
        loop.after(Duration.ofDays(2), () -> order.add("second"));
        loop.after(Duration.ofDays(2), () -> order.add("third"));
        loop.after(Duration.ofDays(1), () -> order.add("first"));
        loop.after(Duration.ofDays(1), () -> order.add("never")).close();
        loop.run(Skills.sleep(Duration.ofDays(3)));
        assertThat(order).containsExactly("first", "second", "third");
        assertThat(loop.nanos()).isEqualTo(Duration.ofDays(3).toNanos());
    }

    @Test
    void anotherThreadSeesPacedTimeFlowWhileTheLoopSleeps() {
        try (EventLoop paced = EventLoop.virtual(1)) {
            paced.holdOpen();
            Outcome<Long> seen = paced.run(run -> new Thread(() -> {
                        while (paced.nanos() == 0) {
                            Thread.onSpinWait();
                        }
                        long now = paced.nanos();
                        run.post(() -> run.succeed(now));
                    })
                    .start());
            assertThat(((Succeeded<Long>) seen).result()).isPositive();
        }
    }

    @Test
    void virtualTimeStandsStillWhileAWorkerComputes() {
        loop.after(Duration.ofNanos(1), () -> {});
        assertThat(loop.run(Skills.computing(
                                worker -> LongStream.range(0, 5_000_000).sum())
                        .map(sum -> loop.nanos())))
                .isEqualTo(new Succeeded<>(0L));
    }

    @Test
    void aMillionInstantStepsDoNotOverflowTheStack() {
        AtomicInteger count = new AtomicInteger();
        loop.run(Skills.sequence(1_000_000, i -> Skills.of(count::incrementAndGet)));
        assertThat(count).hasValue(1_000_000);
    }

    @Test
    void anExceptionAbortsItsOwnRunAndNothingElse() {
        Skill<Done> faulty = run -> run.after(Duration.ofSeconds(1), () -> Integer.parseInt("x"));
        Outcome<Outcome<Done>> outer = loop.run(run -> run.start(faulty, run::succeed));
        Aborted<Done> inner = (Aborted<Done>) ((Succeeded<Outcome<Done>>) outer).result();
        assertThat(inner.cause()).isEqualTo(Cause.ERROR);
        assertThat(inner.explanation()).contains("NumberFormatException");
    }

    @Test
    void anAbortInsideBlockingCodeKeepsItsCause() {
        Skill<Done> blocked = run -> run.abort(Cause.BLOCKED, "a door");
        assertThat(loop.run(Skills.blocking(worker -> worker.await(blocked))))
                .isEqualTo(new Aborted<>(Cause.BLOCKED, "a door"));
    }

    @Test
    void waitingForWhatCannotComeAbortsRatherThanHangs() {
        assertThat(loop.<Done>run(run -> {}))
                .isInstanceOfSatisfying(
                        Aborted.class, abort -> assertThat(abort.explanation()).contains("nothing in the simulation"));
    }

    @Test
    void aRealLoopThatIsTickedKeepsTheTimeOfItsTicks() {
        try (EventLoop real = EventLoop.real()) {
            real.tick(Duration.ZERO);
            long start = real.nanos();
            real.run(run -> {
                real.after(Duration.ofHours(1), () -> run.succeed(Done.DONE));
                run.post(() -> real.tick(Duration.ofHours(2)));
            });
            assertThat(Duration.ofNanos(real.nanos() - start)).isEqualTo(Duration.ofHours(2));
        }
    }
}
