package merlin4j.executive.internal.tree;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;

/** Nav2's nodes with one child. */
final class Nav2Decorators {
    /** A tick that falls on the end of a period counts as after it. */
    private static final double ROUNDING = 1e-9;

    private Nav2Decorators() {}

    /** The goal and the goals as one text, from the node's ports or else from the entries of those names. */
    private static String goalOf(TreeNode node) {
        return Stream.of("goal", "goals")
                .map(name -> node.find(name).or(() -> node.memory.get(name)).orElse(""))
                .toList()
                .toString();
    }

    /** Whether the goal is another than when the node last asked. */
    private static boolean goalChanged(TreeNode node) {
        String note = "goal " + node.index;
        Optional<String> last = node.memory.note(note);
        node.memory.note(note, goalOf(node));
        return !last.equals(node.memory.note(note));
    }

    /** Ticks its child at once, and after that only when it is due; meanwhile it counts as running. */
    abstract static class Throttle extends TreeNode {
        /** What it measures from. */
        final double[] mark = new double[2];

        Throttle(Slot slot) {
            super(slot);
        }

        abstract boolean isDue();

        /** Called when it begins, and whenever its child succeeds. */
        abstract void restart();

        @Override
        long[] remembered() {
            return new long[] {Double.doubleToLongBits(mark[0]), Double.doubleToLongBits(mark[1])};
        }

        @Override
        void recall(long[] numbers) {
            mark[0] = Double.longBitsToDouble(numbers[0]);
            mark[1] = Double.longBitsToDouble(numbers[1]);
        }

        @Override
        Move begin() {
            if (status == IDLE) {
                restart();
            }
            return isDue() || status == IDLE || children.get(0).status == RUNNING ? tick(0) : RUNNING;
        }

        @Override
        Move after(int child, Status answer) {
            if (answer == SUCCESS) {
                restart();
            }
            return super.after(child, answer);
        }

        Optional<Navigator> base() {
            return tree.scope().components().navigator();
        }
    }

    static final class Rate extends Throttle {
        Rate(Slot slot) {
            super(slot);
        }

        @Override
        boolean isDue() {
            return tree.seconds() - mark[0] >= 1 / number("hz") - ROUNDING;
        }

        @Override
        void restart() {
            mark[0] = tree.seconds();
        }
    }

    /** Due when the robot is so far, in a straight line, from where the child last succeeded. */
    static final class Distance extends Throttle {
        Distance(Slot slot) {
            super(slot);
        }

        private Pose pose() {
            return base().map(Navigator::pose).orElse(new Pose(0, 0, 0));
        }

        @Override
        boolean isDue() {
            return pose().distanceTo(new Pose(mark[0], mark[1], 0)) >= number("distance") - ROUNDING;
        }

        @Override
        void restart() {
            mark[0] = pose().x();
            mark[1] = pose().y();
        }
    }

    /** Due at a rate that grows with the robot's speed. Its marks are when the period began, and its length. */
    static final class Speed extends Throttle {
        private double odometer = Double.NaN;

        Speed(Slot slot) {
            super(slot);
        }

        @Override
        boolean isDue() {
            double elapsed = tree.seconds() - mark[0];
            double driven = base().map(Navigator::odometer).orElse(0.0);
            boolean changed = goalChanged(this);
            if (!changed && status != IDLE && elapsed < mark[1] - ROUNDING) {
                return false;
            }
            double share =
                    ((driven - odometer) / elapsed - number("min_speed")) / (number("max_speed") - number("min_speed"));
            share = changed || status == IDLE || Double.isNaN(share) ? 1 : Math.max(0, Math.min(1, share));
            odometer = driven;
            mark[0] = tree.seconds();
            mark[1] = 1 / (number("min_rate") + share * (number("max_rate") - number("min_rate")));
            return true;
        }

        @Override
        void restart() {
            // Its period runs from one tick of the child to the next, whatever that answers.
        }
    }

    static final class GoalUpdated extends Throttle {
        GoalUpdated(Slot slot) {
            super(slot);
        }

        @Override
        boolean isDue() {
            return goalChanged(this);
        }

        @Override
        void restart() {
            // It goes by the goal that it last saw.
        }
    }

    /** Hands its inputs on as its outputs at each tick, so that its child follows whatever changes them. */
    static final class GoalUpdater extends TreeNode {
        GoalUpdater(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            for (String name : List.of("goal", "goals")) {
                find("input_" + name)
                        .ifPresent(goal -> keyOf("output_" + name).ifPresent(key -> memory.set(key, goal)));
            }
            return consult(0);
        }
    }

    /** Runs its child once, and then fails until its parent has reset it. */
    static final class SingleTrigger extends Sequences.Stepping {
        SingleTrigger(Slot slot) {
            super(slot);
        }

        @Override
        Move begin() {
            current = status == IDLE ? 0 : current;
            return current == 0 ? tick(0) : FAILURE;
        }

        @Override
        Move after(int child, Status answer) {
            Move move = super.after(child, answer);
            current = answer.isDone() ? 1 : 0;
            return move;
        }
    }

    /** Runs its child when a path that was nearly done grows much longer. A path is known by its length in metres. */
    static final class PathLonger extends TreeNode {
        private final String note;

        PathLonger(Slot slot) {
            super(slot);
            note = "path " + slot.index();
        }

        private static double length(Optional<String> path) {
            return path.map(text -> Quantities.number(text.strip()))
                    .orElse(OptionalDouble.empty())
                    .orElse(Double.NaN);
        }

        @Override
        Move begin() {
            double before = length(memory.note(note));
            if (!goalChanged(this)
                    && before < number("prox_len")
                    && length(find("path")) > number("length_factor") * before) {
                return tick(0);
            }
            return after(0, SUCCESS);
        }

        @Override
        Move after(int child, Status answer) {
            if (answer.isDone()) {
                memory.note(note, find("path").orElse(""));
            }
            return super.after(child, answer);
        }
    }
}
