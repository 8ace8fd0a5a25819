package merlin4j.executive.internal.tree;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import merlin4j.executive.Behaviour;
import merlin4j.executive.State;
import merlin4j.executive.internal.Behaviours;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Checkpoint;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.LoopGuard;
import merlin4j.executive.spi.Probe;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import org.jspecify.annotations.Nullable;

/** One run of a tree. It is ticked whenever a leaf ends, and on a period while any of its nodes needs that. */
final class TreeRun implements Behaviours.Live {
    private static final Duration PERIOD = Duration.ofMillis(50);

    /** A loop that takes no time would hold the virtual clock still, or a tree around it, so after so many it must wait. */
    private static final int TICKS_IN_A_ROW = 100;

    private static final Duration BREATH = Duration.ofMillis(1);

    private final String name;
    private final BodyContext scope;
    private final Run<String> run;
    private final Probe probe;
    private final List<TreeNode> nodes = new ArrayList<>();
    private final TreeProgress progress;
    private final Map<TreeNode, LoopGuard> guards = new HashMap<>();
    private final TreeNode root;

    /** The leaves that are to start once every halted one has stopped. */
    private final Set<StateLeaf> deferred = new LinkedHashSet<>();

    /** The guards that have given their last answer, and ask again meanwhile. */
    private final Set<StateLeaf> asking = new LinkedHashSet<>();

    /** The leaves that ended during the tick, and may need another. */
    private final List<StateLeaf> endedMeanwhile = new ArrayList<>();

    /** What timers have brought. It waits for the next tick, since it must not change the nodes during one. */
    private final List<Runnable> due = new ArrayList<>();

    private Outcome<String> failure = new Aborted<>(Cause.CONDITION_UNMET, "the tree failed");
    private @Nullable Tick tick;
    private Subscription next = () -> {};
    private long id;
    private long ticks;
    private long instant = -1;
    private int ticksInARow;
    private int stopping;
    private boolean requested;
    private boolean soon;
    private boolean polls;

    TreeRun(TreeDefinition definition, String shape, BodyContext scope, Run<String> run) {
        name = definition.name();
        this.scope = scope;
        this.run = run;
        probe = Probe.of(scope.components());
        progress = new TreeProgress(scope.checkpoint(), shape);
        root = build(
                definition.top(),
                new TreeBlackboard(scope, Scope.top(definition.distinct()), progress.entries()),
                null);
    }

    private TreeNode build(NodeDefinition blueprint, TreeBlackboard memory, @Nullable TreeNode parent) {
        List<TreeNode> children = new ArrayList<>();
        TreeNode node = Nodes.make(new TreeNode.Slot(this, blueprint, memory, parent, children, nodes.size()));
        nodes.add(node);
        progress.restore(node);
        TreeBlackboard inner = blueprint.kind() == NodeKind.SUBTREE ? memory.inside(blueprint, node.index) : memory;
        blueprint.children().forEach(child -> children.add(build(child, inner, node)));
        return node;
    }

    void start() {
        id = scope.components().behaviours().add(run, this);
        run.onEnd(() -> {
            if (run.isCanceling()) {
                runHaltScripts(root);
            }
        });
        beginTick();
    }

    /** A cancel leaves the nodes as they are, since the tree may be taken up again. */
    private void runHaltScripts(TreeNode node) {
        node.children.forEach(this::runHaltScripts);
        try {
            if (node.status == Status.RUNNING) {
                node.run(Hook.ON_HALTED);
            }
        } catch (AbortException e) {
            warn(String.valueOf(e.getMessage()));
        }
    }

    /** All that happens at one moment is seen by one tick. */
    private void requestTick() {
        if (!requested && tick == null) {
            requested = true;
            whenSettled(this::beginTick);
        }
    }

    private void beginTick() {
        next.close();
        requested = false;
        ticksInARow = soon || instant == run.loop().nanos() ? ticksInARow + 1 : 0;
        instant = run.loop().nanos();
        soon = false;
        if (ticksInARow > TICKS_IN_A_ROW) {
            next = run.after(run.loop().isVirtual() ? PERIOD : BREATH, this::requestTick);
            return;
        }
        ticks++;
        polls = false;
        tick = new Tick(root);
        due.forEach(Runnable::run);
        due.clear();
        proceed();
    }

    private void proceed() {
        if (!run.isCanceling()) {
            Objects.requireNonNull(tick).proceed().ifPresent(this::endTick);
        }
    }

    private void endTick(Status answer) {
        tick = null;
        if (answer == Status.SUCCESS) {
            run.end(new Succeeded<>(State.SUCCEEDED));
            return;
        } else if (answer != Status.RUNNING) {
            if (answer == Status.SKIPPED) {
                root.halt();
                blame(Cause.CONDITION_UNMET, root.blueprint.name() + " was skipped, and with it the whole tree");
            }
            progress.startOver(nodes);
            run.end(failure);
            return;
        }
        asking.removeIf(StateLeaf::stopAskingIfPassedOver);
        progress.save();
        startDeferred();
        soon |= !due.isEmpty() || endedMeanwhile.stream().anyMatch(StateLeaf::hasNews);
        endedMeanwhile.clear();
        if (soon || polls) {
            next = run.after(soon ? Duration.ZERO : PERIOD, this::requestTick);
        }
    }

