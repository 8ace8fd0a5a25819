package merlin4j.executive.internal.tree;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import merlin4j.executive.spi.TreePort;
import merlin4j.reactive.Subscription;

/** The nodes that run their child several times. */
final class Loops {
    private Loops() {}

    /** Repeat and Retry: runs its child again while it gives {@code again}, up to a count; -1 is for ever. */
    static final class Counted extends TreeNode {
        private final Status again;
        private final String port;
        private long rounds;
        private boolean childWasIdle;
        private boolean resting;
        private Subscription rest = () -> {};

        Counted(Slot slot, Status again, String port) {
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

        private boolean isOver() {
            return number(port) >= 0 && rounds >= number(port);
        }

        @Override
        Move begin() {
            childWasIdle = children.get(0).status == IDLE;
            return resting ? RUNNING : isOver() ? finish(again) : tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == SKIPPED) {
                haltChildren();
            }
            if (answer != again) {
                return super.after(child, answer);
            }
            rounds++;
            haltChildren();
            if (isOver()) {
                return finish(again);
            }
            Duration pause = number(port) < 0 ? tree.endlessRound(this) : Duration.ZERO;
            if (!pause.isZero()) {
                resting = true;
                rest = tree.tickAfter(pause, () -> resting = false);
                return RUNNING;
            }
            // A round that took no time is followed by a tick of its own, so that the nodes above can interrupt the
            // loop.
            return childWasIdle ? tree.runningUntilNextTick() : begin();
        }

        @Override
        void reset() {
            rounds = 0;
            resting = false;
            rest.close();
        }
    }

    /** Runs its child once for each item that its queue had when it began, an item to a tick. */
    static final class OverQueue extends TreeNode {
        private final TreePort.Type type;
        private final String note;
        private int taken;
        private boolean childRuns;

        OverQueue(Slot slot, TreePort.Type type) {
            super(slot);
            this.type = type;
            note = "queue " + slot.index();
        }

        @Override
        long[] remembered() {
            return new long[] {taken, bit(childRuns)};
        }

        @Override
        void recall(long[] numbers) {
            taken = (int) numbers[0];
            childRuns = numbers[1] == 1;
        }

        static List<String> items(String queue) {
            return Arrays.stream(queue.split(";", -1))
                    .limit(queue.chars().filter(sign -> sign == ';').count()
                            + (queue.isEmpty() || queue.endsWith(";") ? 0 : 1))
                    .toList();
        }

        @Override
        Move begin() {
            if (status == IDLE) {
                taken = 0;
                childRuns = false;
                memory.note(note, find("queue").orElse(""));
            } else if (childRuns) {
                return tick(0);
            }
            List<String> items = items(memory.note(note).orElse(""));
            if (taken >= items.size()) {
                Status otherwise = statusIn("if_empty");
                return otherwise == FAILURE ? fail(blueprint.name() + " came to the end of its queue") : otherwise;
            }
            String item = items.get(taken++);
            if (!type.fits(item)) {
                throw error("'" + item + "' in its queue is not " + type.described());
            }
            keyOf("value").ifPresent(key -> memory.set(key, type == TreePort.Type.TEXT ? item : item.strip()));
            childRuns = true;
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            childRuns = answer == RUNNING;
            if (answer.isDone()) {
                haltChildren();
            }
            if (!childRuns) {
                tree.poll();
            }
            return answer == FAILURE ? finish(FAILURE) : RUNNING;
        }
    }
}
