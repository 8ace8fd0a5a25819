package merlin4j.executive.internal.tree;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import merlin4j.executive.Behaviour;
import merlin4j.executive.internal.tree.script.Script;
import merlin4j.executive.spi.TreePort;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import org.jspecify.annotations.Nullable;

/** One node of a running tree. Its status lasts until it is ticked again or halted. */
abstract class TreeNode {
    static final Status IDLE = Status.IDLE;
    static final Status RUNNING = Status.RUNNING;
    static final Status SUCCESS = Status.SUCCESS;
    static final Status FAILURE = Status.FAILURE;
    static final Status SKIPPED = Status.SKIPPED;

    /** What a node is made from. {@code index} counts all the nodes of the tree. */
    record Slot(
            TreeRun tree,
            NodeDefinition blueprint,
            TreeBlackboard memory,
            @Nullable TreeNode parent,
            List<TreeNode> children,
            int index) {}

    final TreeRun tree;
    final NodeDefinition blueprint;
    final TreeBlackboard memory;
    final @Nullable TreeNode parent;
    final List<TreeNode> children;
    final int index;

    /** Among its parent's children. */
    final int position;

    Status status = IDLE;

    /** As {@code status}, but a result stays on show after the node has been reset. */
    Behaviour.Activity shown = Behaviour.Activity.IDLE;

    /** The number of the tick in which it last began to run. */
    long startedIn;

    /** Whether it ran when an earlier run of the tree was cut off, and has not been reached since. */
    boolean dormant;

    /** The number of the tick in which a guard before it was still asking for the first time. */
    long sparedIn;

    TreeNode(Slot slot) {
        tree = slot.tree();
        blueprint = slot.blueprint();
        memory = slot.memory();
        parent = slot.parent();
        children = slot.children();
        index = slot.index();
        position = parent == null ? 0 : parent.children.size();
    }

    /** Its first move in a tick. */
    abstract Move begin();

    /** Its next move, once this child has answered. */
    Move after(int child, Status answer) {
        return answer.isDone() ? finish(answer) : answer;
    }

    /** Forgets where it was. */
    void reset() {}

    /** Called when it is halted while it runs. */
    void stop() {
        reset();
        haltChildren();
    }

    /** The running child that it would halt for this one's sake, if it ticks this one again and again to watch over it. */
    Optional<TreeNode> watchedOverBy(int child) {
        return Optional.empty();
    }

    /** What it must remember, beyond its status, to go on in another process. */
    long[] remembered() {
        return new long[0];
    }

    /** Takes back what {@link #remembered} gave. */
    void recall(long[] numbers) {}

    final Move enter() {
        tree.reached(this);
        if (status == IDLE) {
            if (holds(Hook.FAILURE_IF, false)) {
                tree.blame(
                        Cause.CONDITION_UNMET,
                        blueprint.name() + " failed, since " + script(Hook.FAILURE_IF.attribute));
                return FAILURE;
            } else if (holds(Hook.SUCCESS_IF, false)) {
                return SUCCESS;
            } else if (holds(Hook.SKIP_IF, false)) {
                return SKIPPED;
            }
        }
        if (!status.isDone() && !holds(Hook.WHILE, true)) {
            halt();
            return SKIPPED;
        }
        startedIn = status == RUNNING ? startedIn : tree.ticks();
        Move first = begin();
        dormant = false;
        return first;
    }

    /** As in BehaviorTree.CPP, to be skipped leaves the status as it was. */
    final void leave(Status answer) {
        if (answer.isDone()) {
            run(answer == SUCCESS ? Hook.ON_SUCCESS : Hook.ON_FAILURE);
            run(Hook.POST);
        } else if (answer == RUNNING && blueprint.polls()) {
            tree.poll();
        }
        tree.touched(this);
        status = answer == SKIPPED ? status : answer;
        show(answer);
    }

    /** Stops it if it runs, and in any case leaves it idle. */
    final void halt() {
        if (status != IDLE) {
            tree.touched(this);
        }
        if (status == RUNNING) {
            stop();
            show(IDLE);
            run(Hook.ON_HALTED);
        }
        status = IDLE;
        dormant = false;
    }

    /** A loop above begins a new round, in which what is irreversible may be done anew. */
    void renew() {
        children.forEach(TreeNode::renew);
    }

    /** Whether what it remembers outlasts a failure of the tree, since it counts what must not be done twice. */
    boolean countsActs() {
        return false;
    }

    private boolean holds(Hook hook, boolean ifAbsent) {
        Script script = blueprint.scripts().get(hook.attribute);
        return script == null ? ifAbsent : script.holds(scriptScope());
    }

    final void run(Hook hook) {
        Script script = blueprint.scripts().get(hook.attribute);
        if (script != null) {
            script.run(scriptScope());
        }
    }

    final Script script(String port) {
        return Objects.requireNonNull(blueprint.scripts().get(port));
    }

    final Script.Scope scriptScope() {
        return new ScriptScope(memory, tree.scope());
    }

    final void show(Status now) {
        Behaviour.Activity activity = now == SKIPPED ? Behaviour.Activity.IDLE : Behaviour.Activity.valueOf(now.name());
        if (shown != activity) {
            shown = activity;
            tree.changed();
        }
    }

    /** Ticks a child, and counts as running from then on. */
    final Move tick(int child) {
        tree.touched(this);
        status = RUNNING;
        return consult(child);
    }

    /** Ticks a child, and leaves the status to what follows from that. */
    final Move consult(int child) {
        return new Move.Descend(children.get(child));
    }

    final void haltChildren() {
        children.forEach(TreeNode::halt);
    }

    /** Ends this round with a result. */
    final Status finish(Status result) {
        haltChildren();
        reset();
        return result;
    }

    final Status fail(String why) {
        tree.blame(Cause.CONDITION_UNMET, why);
        return finish(FAILURE);
    }

    /** Empty if the port is not given, or names an entry that has no value. */
    final Optional<String> find(String port) {
        return Optional.ofNullable(blueprint.ports().get(port)).flatMap(memory::resolve);
    }

    /** The entry that a port names, with or without braces. */
    final Optional<String> keyOf(String port) {
        return Optional.ofNullable(blueprint.ports().get(port)).map(Entries::key);
    }

    final String port(String name) {
        String text = find(name).orElseThrow(() -> error(blueprint.ports().get(name) + " has no value"));
        TreePort.Type type = Objects.requireNonNull(blueprint.kind()).typeOf(name);
        if (!type.fits(text)) {
            throw error(name + " is '" + text + "', not " + type.described());
        }
        return text;
    }

    final AbortException error(String why) {
        return new AbortException(Cause.ERROR, blueprint.name() + ": " + why);
    }

    final double number(String name) {
        return Quantities.number(port(name).strip()).orElseThrow();
    }

    final boolean flag(String name) {
        return TreePort.isTrue(port(name));
    }

    final Status statusIn(String name) {
        return Status.valueOf(port(name).strip().toUpperCase(Locale.ROOT));
    }

    static long bit(boolean flag) {
        return flag ? 1 : 0;
    }
}
