package merlin4j.executive.internal.tree;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import merlin4j.executive.spi.TreePort;
import merlin4j.reactive.Subscription;

/** The nodes that run their child several times. */
final class Loops {
    private Loops() {}

    /** A loop over something irreversible goes on from the round that it had come to, whenever it is entered again. */
    private abstract static class Loop extends TreeNode {
        private final boolean countsActs;

        Loop(Slot slot, boolean repeatsWork) {
            super(slot);
            countsActs = repeatsWork && blueprint.isIrreversible();
        }

        abstract void rewind();

        @Override
        boolean countsActs() {
            return countsActs;
        }

        @Override
        void renew() {
            rewind();
            tree.touched(this);
            super.renew();
        }

        void nextRound() {
            if (countsActs) {
                children.get(0).renew();
            }
        }
    }

    /** Repeat and Retry: runs its child again while it gives {@code again}, up to a count; -1 is for ever. */
    static final class Counted extends Loop {
        private final Status again;
        private final String port;
        private long rounds;
        private boolean childWasIdle;
        private boolean resting;
        private Subscription rest = () -> {};

        Counted(Slot slot, Status again, String port) {
            super(slot, again == SUCCESS);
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
            nextRound();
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
        void rewind() {
            rounds = 0;
        }

        @Override
        void reset() {
            if (!countsActs()) {
                rewind();
            }
            resting = false;
            rest.close();
        }
    }

    /** Runs its child once for each item that its queue had when it began, an item to a tick. */
    static final class OverQueue extends Loop {
        private final TreePort.Type type;
        private final String note;
        private int taken;
        private boolean childRuns;

        OverQueue(Slot slot, TreePort.Type type) {
            super(slot, true);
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

        @Override
        void rewind() {
            taken = 0;
            childRuns = false;
        }

        static List<String> items(String queue) {
            return Arrays.stream(queue.split(";", -1))
                    .limit(queue.chars().filter(sign -> sign == ';').count()
                            + (queue.isEmpty() || queue.endsWith(";") ? 0 : 1))
                    .toList();
        }

        @Override
        Move begin() {
            if (status == IDLE && (taken == 0 || !countsActs())) {
                rewind();
                memory.note(note, find("queue").orElse(""));
            } else if (childRuns) {
                return tick(0);
            }
            List<String> items = items(memory.note(note).orElse(""));
            if (taken >= items.size()) {
                Status otherwise = statusIn("if_empty");
                return otherwise == FAILURE ? fail(blueprint.name() + " came to the end of its queue") : otherwise;
            }
            nextRound();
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
            childRuns = answer == RUNNING || (answer == FAILURE && countsActs());
            if (answer.isDone()) {
                haltChildren();
            }
            if (answer != RUNNING) {
                tree.poll();
            }
            return answer == FAILURE ? finish(FAILURE) : RUNNING;
        }
    }
}
