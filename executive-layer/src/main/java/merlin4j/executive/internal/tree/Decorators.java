package merlin4j.executive.internal.tree;

import merlin4j.executive.internal.tree.script.Value;
import merlin4j.reactive.Cause;

/** The nodes with one child that neither loop nor keep time. */
final class Decorators {
    private Decorators() {}

    /** Gives its child's result another meaning. */
    static final class Mapping extends TreeNode {
        private final Status onSuccess;
        private final Status onFailure;

        Mapping(Slot slot, Status onSuccess, Status onFailure) {
            super(slot);
            this.onSuccess = onSuccess;
            this.onFailure = onFailure;
        }

        @Override
        Move begin() {
            return tick(0);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == SUCCESS && onSuccess == FAILURE) {
                return fail(blueprint.name() + " failed, since "
                        + children.get(0).blueprint.name() + " succeeded");
            } else if (answer == SKIPPED && onSuccess == RUNNING) {
                return RUNNING;
            } else if (answer == SUCCESS && onSuccess == RUNNING) {
                renew();
            }
            return answer.isDone() ? finish(answer == SUCCESS ? onSuccess : onFailure) : answer;
        }
    }

    /** Once its child has ended, it is never run again in this run of the tree. */
    static final class RunOnce extends TreeNode {
        private Status result = IDLE;

        RunOnce(Slot slot) {
            super(slot);
        }

        @Override
        long[] remembered() {
            return new long[] {bit(result == SUCCESS), bit(result == FAILURE)};
        }

        @Override
        void recall(long[] numbers) {
            result = numbers[0] == 1 ? SUCCESS : numbers[1] == 1 ? FAILURE : IDLE;
        }

        @Override
        Move begin() {
            return result == IDLE ? tick(0) : flag("then_skip") ? SKIPPED : result;
        }

        @Override
        Move after(int child, Status answer) {
            result = answer.isDone() ? answer : result;
            return super.after(child, answer);
        }
    }

    /** A node that decides whether its child may start, and then lets it run to its end. */
    abstract static class Gate extends TreeNode {
        private boolean open;

        Gate(Slot slot) {
            super(slot);
        }

        abstract boolean opens();

        /** Its answer when it does not open. */
        abstract Status refusal();

        @Override
        long[] remembered() {
            return new long[] {bit(open)};
        }

        @Override
        void recall(long[] numbers) {
            open = numbers[0] == 1;
        }

        @Override
        Move begin() {
            open = open || opens();
            return open ? consult(0) : refusal();
        }

        @Override
        Move after(int child, Status answer) {
            open = answer == RUNNING;
            return super.after(child, answer);
        }

        @Override
        void reset() {
            open = false;
        }
    }

    static final class Precondition extends Gate {
        Precondition(Slot slot) {
            super(slot);
        }

        @Override
        boolean opens() {
            return script("if").holds(scriptScope());
        }

        @Override
        Status refusal() {
            Status otherwise = statusIn("else");
            if (otherwise == FAILURE) {
                tree.blame(Cause.CONDITION_UNMET, script("if") + " does not hold");
            } else if (otherwise == RUNNING) {
                tree.poll();
            }
            return otherwise;
        }
    }

    /** SkipUnlessUpdated and WaitValueUpdate. */
    static final class Updated extends Gate {
        private final Status ifUnchanged;
        private final EntryWatch watch;

        Updated(Slot slot, Status ifUnchanged) {
            super(slot);
            this.ifUnchanged = ifUnchanged;
            watch = new EntryWatch(slot);
        }

        @Override
        boolean opens() {
            return watch.wasUpdated();
        }

        @Override
        Status refusal() {
            if (ifUnchanged == RUNNING) {
                tree.poll();
            }
            return ifUnchanged;
        }
    }

    /** Version 3's: runs its child for as long as two values are the same. */
    static final class BlackboardCheck extends TreeNode {
        private final boolean asText;

        BlackboardCheck(Slot slot, boolean asText) {
            super(slot);
            this.asText = asText;
        }

        @Override
        Move begin() {
            boolean same = find("value_A")
                    .flatMap(first -> find("value_B")
                            .filter(second -> asText
                                    ? first.equals(second)
                                    : Value.spelled(first).isSameAs(Value.spelled(second))))
                    .isPresent();
            if (same) {
                return tick(0);
            }
            Status otherwise = statusIn("return_on_mismatch");
            return otherwise == FAILURE ? fail(blueprint.name() + ": the two values differ") : finish(otherwise);
        }
    }
}
