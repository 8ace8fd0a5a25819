package merlin4j.executive.internal.tree;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.executive.Behaviour;
import merlin4j.executive.Check;
import merlin4j.executive.State;
import merlin4j.executive.internal.Behaviours;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.LoopGuard;
import merlin4j.executive.spi.Probe;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** One run of a tree. It is ticked whenever a leaf ends, and on a period if any of its nodes needs that. */
final class TreeRun implements Behaviours.Live {
    private static final Duration PERIOD = Duration.ofMillis(50);
    /** A loop that takes no time would hold the virtual clock still for ever, so it is made to wait for the period. */
    private static final int TICKS_PER_INSTANT = 100;

    /** The leaves that are to start, and how many halted ones have yet to stop. */
    final List<Leaves.Work> waiting = new ArrayList<>();

    int stopping;
    final Probe probe;
    private final String name;
    private final BodyContext scope;
    private final Run<String> run;
    private final List<TreeNode> nodes = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final TreeProgress progress;
    private final Map<TreeNode, LoopGuard> guards = new HashMap<>();
    private final TreeNode root;
    private final boolean polls;
    private Outcome<String> failure = new Aborted<>(Cause.CONDITION_UNMET, "the tree failed");
    private Subscription next = () -> {};
    private long id;
    private long instant = -1;
    private int ticksThisInstant;
    private boolean soon;

    TreeRun(String name, NodeDefinition top, BodyContext scope, Run<String> run) {
        this.name = name;
        this.scope = scope;
        this.run = run;
        probe = Probe.of(scope.components());
        progress = new TreeProgress(scope.checkpoint());
        root = build(top, progress.restore(new TreeBlackboard(scope, null, Map.of())), -1);
        polls = top.all().anyMatch(node -> node.kind() != null && node.kind().polls());
    }

    private TreeNode build(NodeDefinition blueprint, TreeBlackboard memory, int parent) {
        int index = nodes.size();
        List<TreeNode> children = new ArrayList<>();
        TreeNode node = make(new TreeNode.Slot(this, blueprint, memory, children, index));
        nodes.add(node);
        parents.add(parent);
        progress.restore(node, parent >= 0 && nodes.get(parent) instanceof Controls.Parallel);
        TreeBlackboard inner = blueprint.kind() == NodeKind.SUBTREE
                ? progress.restore(new TreeBlackboard(scope, memory, blueprint.ports()))
                : memory;
        blueprint.children().forEach(child -> children.add(build(child, inner, index)));
        return node;
    }

    private TreeNode make(TreeNode.Slot slot) {
        NodeKind kind = slot.blueprint().kind();
        if (kind == null) {
            State leaf = Objects.requireNonNull(slot.blueprint().leaf());
            return leaf instanceof Check check
                    ? new Leaves.Immediate(
                            slot,
                            node -> check.objection(scope.opaque().with(node.memory.arguments(node.blueprint.ports()))))
                    : new Leaves.Work(slot, leaf);
        }
        return switch (kind) {
            case SEQUENCE, SEQUENCE_WITH_MEMORY ->
                new Controls.InOrder(slot, TreeNode.SUCCESS, kind == NodeKind.SEQUENCE_WITH_MEMORY);
            case FALLBACK -> new Controls.InOrder(slot, TreeNode.FAILURE, false);
            case REACTIVE_SEQUENCE -> new Controls.Reactive(slot, TreeNode.SUCCESS);
            case REACTIVE_FALLBACK -> new Controls.Reactive(slot, TreeNode.FAILURE);
            case PARALLEL -> new Controls.Parallel(slot);
            case IF_THEN_ELSE -> new Controls.IfThenElse(slot);
            case RECOVERY -> new Controls.Recovery(slot);
            case PIPELINE -> new Controls.Pipeline(slot);
            case ROUND_ROBIN -> new Controls.RoundRobin(slot);
            case INVERTER -> new Decorators.Mapping(slot, TreeNode.FAILURE, TreeNode.SUCCESS);
            case FORCE_SUCCESS -> new Decorators.Mapping(slot, TreeNode.SUCCESS, TreeNode.SUCCESS);
            case FORCE_FAILURE -> new Decorators.Mapping(slot, TreeNode.FAILURE, TreeNode.FAILURE);
            case KEEP_RUNNING -> new Decorators.Mapping(slot, TreeNode.RUNNING, TreeNode.FAILURE);
            case SUBTREE -> new Decorators.Mapping(slot, TreeNode.SUCCESS, TreeNode.FAILURE);
            case REPEAT -> new Decorators.Loop(slot, TreeNode.SUCCESS, "num_cycles");
            case RETRY -> new Decorators.Loop(slot, TreeNode.FAILURE, "num_attempts");
            case TIMEOUT, DELAY -> new Decorators.Timed(slot, kind == NodeKind.TIMEOUT);
            case RATE -> new Decorators.Rate(slot);
            case ALWAYS_SUCCESS -> new Leaves.Immediate(slot, node -> Optional.empty());
            case ALWAYS_FAILURE -> new Leaves.Immediate(slot, node -> Optional.of(node.blueprint.name() + " failed"));
            case SET_BLACKBOARD ->
                new Leaves.Immediate(slot, node -> {
                    node.memory.set(
                            TreeBlackboard.key(Objects.requireNonNull(
                                    node.blueprint.ports().get("output_key"))),
                            node.port("value"));
                    return Optional.empty();
                });
        };
    }

