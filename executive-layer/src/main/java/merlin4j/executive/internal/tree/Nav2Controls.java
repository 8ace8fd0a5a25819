package merlin4j.executive.internal.tree;

/** Nav2's nodes with several children. */
final class Nav2Controls {
    private Nav2Controls() {}

    /** When the first child fails, the second mends, and the first is tried again. */
    static final class Recovery extends TreeNode {
        private boolean mending;
        private int retries;

        Recovery(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {bit(mending), retries};
        }

        @Override
        void recall(long[] numbers) {
            mending = numbers[0] == 1;
            retries = (int) numbers[1];
        }

        @Override
        Move begin() {
            return tick(mending ? 1 : 0);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            } else if (mending && answer != SUCCESS) {
                return finish(FAILURE);
            } else if (!mending && (answer != FAILURE || retries >= number("number_of_retries"))) {
                return finish(answer);
            }
            children.get(child).halt();
            retries += mending ? 1 : 0;
            mending = !mending;
            return begin();
        }

        @Override
        void reset() {
            mending = false;
            retries = 0;
        }
    }

    /** Ticks the earlier children again while a later one runs. {@code current} is the furthest that has run. */
    static final class Pipeline extends Sequences.Stepping {
        private boolean allSkipped;

        Pipeline(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            allSkipped = true;
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            allSkipped &= answer == SKIPPED;
            if (answer == FAILURE) {
                return finish(FAILURE);
            } else if (answer == RUNNING && child >= current) {
                current = child;
                return RUNNING;
            }
            return child + 1 < children.size() ? tick(child + 1) : finish(allSkipped ? SKIPPED : SUCCESS);
        }
    }

    /** Ticks every child at every tick, until all succeed in the same one. */
    static final class Nonblocking extends TreeNode {
        private boolean anyRuns;

        Nonblocking(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            anyRuns = false;
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            anyRuns |= answer == RUNNING;
            if (answer == FAILURE) {
                return finish(FAILURE);
            }
            return child + 1 < children.size() ? tick(child + 1) : anyRuns ? RUNNING : finish(SUCCESS);
        }
    }

    /** A sequence whose place is an entry, so that it outlasts a halt, and others can move it. */
    static final class Persistent extends TreeNode {
        private static final String PLACE = "current_child_idx";

        Persistent(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            int first = (int) number(PLACE);
            children.stream()
                    .filter(other -> other.position != first && other.status == RUNNING)
                    .forEach(TreeNode::halt);
            return first < children.size() ? tick(first) : end(SUCCESS);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            } else if (answer == FAILURE || child + 1 == children.size()) {
                return end(answer == FAILURE ? FAILURE : SUCCESS);
            }
            moveTo(child + 1);
            return tick(child + 1);
        }

        private Status end(Status result) {
            moveTo(0);
            return finish(result);
        }

        private void moveTo(int child) {
            keyOf(PLACE).ifPresent(key -> memory.set(key, Integer.toString(child)));
        }
    }

    /** Each round starts with the child after the one that last succeeded, and fails once all have failed. */
    static final class RoundRobin extends TreeNode {
        private int current;
        private int failures;
        private int skipped;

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
        Move begin() {
            skipped = 0;
            return tick(current);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == RUNNING) {
                return RUNNING;
            }
            current = (current + 1) % children.size();
            failures += answer == FAILURE ? 1 : 0;
            skipped += answer == SKIPPED ? 1 : 0;
            boolean exhausted = current == 0 && !flag("wrap_around");
            if (answer == SUCCESS && exhausted) {
                // Nav2 fails here too.
                return fail(blueprint.name() + " has run its last child, and does not wrap around");
            } else if (answer == SUCCESS) {
                failures = 0;
                haltChildren();
                return SUCCESS;
            } else if (exhausted || failures + skipped >= children.size()) {
                return finish(skipped == children.size() ? SKIPPED : FAILURE);
            }
            return tick(current);
        }

        @Override
        void reset() {
            current = 0;
            failures = 0;
        }
    }

    /** Its children are the work, what to do while paused, on pausing, and on resuming. {@code current} is one of those four. */
    static final class PauseResume extends Sequences.Stepping {
        private static final int RESUMED = 0;
        private static final int PAUSED = 1;
        private static final int ON_PAUSE = 2;
        private static final int ON_RESUME = 3;

        PauseResume(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            boolean paused = blueprint.scripts().containsKey("paused")
                    && script("paused").holds(scriptScope());
            if (paused ? current == RESUMED || current == ON_RESUME : current == PAUSED) {
                haltChildren();
                current = paused ? ON_PAUSE : ON_RESUME;
            }
            return current < children.size() ? tick(current) : after(current, SUCCESS);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == FAILURE || (child == RESUMED && answer != RUNNING)) {
                return finish(answer == FAILURE ? FAILURE : SUCCESS);
            } else if (answer != RUNNING) {
                current = child == ON_RESUME ? RESUMED : PAUSED;
            }
            return RUNNING;
        }
    }
}
