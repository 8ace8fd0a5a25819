package merlin4j.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CancellationTest {
    private final EventLoop loop = EventLoop.virtual();
    private final List<String> log = new ArrayList<>();

    @AfterEach
    void close() {
        loop.close();
    }

    /** Works for ever, and takes two seconds to stop. */
    private Skill<Done> slowToStop(String name) {
        return run -> {
            log.add(name + " starts at " + loop.seconds());
            run.onCancel(() -> run.after(Duration.ofSeconds(2), () -> run.end(new Canceled<>())));
            run.onEnd(() -> log.add(name + " ends at " + loop.seconds()));
        };
    }

    private static <T> Skill<T> canceledAfter(int seconds, Skill<T> skill) {
        return run -> run.after(Duration.ofSeconds(seconds), run.start(skill, run::end)::cancel);
    }

    @Test
    void aParentEndsOnlyAfterItsChildrenHaveStopped() {
        Outcome<Done> outcome = loop.run(
                canceledAfter(1, Skills.parallel(List.of(slowToStop("a"), Skills.sleep(Duration.ofHours(1))))));
        assertThat(outcome).isInstanceOf(Canceled.class);
        assertThat(loop.seconds()).isEqualTo(3);
    }

    @Test
    void aSequenceGoesNoFurtherAfterACancel() {
        loop.run(canceledAfter(1, Skills.sequence(2, i -> slowToStop("step" + i))));
        assertThat(log).containsExactly("step0 starts at 0.0", "step0 ends at 3.0");
    }

    @Test
    void workThatWasDoneDespiteTheCancelCountsAsDone() {
        Skill<String> stubborn = run -> run.onCancel(() -> run.succeed("arrived"));
        assertThat(loop.run(canceledAfter(1, stubborn.map(String::length)))).isEqualTo(new Succeeded<>(7));
    }

    @Test
    void aTimeoutAbortsOnceTheSkillHasStopped() {
        assertThat(loop.run(slowToStop("a").withTimeout(Duration.ofSeconds(5))))
                .isEqualTo(new Aborted<>(Cause.TIMEOUT, "not done within 5 s"));
        assertThat(loop.seconds()).isEqualTo(7);
    }

    @Test
    void aCancelIsNotRetried() {
        assertThat(loop.run(canceledAfter(1, slowToStop("a").withRetries(3)))).isInstanceOf(Canceled.class);
        assertThat(log).hasSize(2);
    }

    @Test
    void startingAndCancelingThousandsOfTimesFromAnotherThreadAlwaysEndsOnce() throws InterruptedException {
        int times = 3000;
        AtomicInteger alive = new AtomicInteger();
        int[] ends = new int[times];
        Skill<Done> work = Skills.parallel(List.of(Skills.sleep(Duration.ofHours(1)), Skills.blocking(worker -> {
            alive.incrementAndGet();
            try {
                worker.sleep(Duration.ofHours(1));
                return Done.DONE;
            } finally {
                alive.decrementAndGet();
            }
        })));
        try (EventLoop real = EventLoop.real()) {
            AtomicInteger left = new AtomicInteger(times);
            real.<Done>run(run -> new Thread(() -> IntStream.range(0, times)
                            .forEach(i -> real.start(work, outcome -> {
                                        ends[i] += outcome instanceof Canceled ? 1 : 100;
                                        if (left.decrementAndGet() == 0) {
                                            run.succeed(Done.DONE);
                                        }
                                    })
                                    .cancel()))
                    .start());
        }
        assertThat(ends).containsOnly(1);
        assertThat(alive).hasValue(0);
    }

    @Test
    void aCancelInterruptsBlockingCodeAndVirtualTimeDoesNotWaitForItForEver() {
        Skill<Done> stuck = Skills.blocking(worker -> {
            new CountDownLatch(1).await();
            return Done.DONE;
        });
        assertThat(loop.run(stuck.withTimeout(Duration.ofMillis(20))))
                .isEqualTo(new Aborted<>(Cause.TIMEOUT, "not done within 0.02 s"));
    }

    @Test
    void blockingCodeGoesOnOnlyOnceWhatItAwaitsHasStopped() {
        loop.run(canceledAfter(1, Skills.blocking(worker -> {
            try {
                return worker.await(slowToStop("a"));
            } finally {
                log.add("finally at " + loop.seconds());
            }
        })));
        assertThat(log).containsExactly("a starts at 0.0", "a ends at 3.0", "finally at 3.0");
    }

    @Test
    void interruptingTheLoopsThreadCancels() {
        Outcome<Done> outcome = loop.run(
                Skills.of(() -> Thread.currentThread().interrupt()).then(done -> Skills.sleep(Duration.ofHours(1))));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome).isInstanceOf(Canceled.class);
    }
}