    private void startDeferred() {
        if (stopping == 0 && tick == null) {
            List<StateLeaf> leaves = List.copyOf(deferred);
            deferred.clear();
            leaves.forEach(StateLeaf::startLate);
        }
    }

    void whenSettled(Runnable task) {
        run.whenSettled(() -> {
            if (!run.isCanceling()) {
                task.run();
            }
        });
    }

    /** Holds the tick until the event loop has done all that takes no time. */
    Move hold(Supplier<Move> then) {
        whenSettled(this::proceed);
        return new Move.Hold(then);
    }

    /** {@code ports} makes the leaf's context; what it throws fails the leaf. */
    Running startLeaf(
            TreeNode leaf,
            State state,
            boolean keepsProgress,
            UnaryOperator<BodyContext> ports,
            Consumer<Outcome<String>> whenEnded) {
        BodyContext context = keepsProgress ? contextOf(leaf) : scope.at(Checkpoint.NONE);
        return run.<String>start(
                host -> {
                    host.attach(new Behaviours.Host(id, () -> leaf.index));
                    host.start(ComposedState.entering(state, ports.apply(context)), host::end);
                },
                whenEnded);
    }

    /** The tree's place goes with the node's first change, or a crash could leave the node's progress beneath the place before it. */
    private BodyContext contextOf(TreeNode node) {
        progress.touched(node);
        progress.stage();
        return scope.child(Integer.toString(node.index));
    }

    void tickFor(StateLeaf ended) {
        if (tick == null) {
            requestTick();
        } else {
            endedMeanwhile.add(ended);
        }
    }

    void defer(StateLeaf leaf) {
        deferred.add(leaf);
    }

    boolean isDeferring(StateLeaf leaf) {
        return deferred.contains(leaf);
    }

    void withdraw(StateLeaf leaf) {
        deferred.remove(leaf);
    }

    void asksMeanwhile(StateLeaf guard) {
        asking.add(guard);
    }

    void stopping() {
        stopping++;
    }

    void stopped() {
        stopping--;
        startDeferred();
    }

    boolean isStopping() {
        return stopping > 0;
    }

    boolean hasBegunIrreversible(TreeNode leaf) {
        return scope.checkpoint().child(leaf.index).hasBegunIrreversible();
    }

    void cleanUpWith(TreeNode node) {
        if (tick != null) {
            tick.cleanUpWith(node);
        }
    }

    boolean isCleaningUp() {
        return tick != null && tick.isCleaningUp();
    }

    void reached(TreeNode node) {
        progress.touched(node);
        probe.reached(node.blueprint.landmark());
    }

    void touched(TreeNode node) {
        progress.touched(node);
    }

    void forget(TreeNode node) {
        progress.forget(node);
    }

    /** Does {@code first} and ticks, once the node's countdown has run out. */
    Running countDown(TreeNode node, Function<BodyContext, Skill<Done>> countdown, Runnable first) {
        AtomicBoolean wanted = new AtomicBoolean(true);
        Running running = run.start(countdown.apply(contextOf(node)), outcome -> {
            if (outcome.succeeded() && wanted.get()) {
                tickWith(() -> {
                    if (wanted.get()) {
                        first.run();
                    }
                });
            }
        });
        return () -> {
            wanted.set(false);
            running.cancel();
        };
    }

    Subscription tickAfter(Duration delay, Runnable first) {
        return run.after(delay, () -> tickWith(first));
    }

    private void tickWith(Runnable first) {
        due.add(first);
        requestTick();
    }

    /** How long a loop without end waits before its next round. */
    Duration endlessRound(TreeNode loop) {
        return guards.computeIfAbsent(
                        loop,
                        unseen ->
                                new LoopGuard(scope.components(), loop.blueprint.name() + " in the tree " + name, run))
                .roundEnded();
    }

    /** The answer of a node that wants the next tick at once. */
    Status runningUntilNextTick() {
        soon = true;
        return Status.RUNNING;
    }

    /** Asks for the next tick within the period. */
    void poll() {
        polls = true;
    }

    /** The number of the present tick, or of the last. */
    long ticks() {
        return ticks;
    }

    double seconds() {
        return run.loop().seconds();
    }

    BodyContext scope() {
        return scope;
    }

    /** What tells it from other trees that run beside it, and stays the same after a restart. */
    String identity() {
        return "tree " + name + " of " + scope.source() + " " + scope.aliases().hashCode() + " "
                + scope.checkpoint().path();
    }

    /** Notes why a node failed; if the tree fails, the last such reason is its own. */
    void blame(Cause cause, String explanation) {
        failure = new Aborted<>(cause, Entries.inUsersWords(explanation));
    }

    /** Gives a way back to the present reason, for a node that goes on to do something else. */
    Runnable blameAsNow() {
        Outcome<String> present = failure;
        return () -> failure = present;
    }

    void warn(String text) {
        scope.components().warnOnce("in the tree " + name + ", " + text);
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
                nodes.stream()
                        .map(node -> new Behaviour.Item(
                                node.blueprint.name(),
                                node.parent == null ? -1 : node.parent.index,
                                Map.of(),
                                node.shown))
                        .toList());
    }
}
