package merlin4j.executive.internal.tree;

import merlin4j.executive.Behaviour;

/** The nodes with several children. */
final class Controls {
    private Controls() {}

    /** Sequence and Fallback: goes on to the next child while each gives {@code onward}. */
    static final class InOrder extends TreeNode {
        private final Behaviour.Activity onward;
        private final boolean remembers;
        private int current;

        InOrder(Slot slot, Behaviour.Activity onward, boolean remembers) {
            super(slot);
            this.onward = onward;
            this.remembers = remembers;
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
        Behaviour.Activity step() {
            for (; current < children.size(); current++) {
                Behaviour.Activity result = children.get(current).tick();
                if (result != onward) {
                    return result == RUNNING ? RUNNING : finish(result);
                }
            }
            current = 0;
            return finish(onward);
        }

        @Override
        void reset() {
            current = remembers ? current : 0;
        }
    }

    /** Starts from its first child at every tick, and halts whichever other child was running. */
    static final class Reactive extends TreeNode {
        private final Behaviour.Activity onward;

        Reactive(Slot slot, Behaviour.Activity onward) {
            super(slot);
            this.onward = onward;
        }

        @Override
        Behaviour.Activity step() {
            for (TreeNode child : children) {
                Behaviour.Activity result = child.tick();
                if (result == RUNNING) {
                    children.stream().filter(other -> !other.equals(child)).forEach(TreeNode::halt);
                    return RUNNING;
                } else if (result != onward) {
                    return finish(result);
                }
            }
            return finish(onward);
        }
    }

    static final class Parallel extends TreeNode {
        Parallel(Slot slot) {
            super(slot);
        }

        /** A negative count is from the end: -1 is all. */
        private int threshold(String port) {
            int count = (int) number(port);
            return count < 0 ? Math.max(0, children.size() + count + 1) : count;
        }

        private long count(Behaviour.Activity result) {
            return children.stream().filter(child -> child.status == result).count();
        }

        @Override
        Behaviour.Activity step() {
            for (TreeNode child : children) {
                if (child.status == IDLE || child.status == RUNNING) {
                    child.tick();
                }
                if (count(SUCCESS) >= threshold("success_count")) {
                    return finish(SUCCESS);
                } else if (count(FAILURE) >= threshold("failure_count")
                        || children.size() - count(FAILURE) < threshold("success_count")) {
                    return finish(FAILURE);
                }
            }
            return RUNNING;
        }
    }

    static final class IfThenElse extends TreeNode {
        private int branch;

        IfThenElse(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {branch};
        }

        @Override
        void recall(long[] numbers) {
            branch = (int) numbers[0];
        }

        @Override
        Behaviour.Activity step() {
            if (branch == 0) {
                Behaviour.Activity test = children.get(0).tick();
                if (test == RUNNING) {
                    return RUNNING;
                }
                branch = test == SUCCESS ? 1 : 2;
            }
            Behaviour.Activity result =
                    branch < children.size() ? children.get(branch).tick() : FAILURE;
            return result == RUNNING ? RUNNING : finish(result);
        }

        @Override
        void reset() {
            branch = 0;
        }
    }

    /** Nav2's: when the first child fails, the second mends, and the first is tried again. */
    static final class Recovery extends TreeNode {
        private boolean mending;
        private int retries;

        Recovery(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {mending ? 1 : 0, retries};
        }

        @Override
        void recall(long[] numbers) {
            mending = numbers[0] == 1;
            retries = (int) numbers[1];
        }

        @Override
        Behaviour.Activity step() {
            while (true) {
                TreeNode child = children.get(mending ? 1 : 0);
                Behaviour.Activity result = child.tick();
                if (result == RUNNING) {
                    return RUNNING;
                } else if (mending ? result == FAILURE : result == SUCCESS || retries >= number("number_of_retries")) {
                    return finish(result);
                }
                child.halt();
                retries += mending ? 1 : 0;
                mending = !mending;
            }
        }

        @Override
        void reset() {
            mending = false;
            retries = 0;
        }
    }

    /** Nav2's: ticks the earlier children again while a later one runs. */
    static final class Pipeline extends TreeNode {
        private int furthest;

        Pipeline(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {furthest};
        }

        @Override
        void recall(long[] numbers) {
            furthest = (int) numbers[0];
        }

        @Override
        Behaviour.Activity step() {
            for (int i = 0; i < children.size(); i++) {
                Behaviour.Activity result = children.get(i).tick();
                if (result == FAILURE) {
                    return finish(FAILURE);
                } else if (result == RUNNING && i >= furthest) {
                    furthest = i;
                    return RUNNING;
                }
            }
            return finish(SUCCESS);
        }

        @Override
        void reset() {
            furthest = 0;
        }
    }

    /** Nav2's: each round starts with the child after the one that last succeeded, and fails once all have failed. */
    static final class RoundRobin extends TreeNode {
        private int current;
        private int failures;

        RoundRobin(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {current, failures};
        }

        @Override
        void recall(long[] numbers) {
            current = (int) numbers[0];
            failures = (int) numbers[1];
        }

        @Override
        Behaviour.Activity step() {
            for (; failures < children.size(); failures++) {
                Behaviour.Activity result = children.get(current).tick();
                if (result == RUNNING) {
                    return RUNNING;
                }
                current = (current + 1) % children.size();
                if (result == SUCCESS) {
                    failures = 0;
                    haltChildren();
                    return SUCCESS;
                }
            }
            return finish(FAILURE);
        }

        @Override
        void reset() {
            current = 0;
            failures = 0;
        }
    }
}
