package merlin4j.executive.internal.tree;

import java.time.Duration;
import merlin4j.executive.spi.Countdown;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Running;
import org.jspecify.annotations.Nullable;

/** A time after it starts, a Timeout gives up on its child, a Delay begins its child, and a Sleep succeeds. */
final class Timed extends TreeNode {
    private final boolean isTimeout;
    private final String port;
    private @Nullable Running timer;
    private boolean due;

    Timed(Slot slot, NodeKind kind) {
        super(slot);
        isTimeout = kind == NodeKind.TIMEOUT;
        port = kind == NodeKind.DELAY ? "delay_msec" : "msec";
    }

    @Override
    long[] remembered() {
        return new long[] {bit(due)};
    }

    @Override
    void recall(long[] numbers) {
        due = numbers[0] == 1;
    }

    @Override
    Move begin() {
        if (children.isEmpty() && status.isDone()) {
            // As in BehaviorTree.CPP, a Sleep is over until its parent resets it.
            return status;
        }
        long millis = (long) number(port);
        // To a Timeout, no time at all means no limit.
        boolean untimed = millis == 0 && (isTimeout || children.isEmpty());
        if (timer == null && !due && !untimed) {
            Duration time = Duration.ofMillis(millis);
            status = RUNNING;
            timer = tree.countDown(
                    this,
                    context -> isTimeout ? Countdown.ofWork(context, time) : Countdown.ofClock(context, time),
                    this::fallDue);
        }
        if (isTimeout && due) {
            tree.blame(Cause.TIMEOUT, children.get(0).blueprint.name() + " was not done within " + millis + " ms");
            return finish(FAILURE);
        } else if (!isTimeout && !due && !untimed) {
            return RUNNING;
        }
        return children.isEmpty() ? finish(SUCCESS) : tick(0);
    }

    @Override
    Move after(int child, Status answer) {
        if (answer == SKIPPED && isTimeout) {
            reset();
        }
        return super.after(child, answer);
    }

    private void fallDue() {
        due = true;
        tree.touched(this);
        haltChildren();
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
