package merlin4j.executive.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import merlin4j.executive.Behaviour;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.Fields;

/** Keeps the state of a tree's nodes and of its subtrees' blackboards in a checkpoint. A node at rest takes no room. */
final class TreeProgress {
    private final Checkpoint checkpoint;
    private final Map<String, String> saved;
    private final Set<TreeNode> touched = new LinkedHashSet<>();

    /** The nodes whose parent tells by their result whether they have run. */
    private final Set<TreeNode> counted = new HashSet<>();

    private final List<TreeBlackboard> blackboards = new ArrayList<>();

    TreeProgress(Checkpoint checkpoint) {
        this.checkpoint = checkpoint;
        saved = Fields.read(checkpoint.value());
    }

    /** Gives the node the state that it had, if any. */
    void restore(TreeNode node, boolean resultCounts) {
        if (resultCounts) {
            counted.add(node);
        }
        String state = saved.get(Integer.toString(node.index));
        if (state != null) {
            String[] words = state.split(" ", -1);
            node.status = Behaviour.Activity.valueOf(words[0]);
            node.shown = node.status;
            node.recall(Arrays.stream(words).skip(1).mapToLong(Long::parseLong).toArray());
        }
    }

    TreeBlackboard restore(TreeBlackboard blackboard) {
        blackboard.own().putAll(Fields.read(saved.getOrDefault("b" + blackboards.size(), "")));
        blackboards.add(blackboard);
        return blackboard;
    }

    void touched(TreeNode node) {
        touched.add(node);
    }

    void save() {
        for (TreeNode node : touched) {
            long[] numbers = node.remembered();
            boolean matters = node.status == TreeNode.RUNNING
                    || (node.status != TreeNode.IDLE && counted.contains(node))
                    || LongStream.of(numbers).anyMatch(number -> number != 0);
            put(
                    Integer.toString(node.index),
                    matters
                            ? node.status
                                    + LongStream.of(numbers)
                                            .mapToObj(number -> " " + number)
                                            .collect(Collectors.joining())
                            : "");
        }
        touched.clear();
        for (int i = 0; i < blackboards.size(); i++) {
            put("b" + i, Fields.write(blackboards.get(i).own()));
        }
        checkpoint.set(Fields.write(saved));
    }

    private void put(String key, String text) {
        saved.compute(key, (same, old) -> text.isEmpty() ? null : text);
    }
}
