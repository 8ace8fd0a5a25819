package merlin4j.executive.internal.tree;

import java.util.Optional;

/** The nodes that go through their children from the first to the last. */
final class Sequences {
    private Sequences() {}

    /** A node that must remember which child it has come to. */
    abstract static class Stepping extends TreeNode {
        int current;

        Stepping(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {current};
        }

        @Override
        void recall(long[] numbers) {
            current = (int) numbers[0];
        }

        @Override
        void reset() {
            current = 0;
        }
    }

    /** Sequence and Fallback: goes on to the next child while each gives {@code onward}, or is skipped. */
    static final class InOrder extends Stepping {
        /** What sets the kinds apart. */
        enum Manner {
            PLAIN,
            /** It answers RUNNING after each child that took no time, so that the nodes above can interrupt it. */
            YIELDING,
            /** It yields, and after a failure or a halt goes on with the child that it had come to. */
            REMEMBERING
        }

        private final Status onward;
        private final Manner manner;
        private int skipped;
        private boolean childWasIdle;

        InOrder(Slot slot, Status onward, Manner manner) {
            super(slot);
            this.onward = onward;
            this.manner = manner;
        }

        @Override
        Move begin() {
            skipped = status == IDLE ? 0 : skipped;
            return next();
        }

        private Move next() {
            if (current < children.size()) {
                childWasIdle = children.get(current).status == IDLE;
                return tick(current);
            }
            Status result = skipped == children.size() ? SKIPPED : onward;
            current = 0;
            skipped = 0;
            return finish(result);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer != onward && answer != SKIPPED) {
                return super.after(child, answer);
            }
            current++;
            if (answer == SKIPPED) {
                skipped++;
            } else if (manner != Manner.PLAIN && childWasIdle && current < children.size()) {
                return tree.runningUntilNextTick();
            }
            return next();
        }

        @Override
        void reset() {
            current = manner == Manner.REMEMBERING ? current : 0;
        }
    }

    /** Starts from its first child at every tick, and halts whichever other child was running. */
    static final class Reactive extends TreeNode {
        private static final int RESTARTS_BEFORE_WARNING = 3;

        private final Status onward;
        private boolean allSkipped;
        private int restarts;

        Reactive(Slot slot, Status onward) {
            super(slot);
            this.onward = onward;
        }

        @Override
        Move begin() {
            allSkipped = true;
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            allSkipped &= answer == SKIPPED;
            if (answer == RUNNING) {
                Optional<TreeNode> watched = watchedOverBy(child);
                if (watched.filter(later -> later.sparedIn == tree.ticks()).isPresent()) {
                    return RUNNING;
                }
                watched.ifPresent(halted -> noteRestart(halted, children.get(child)));
                children.stream().filter(other -> other.position != child).forEach(TreeNode::halt);
                return RUNNING;
            } else if (answer == SKIPPED) {
                children.get(child).halt();
            } else if (answer != onward) {
                return finish(answer);
            }
            return child + 1 < children.size() ? tick(child + 1) : finish(allSkipped ? SKIPPED : onward);
        }

        private void noteRestart(TreeNode halted, TreeNode cause) {
            restarts = halted.startedIn == tree.ticks() - 1 ? restarts + 1 : 0;
            if (restarts == RESTARTS_BEFORE_WARNING) {
                tree.warn(halted.blueprint.name() + " is restarted over and over, since "
                        + cause.blueprint.name() + " takes time and " + blueprint.name()
                        + " runs it again at every tick; an action that should run once belongs under a plain "
                        + (onward == SUCCESS ? "Sequence" : "Fallback"));
            }
        }

        @Override
        Optional<TreeNode> watchedOverBy(int child) {
            return children.stream()
                    .skip(child + 1L)
                    .filter(later -> later.status == RUNNING)
                    .findFirst();
        }
    }

    /** A sequence of all but its last child. If one fails, the last cleans up, and it fails all the same. */
    static final class TryCatch extends Stepping {
        private int skipped;
        private Runnable blameTheTry = () -> {};

        TryCatch(Slot slot) {
            super(slot);
        }

        private int catcher() {
            return children.size() - 1;
        }

        @Override
        Move begin() {
            skipped = status == IDLE ? 0 : skipped;
            return tick(current);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            } else if (child == catcher()) {
                blameTheTry.run();
                return finish(FAILURE);
            } else if (answer == FAILURE) {
                haltChildren();
                current = catcher();
                blameTheTry = tree.blameAsNow();
                return tick(current);
            }
            skipped += answer == SKIPPED ? 1 : 0;
            return ++current < catcher() ? tick(current) : finish(skipped == catcher() ? SKIPPED : SUCCESS);
        }

        @Override
        void stop() {
            if (current < catcher() && flag("catch_on_halt")) {
                tree.cleanUpWith(children.get(catcher()));
            }
            super.stop();
        }

        @Override
        void reset() {
            super.reset();
            skipped = 0;
        }
    }
}
