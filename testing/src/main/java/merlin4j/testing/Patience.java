package merlin4j.testing;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Waits for what another process does in its own time. The limit only turns a hang into a failure. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(40);

    private Patience() {}

    /** Tries until the step neither fails an assertion nor throws one of {@code passing}. */
    public static void eventually(Runnable step, Class<?>... passing) {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (true) {
            try {
                step.run();
                return;
            } catch (AssertionError | RuntimeException notYet) {
                boolean mayPass = notYet instanceof AssertionError
                        || Arrays.stream(passing).anyMatch(kind -> kind.isInstance(notYet));
                if (!mayPass || System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }
}
