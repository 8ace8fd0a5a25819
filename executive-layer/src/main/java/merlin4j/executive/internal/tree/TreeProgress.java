package merlin4j.executive.internal.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.Fields;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Keeps the state of a tree's nodes and of its subtrees' blackboards in a checkpoint. A node at rest takes no room. */
final class TreeProgress {
    private static final String SHAPE = "shape";
    private static final String ENTRIES = "entries";

    private final Checkpoint checkpoint;
    private final Map<String, String> saved;
    private final Map<String, String> entries;
    private final Set<TreeNode> touched = new LinkedHashSet<>();
    private final Set<TreeNode> forgotten = new HashSet<>();
    private String stored;

    /** Nodes are known by their index, so the progress of a tree of another {@code shape} means nothing here. */
    TreeProgress(Checkpoint checkpoint, String shape) {
        this.checkpoint = checkpoint;
        saved = Fields.read(checkpoint.value());
        if (!saved.isEmpty() && !shape.equals(saved.get(SHAPE))) {
            if (checkpoint.isPastIrreversible()) {
                throw new AbortException(
                        Cause.ERROR, "the tree was changed after it had done something that must not be done twice");
            }
            checkpoint.moveTo("");
            saved.clear();
        }
        stored = checkpoint.value();
        saved.put(SHAPE, shape);
        entries = new HashMap<>(Fields.read(saved.getOrDefault(ENTRIES, "")));
    }

    /** What the blackboards hold, apart from the robot's own. Changing the map changes them. */
    Map<String, String> entries() {
        return entries;
    }

    /** Gives the node the state that it had, if any. */
    void restore(TreeNode node) {
        String state = saved.get(Integer.toString(node.index));
        if (state != null) {
            String[] words = state.split(" ", -1);
            node.status = Status.valueOf(words[0]);
            node.dormant = node.status == Status.RUNNING;
            node.show(node.status);
            node.recall(Arrays.stream(words).skip(1).mapToLong(Long::parseLong).toArray());
        }
    }

    void touched(TreeNode node) {
        touched.add(node);
    }

    /** Drops the checkpoint of what the node had running. That waits for {@link #save}, so that the two are stored as one. */
    void forget(TreeNode node) {
        forgotten.add(node);
    }

    /** A tree that has failed is tried again as a new one, but for what tells how much that is irreversible has been done. */
    void startOver(List<TreeNode> nodes) {
        touched.clear();
        for (TreeNode node : nodes) {
            node.status = Status.IDLE;
            put(Integer.toString(node.index), node.countsActs() ? stateOf(node) : "");
        }
        if (!nodes.get(0).blueprint.isIrreversible()) {
            entries.clear();
        }
        save();
    }

    /** Stores the tree's state, if it differs from that after the last tick. */
    void save() {
        String state = stage();
        checkpoint.stage(stored);
        checkpoint.set(state);
        stored = state;
    }

    /** Has the state in the middle of a tick stored with whatever is stored next. */
    String stage() {
        forgotten.forEach(node -> checkpoint.drop(Integer.toString(node.index)));
        forgotten.clear();
        touched.forEach(node -> put(Integer.toString(node.index), stateOf(node)));
        touched.clear();
        put(ENTRIES, Fields.write(entries));
        checkpoint.stage(Fields.write(saved));
        return checkpoint.value();
    }

    private static String stateOf(TreeNode node) {
        long[] numbers = node.remembered();
        boolean matters = node.status == Status.RUNNING
                || (node.status.isDone() && node.parent instanceof Parallel)
                || LongStream.of(numbers).anyMatch(number -> number != 0);
        return matters
                ? node.status
                        + LongStream.of(numbers)
                                .mapToObj(number -> " " + number)
                                .collect(Collectors.joining())
                : "";
    }

    private void put(String key, String text) {
        saved.compute(key, (same, old) -> text.isEmpty() ? null : text);
    }
}
