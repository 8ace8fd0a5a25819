package merlin4j.executive.internal.tree;

import java.time.Duration;
import merlin4j.executive.Behaviour;
import merlin4j.executive.spi.Countdown;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Running;
import merlin4j.reactive.Subscription;
import org.jspecify.annotations.Nullable;

/** The nodes with one child. */
final class Decorators {
    private Decorators() {}

    /** Gives its child's result another meaning. */
    static final class Mapping extends TreeNode {
        private final Behaviour.Activity onSuccess;
        private final Behaviour.Activity onFailure;

        Mapping(Slot slot, Behaviour.Activity onSuccess, Behaviour.Activity onFailure) {
            super(slot);
            this.onSuccess = onSuccess;
            this.onFailure = onFailure;
        }

        @Override
        Behaviour.Activity step() {
            Behaviour.Activity result = children.get(0).tick();
            if (result == SUCCESS && onSuccess == FAILURE) {
                tree.blame(
                        Cause.CONDITION_UNMET,
                        blueprint.name() + " failed, since "
                                + children.get(0).blueprint.name() + " succeeded");
            }
            return result == RUNNING ? RUNNING : finish(result == SUCCESS ? onSuccess : onFailure);
        }
    }

    /** Repeat and Retry: runs its child again while it gives {@code again}, up to a count; -1 is for ever. */
    static final class Loop extends TreeNode {
        private final Behaviour.Activity again;
        private final String port;
        private long rounds;
        private boolean resting;
        private Subscription rest = () -> {};

        Loop(Slot slot, Behaviour.Activity again, String port) {
            super(slot);
            this.again = again;
            this.port = port;
        }

        @Override
        long[] remembered() {
            return new long[] {rounds};
        }

        @Override
        void recall(long[] numbers) {
            rounds = numbers[0];
        }

        @Override
        Behaviour.Activity step() {
            if (resting) {
                return RUNNING;
            }
            Behaviour.Activity result =
                    number(port) == 0 ? again : children.get(0).tick();
            if (result == again && (++rounds < number(port) || number(port) < 0)) {
                // Each round gets a tick of its own, so that the nodes above can interrupt the loop.
                haltChildren();
                if (number(port) < 0) {
                    pause(tree.endlessRound(this));
                } else {
                    tree.tickSoon();
                }
                return RUNNING;
            }
            return result == RUNNING ? RUNNING : finish(result);
        }

        private void pause(Duration time) {
            resting = !time.isZero();
            if (resting) {
                rest = tree.tickAfter(time, () -> resting = false);
            } else {
                tree.tickSoon();
            }
        }

        @Override
        void reset() {
            rounds = 0;
            resting = false;
            rest.close();
        }
    }

    /** Timeout and Delay: a time after it starts, the one gives up on its child and the other begins it. */
    static final class Timed extends TreeNode {
        private final boolean isTimeout;
        private @Nullable Running timer;
        private boolean due;

        Timed(Slot slot, boolean isTimeout) {
            super(slot);
            this.isTimeout = isTimeout;
        }

        @Override
        long[] remembered() {
            return new long[] {due ? 1 : 0};
        }

        @Override
        void recall(long[] numbers) {
            due = numbers[0] == 1;
        }

        @Override
        Behaviour.Activity step() {
            long millis = (long) number(isTimeout ? "msec" : "delay_msec");
            if (timer == null && !due && !(isTimeout && millis == 0)) {
                Duration time = Duration.ofMillis(millis);
                timer = tree.countDown(
                        this,
                        context -> isTimeout ? Countdown.ofWork(context, time) : Countdown.ofClock(context, time),
                        () -> due = true);
            }
            if (due && isTimeout) {
                tree.blame(Cause.TIMEOUT, children.get(0).blueprint.name() + " was not done within " + millis + " ms");
                return finish(FAILURE);
            }
            Behaviour.Activity result = due || isTimeout ? children.get(0).tick() : RUNNING;
            return result == RUNNING ? RUNNING : finish(result);
        }

        @Override
        void reset() {
            if (timer != null) {
                timer.cancel();
                timer = null;
            }
            tree.forget(this);
            due = false;
        }
    }

    /** Nav2's: ticks its child at once, and after each success not again until a period has passed. */
    static final class Rate extends TreeNode {
        private double lastSuccess;

        Rate(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {Math.round(lastSuccess * 1e9)};
        }

        @Override
        void recall(long[] numbers) {
            lastSuccess = numbers[0] / 1e9;
        }

        @Override
        Behaviour.Activity step() {
            TreeNode child = children.get(0);
            if (status != IDLE && child.status != RUNNING && tree.seconds() - lastSuccess < 1 / number("hz") - 1e-9) {
                return RUNNING;
            }
            Behaviour.Activity result = child.tick();
            lastSuccess = result == SUCCESS ? tree.seconds() : lastSuccess;
            return result;
        }
    }
}
