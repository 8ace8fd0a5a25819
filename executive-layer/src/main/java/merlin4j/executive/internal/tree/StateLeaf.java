package merlin4j.executive.internal.tree;

import java.util.Optional;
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

    private static final class Attempt {
        Running running = () -> {};
        boolean halted;
        boolean holdsTheTick;
    }

    /** A node that ticks this leaf again and again, and the running node that it would halt. */
    private record Watch(TreeNode watcher, TreeNode watched) {}

    StateLeaf(Slot slot, NodeDefinition.Leaf leaf) {
        super(slot);
        this.leaf = leaf;
        ports = new LeafPorts(slot, leaf);
    }

    private Optional<Watch> watch() {
        for (TreeNode node = this; node.parent != null; node = node.parent) {
            TreeNode watcher = node.parent;
            Optional<TreeNode> watched = watcher.watchedOverBy(node.position);
            if (watched.isPresent()) {
                return Optional.of(new Watch(watcher, watched.get()));
            }
        }
        return Optional.empty();
    }

    private boolean isHarmless() {
        return leaf.role() != LeafKind.Role.ACTION || tookNoTime || tree.isCleaningUp();
    }

    @Override
    Move begin() {
        if (attempt != null || news != null || tree.isDeferring(this)) {
            return report();
        }
        // Most of what is halted has stopped a moment later.
        return isHarmless() || !tree.isStopping() ? launch() : tree.hold(this::launch);
    }

    private Move launch() {
        Optional<Watch> watch = watch();
        boolean watches = watch.isPresent();
        // After a restart the watched node only seems to run, and to halt it would lose its progress.
        boolean resumes = watches && tree.isResuming();
        // One that has been passed in this round may find its work done, and is no new branch.
        boolean passed = answer != null && watches && answeredIn >= watch.get().watcher().startedIn;
        if (!isHarmless() && (tree.isStopping() || (watches && !resumes && !passed))) {
            tree.defer(this);
            return RUNNING;
        } else if (resumes && leaf.role() == LeafKind.Role.GUARD) {
            start(true).holdsTheTick = true;
            return new Move.Hold(this::report);
        }
        Move held = tree.hold(this::report);
        start(leaf.role() != LeafKind.Role.ACTION
                && (watches || status.isDone() || (tookNoTime && leaf.role() == LeafKind.Role.GUARD)));
        return held;
    }

    /** For a leaf that had to wait until after the tick. */
    void startLate() {
        start(false);
    }

    /** A leaf that is {@code polled} keeps no checkpoint, which would be written twenty times a second. */
    private Attempt start(boolean polled) {
        Attempt started = new Attempt();
        attempt = started;
        boolean resumed = status == RUNNING && tree.isResuming();
        status = polled ? status : RUNNING;
        tree.whenSettled(() -> tookNoTime = !started.equals(attempt) && !started.halted);
        started.running = tree.startLeaf(
                this,
                watch().isPresent() ? Recheck.of(leaf.state()) : leaf.state(),
                !polled,
                context -> ports.enter(context, resumed),
                outcome -> ended(started, outcome));
        return started;
    }

    private void ended(Attempt over, Outcome<String> outcome) {
        if (over.halted) {
            tree.stopped();
            return;
        }
        attempt = null;
        news = outcome;
        if (over.holdsTheTick) {
            tree.proceed();
        } else if (status == RUNNING || answer == null || answer.succeeded() != outcome.succeeded()) {
            tree.tickFor(this);
        }
    }

    private Status report() {
        Outcome<String> outcome = news;
        if (outcome != null) {
            news = null;
            ports.publish();
            tree.forget(this);
            answer = outcome;
            answeredIn = tree.ticks();
        } else if (answer != null && attempt != null && keepsItsAnswer()) {
            outcome = answer;
            tree.asksMeanwhile(this);
        } else {
            answer = null;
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
        tree.forget(this);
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
