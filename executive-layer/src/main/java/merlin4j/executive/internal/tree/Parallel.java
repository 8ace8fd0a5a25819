package merlin4j.executive.internal.tree;

/** Parallel and ParallelAll. A child that has ended keeps its result, by which it is known, until the round ends. */
final class Parallel extends TreeNode {
    private final boolean waitsForAll;
    private int successes;
    private int failures;
    private int skipped;

    Parallel(Slot slot, boolean waitsForAll) {
        super(slot);
        this.waitsForAll = waitsForAll;
    }

    /** A negative count is from the end: -1 is all. */
    private int threshold(String port) {
        int count = (int) number(port);
        if (count > children.size()) {
            throw error(port + " is " + count + ", and there are only " + children.size() + " children");
        }
        return count < 0 ? Math.max(0, children.size() + count + 1) : count;
    }

    private int count(Status result) {
        return (int) children.stream().filter(child -> child.status == result).count();
    }

    @Override
    Move begin() {
        successes = count(SUCCESS);
        failures = count(FAILURE);
        skipped = 0;
        return from(0);
    }

    private Move from(int first) {
        for (int child = first; child < children.size(); child++) {
            if (!children.get(child).status.isDone()) {
                return tick(child);
            }
        }
        if (skipped == children.size()) {
            return SKIPPED;
        } else if (waitsForAll && successes + failures + skipped == children.size()) {
            return finish(failures >= threshold("max_failures") ? FAILURE : SUCCESS);
        } else if (skipped > 0) {
            // What was skipped may not be the next time.
            tree.poll();
        }
        return RUNNING;
    }

    @Override
    Move after(int child, Status answer) {
        successes += answer == SUCCESS ? 1 : 0;
        failures += answer == FAILURE ? 1 : 0;
        skipped += answer == SKIPPED ? 1 : 0;
        if (!waitsForAll) {
            int needed = threshold("success_count");
            if (successes + (number("success_count") < 0 ? skipped : 0) >= needed) {
                return finish(SUCCESS);
            } else if (failures >= threshold("failure_count") || children.size() - failures < needed) {
                return finish(FAILURE);
            }
        }
        return from(child + 1);
    }
}
