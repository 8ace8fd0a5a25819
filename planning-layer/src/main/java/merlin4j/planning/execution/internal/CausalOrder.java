package merlin4j.planning.execution.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.pddl.Plan;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Footprint;
import merlin4j.pddl.spi.Happening;
import merlin4j.pddl.spi.Happening.StepEnd;
import merlin4j.pddl.spi.Happening.StepStart;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a partial order of the starts and ends of its steps. Only happenings that interfere are ordered, so a slow
 * step delays nothing but what depends on it. A simple action has a start and an end too, since its body takes time.
 */
final class CausalOrder {

    /** A start, an end, or a timed literal. */
    static final class Node {
        final Happening happening;
        final @Nullable BoundStep step;
        final boolean isEnd;
        /** Everything that must have happened first. */
        final Set<Node> after = new LinkedHashSet<>();
        /** For a start: how long after certain other nodes it may be, if its end is to come late enough. */
        final Map<Node, Double> anchors = new LinkedHashMap<>();

        private final Footprint footprint;
        private int rank;

        private Node(Happening happening, @Nullable BoundStep step, boolean isEnd, Evaluator evaluator) {
            this.happening = happening;
            this.step = step;
            this.isEnd = isEnd;
            footprint = Footprint.of(evaluator, happening);
        }

        /** Simultaneous happenings differ only in over-all conditions, which start after and end before their writers. */
        private boolean mustPrecede(Node other) {
            boolean opens = other.happening instanceof StepStart && footprint.disturbs(other.footprint);
            return opens || (happening instanceof StepEnd && other.footprint.disturbs(footprint));
        }
    }

    /** In an order that respects every dependency. */
    final List<Node> nodes = new ArrayList<>();

    final List<BoundStep> steps;
    private final Node[] starts;
    private final Node[] ends;
    private final Map<Object, Touches> touches = new HashMap<>();
    private final Map<Node, Node> lastDisturbance = new LinkedHashMap<>();

    /** Who last touched one key: the present run of commuting touches, the run before it, and its holders. */
    private static final class Touches {
        Footprint.Access access = Footprint.Access.EXCLUSIVE;
        List<Node> run = new ArrayList<>();
        List<Node> runBefore = List.of();
    }

    CausalOrder(Evaluator evaluator, Plan plan, List<TimedLiteral> literals) {
        steps = BoundStep.bind(evaluator, plan);
        starts = new Node[steps.size()];
        ends = new Node[steps.size()];
        for (List<Happening> moment : Happening.moments(steps, literals)) {
            List<Node> waiting = new ArrayList<>();
            for (Happening happening : moment) {
                BoundStep step = happening instanceof StepStart start
                        ? start.step()
                        : happening instanceof StepEnd end ? end.step() : null;
                waiting.add(new Node(happening, step, happening instanceof StepEnd, evaluator));
            }
            while (!waiting.isEmpty()) {
                Node next = waiting.stream()
                        .filter(node ->
                                waiting.stream().noneMatch(other -> !other.equals(node) && other.mustPrecede(node)))
                        .findFirst()
                        .orElse(waiting.get(0));
                waiting.remove(next);
                append(next);
                if (next.step != null && !next.step.isDurative()) {
                    append(new Node(next.happening, next.step, true, evaluator));
                }
            }
        }
        steps.stream().filter(BoundStep::isDurative).forEach(this::anchor);
    }

    Node start(BoundStep step) {
        return starts[step.index()];
    }

    Node end(BoundStep step) {
        return ends[step.index()];
    }

    private void append(Node node) {
        node.rank = nodes.size();
        nodes.add(node);
        Map<Object, Footprint.Access> accesses = new LinkedHashMap<>(node.footprint.accesses());
        node.footprint
                .held()
                .forEach(key -> accesses.merge(
                        key, Footprint.Access.READ, (own, read) -> own == read ? own : Footprint.Access.EXCLUSIVE));
        accesses.forEach((key, access) -> {
            Touches earlier = touches.computeIfAbsent(key, unseen -> new Touches());
            if (!access.commutesWith(earlier.access)) {
                earlier.runBefore = earlier.run;
                earlier.run = new ArrayList<>();
                earlier.access = access;
            }
            node.after.addAll(earlier.runBefore);
            earlier.run.add(node);
        });
        // What touches an open step's over-all condition keeps its order, since only that order was validated.
        for (Map.Entry<Node, Node> open : lastDisturbance.entrySet()) {
            if (node.footprint.disturbs(open.getKey().footprint)) {
                node.after.add(open.setValue(node));
            }
        }
        if (node.step != null && node.isEnd) {
            ends[node.step.index()] = node;
            node.after.add(start(node.step));
            lastDisturbance.remove(start(node.step));
        } else if (node.step != null) {
            starts[node.step.index()] = node;
            lastDisturbance.put(node, node);
        }
    }

    /**
     * A match must not be struck long before the work that it lights. So the step's start is tied to the earlier nodes
     * that its end waits for, by the planned length of the chain between them.
     */
    private void anchor(BoundStep step) {
        Node start = start(step);
        Map<Node, Double> chain = new HashMap<>(Map.of(end(step), 0.0));
        for (int rank = end(step).rank; rank > start.rank; rank--) {
            Node node = nodes.get(rank);
            Double behind = chain.get(node);
            if (behind != null && node.step == null) {
                start.anchors.merge(node, behind - step.step().duration(), Math::max);
            } else if (behind != null) {
                for (Node earlier : node.after) {
                    boolean sameStep = earlier.step != null && earlier.step.equals(node.step);
                    chain.merge(
                            earlier,
                            behind + (sameStep ? node.happening.time() - earlier.happening.time() : 0),
                            Math::max);
                }
            }
        }
        chain.keySet().stream()
                .filter(node -> node.rank < start.rank)
                .sorted(Comparator.comparingInt(node -> node.rank))
                .forEach(node -> start.anchors.put(
                        node, chain.getOrDefault(node, 0.0) - step.step().duration()));
    }
}
