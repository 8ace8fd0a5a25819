package merlin4j.executive.internal.tree;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.executive.internal.Recheck;
import merlin4j.executive.spi.LeafKind;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Running;
import org.jspecify.annotations.Nullable;

/**
 * A leaf that enters a state. The tick stands still while the event loop does all that it can do at once, so a state that
 * takes no time answers within the tick. An action that might meet another, which is yet to be halted or to stop, waits
 * for that instead.
 */
final class StateLeaf extends TreeNode {
    private final NodeDefinition.Leaf leaf;
    private final LeafPorts ports;
    private @Nullable Attempt attempt;

    /** How the last attempt ended, until a tick has taken that. */
    private @Nullable Outcome<String> news;

    /** A guard's last answer, and the ticks in which it gave that first and last. */
    private @Nullable Outcome<String> answer;

    private long answeredIn;
    private long repeatedIn;
    private boolean tookNoTime;

    /** Whether its next start goes on from where an earlier run of the tree left it. */
    private boolean resumes;

    private static final class Attempt {
        Running running = () -> {};
        boolean halted;
    }

    /** A node that ticks this leaf again and again, and the running node that it would halt. */
    private record Watch(TreeNode watcher, TreeNode watched) {}

    StateLeaf(Slot slot, NodeDefinition.Leaf leaf) {
        super(slot);
        this.leaf = leaf;
        ports = new LeafPorts(slot, leaf);
    }

    /** From the nearest outwards. */
    private Stream<Watch> watches() {
        return Stream.<TreeNode>iterate(this, node -> node.parent != null, node -> Objects.requireNonNull(node.parent))
                .flatMap(node -> {
                    TreeNode watcher = Objects.requireNonNull(node.parent);
                    return watcher.watchedOverBy(node.position).map(watched -> new Watch(watcher, watched)).stream();
                });
    }

    private Optional<Watch> watch() {
        return watches().findFirst();
    }

    private boolean isHarmless() {
        return !leaf.role().acts() || tookNoTime || tree.isCleaningUp();
    }

    @Override
    Move begin() {
        resumes |= dormant;
        if (attempt != null || news != null || tree.isDeferring(this)) {
            return report();
        }
        // Most of what is halted has stopped a moment later.
        return isHarmless() || !tree.isStopping() ? launch() : tree.hold(this::launch);
    }

    private Move launch() {
        Optional<Watch> watch = watch();
        boolean watches = watch.isPresent();
        // One that has been passed in this round, or before a restart, may find its work done, and is no new branch.
        boolean passed = watch.filter(
                        one -> one.watched().dormant || (answer != null && answeredIn >= one.watcher().startedIn))
                .isPresent();
        if (!isHarmless() && (tree.isStopping() || (watches && !passed))) {
            tree.defer(this);
            return RUNNING;
        }
        Move held = tree.hold(this::report);
        start(!leaf.role().acts()
                && (watches || status.isDone() || (tookNoTime && leaf.role() == LeafKind.Role.GUARD)));
        return held;
    }

    /** For a leaf that had to wait until after the tick. */
    void startLate() {
        start(false);
    }

    /** A leaf that is {@code polled} keeps no checkpoint, which would be written twenty times a second. */
    private void start(boolean polled) {
        Attempt started = new Attempt();
        attempt = started;
        boolean resumed = resumes;
        resumes = false;
        if (leaf.role() == LeafKind.Role.IRREVERSIBLE && !resumed && !tree.hasBegunIrreversible(this)) {
            tree.forget(this);
        }
        status = polled ? status : RUNNING;
        tree.whenSettled(() -> tookNoTime = !started.equals(attempt) && !started.halted);
        started.running = tree.startLeaf(
                this,
                watch().isPresent() ? Recheck.of(leaf.state()) : leaf.state(),
                !polled,
                context -> ports.enter(context, resumed),
                outcome -> ended(started, outcome));
    }

    private void ended(Attempt over, Outcome<String> outcome) {
        if (over.halted) {
            tree.stopped();
            return;
        }
        attempt = null;
        news = outcome;
        if (status == RUNNING || answer == null || answer.succeeded() != outcome.succeeded()) {
            tree.tickFor(this);
        }
    }

    private Status report() {
        Outcome<String> outcome = news;
        if (outcome != null) {
            news = null;
            ports.publish();
            forgetProgress();
            answer = outcome;
            answeredIn = tree.ticks();
        } else if (answer != null && attempt != null && keepsItsAnswer()) {
            outcome = answer;
            tree.asksMeanwhile(this);
        } else {
            answer = null;
            if (leaf.role() == LeafKind.Role.GUARD) {
                // After a restart the watched node only seems to run, and to halt it would lose its progress.
                watches()
                        .map(Watch::watched)
                        .filter(node -> node.dormant)
                        .forEach(node -> node.sparedIn = tree.ticks());
            }
            return RUNNING;
        }
        repeatedIn = tree.ticks();
        if (outcome instanceof Aborted<String> failure) {
            tree.blame(failure.cause(), failure.explanation());
        }
        return outcome.succeeded() ? SUCCESS : FAILURE;
    }

    /** Only an answer of this round counts, and only while it has stood between its watcher and the running node ever since. */
    private boolean keepsItsAnswer() {
        return leaf.role() == LeafKind.Role.GUARD
                && watch().filter(watch -> answeredIn >= watch.watcher().startedIn
                                && Math.max(repeatedIn, watch.watched().startedIn) >= tree.ticks() - 1)
                        .isPresent();
    }

    /** An irreversible step is known to be done by its checkpoint, so that lasts until a loop renews it. */
    private void forgetProgress() {
        if (leaf.role() != LeafKind.Role.IRREVERSIBLE) {
            tree.forget(this);
        }
    }

    @Override
    void renew() {
        tree.forget(this);
    }

    /** Whether it has ended, and no tick has taken that yet. */
    boolean hasNews() {
        return news != null;
    }

    /** Gives up a question that it was asking behind its last answer, if the last tick had no use for it. */
    boolean stopAskingIfPassedOver() {
        boolean passedOver = status != RUNNING && (repeatedIn < tree.ticks() || watch().isEmpty());
        if (passedOver) {
            reset();
        }
        return passedOver || status == RUNNING;
    }

    @Override
    void reset() {
        forgetProgress();
        resumes = false;
        tree.withdraw(this);
        ports.discard();
        news = null;
        answer = null;
        if (attempt != null) {
            attempt.halted = true;
            tree.stopping();
            attempt.running.cancel();
            attempt = null;
        }
    }
}