    void start() {
        id = scope.components().behaviours().add(run, this);
        tick();
    }

    private void tick() {
        if (run.isCanceling()) {
            return;
        }
        next.close();
        soon = false;
        ticksThisInstant = instant == run.loop().nanos() ? ticksThisInstant + 1 : 0;
        instant = run.loop().nanos();
        if (ticksThisInstant > TICKS_PER_INSTANT) {
            next = run.after(PERIOD, this::tick);
            return;
        }
        Behaviour.Activity result = root.tick();
        if (result != TreeNode.RUNNING) {
            if (result == TreeNode.FAILURE) {
                // A tree that is tried again starts from its root, as its nodes do.
                progress.save();
            }
            run.end(result == TreeNode.SUCCESS ? new Succeeded<>(State.SUCCEEDED) : failure);
            return;
        }
        progress.save();
        while (stopping == 0 && !waiting.isEmpty()) {
            waiting.remove(0).begin();
        }
        if (soon || polls) {
            next = run.after(soon ? Duration.ZERO : PERIOD, this::tick);
        }
    }

    Running startLeaf(int index, State state, Map<String, String> arguments, Consumer<Outcome<String>> whenEnded) {
        return run.<String>start(
                leaf -> {
                    leaf.attach(new Behaviours.Host(id, () -> index));
                    leaf.start(
                            ComposedState.entering(
                                    state, scope.child(Integer.toString(index)).with(arguments)),
                            leaf::end);
                },
                outcome -> {
                    whenEnded.accept(outcome);
                    tick();
                });
    }

    void touched(TreeNode node) {
        progress.touched(node);
    }

    /** Drops the checkpoint of what the node had running. */
    void forget(TreeNode node) {
        scope.checkpoint().drop(Integer.toString(node.index));
    }

    /** Does {@code first} and ticks, once the node's countdown has run out. */
    Running countDown(TreeNode node, Function<BodyContext, Skill<Done>> countdown, Runnable first) {
        AtomicBoolean wanted = new AtomicBoolean(true);
        Running running = run.start(countdown.apply(scope.child(Integer.toString(node.index))), outcome -> {
            if (outcome.succeeded() && wanted.get()) {
                first.run();
                tick();
            }
        });
        return () -> {
            wanted.set(false);
            running.cancel();
        };
    }

    /** How long a loop without end waits before its next round. */
    Duration endlessRound(TreeNode loop) {
        return guards.computeIfAbsent(
                        loop,
                        unseen ->
                                new LoopGuard(scope.components(), loop.blueprint.name() + " in the tree " + name, run))
                .roundEnded();
    }

    void tickSoon() {
        soon = true;
    }

    Subscription tickAfter(Duration delay, Runnable first) {
        return run.after(delay, () -> {
            first.run();
            tick();
        });
    }

    double seconds() {
        return run.loop().seconds();
    }

    /** Notes why a node failed; if the tree fails, the last such reason is its own. */
    void blame(Cause cause, String explanation) {
        failure = new Aborted<>(cause, explanation);
    }

    void changed() {
        scope.components().behaviours().changed();
    }

    @Override
    public Behaviour describe(long own, long parent, int parentNode) {
        return new Behaviour(
                own,
                parent,
                parentNode,
                name,
                true,
                List.of(State.SUCCEEDED, State.ABORTED, State.CANCELED),
                IntStream.range(0, nodes.size())
                        .mapToObj(i -> new Behaviour.Item(
                                nodes.get(i).blueprint.name(), parents.get(i), Map.of(), nodes.get(i).shown))
                        .toList());
    }

    boolean isCanceling() {
        return run.isCanceling();
    }
}
