package merlin4j.runtime.internal.steering;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.navigation.spi.steering.Steering;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.reactive.Done;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;

/** A drive for a time, which goes on after an interruption for the time that is left. */
final class TimedDrive {
    /** The checkpoint runs this far ahead of the wheels, so that after a crash the robot stops short, and never beyond. */
    private static final Duration LEASE = Duration.ofMillis(250);

    private final Checkpoint checkpoint;
    private Duration left;

    TimedDrive(Duration whole, Checkpoint checkpoint) {
        this.checkpoint = checkpoint;
        left = checkpoint.value().isEmpty() ? whole : Duration.parse(checkpoint.value());
    }

    Skill<Done> rest(Steering steering, Velocity velocity) {
        return run -> {
            Duration allowed = left;
            long began = run.loop().nanos();
            Supplier<Duration> remaining =
                    () -> atLeastZero(allowed.minusNanos(run.loop().nanos() - began));
            lease(run, remaining);
            run.start(steering.drive(velocity, Optional.of(allowed)), outcome -> {
                left = remaining.get();
                checkpoint.set(left.toString());
                run.end(outcome);
            });
        };
    }

    private void lease(Run<Done> run, Supplier<Duration> remaining) {
        checkpoint.set(atLeastZero(remaining.get().minus(LEASE)).toString());
        run.after(LEASE, () -> lease(run, remaining));
    }

    private static Duration atLeastZero(Duration time) {
        return time.isNegative() ? Duration.ZERO : time;
    }
}
