package merlin4j.mission.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Optional;
import merlin4j.executive.spi.Deadline;
import merlin4j.input.spi.Quantities;
import merlin4j.reactive.Event;
import merlin4j.reactive.Run;

/** Watches one duty's deadline: it warns, and decides when the duty is given up, gives way, or may finish late. */
final class DutyDeadline {
    /** Planned durations are estimates, so only a plan that takes this many times what is left is given up. */
    private static final double HOPELESS = 2;

    /** One that takes this many times what is left lets its equals go first. */
    private static final double UNLIKELY = 1.15;

    /** How often a deadline is looked at on a clock that may be set. */
    private static final Duration CLOCK_CHECK = Duration.ofSeconds(1);

    /** The work on the duty. */
    interface Pursuit {
        boolean wasMissed();

        /** Whether it is between two tries. */
        boolean isResting();

        void expire();

        void giveUp(String reason);

        /** Leaves its lane, and queues again. */
        void requeue();
    }

    private final Duty duty;
    private final DutyRun.Terms terms;
    private final DutyContext context;
    private final Pursuit pursuit;
    private final Deadline attached;
    private boolean atRisk;
    private boolean givesWay;
    private boolean committed;
    private boolean queuedHalfDone;

    DutyDeadline(Duty duty, DutyRun.Terms terms, DutyContext context, Pursuit pursuit) {
        this.duty = duty;
        this.terms = terms;
        this.context = context;
        this.pursuit = pursuit;
        attached = new Deadline(
                duty.id(),
                () -> pursuit.wasMissed() ? Double.POSITIVE_INFINITY : secondsLeft(),
                this::judge,
                new ArrayList<>());
    }

    /** For the goals of the duty's run. */
    Deadline attached() {
        return attached;
    }

    Optional<Duration> within() {
        return terms.within();
    }

    double secondsLeft() {
        return terms.within().isEmpty()
                ? Double.POSITIVE_INFINITY
                : terms.nanosLeft().getAsLong() / 1e9;
    }

    boolean isOverdue() {
        return atRisk || terms.followsMiss() || pursuit.wasMissed() || secondsLeft() <= 0;
    }

    /** Whether it is so unlikely to be in time that it stands behind its equals. */
    boolean givesWay() {
        return givesWay;
    }

    PriorityScheduler.Rank rank() {
        return givesWay ? new PriorityScheduler.Rank(duty.priority(), Long.MAX_VALUE - 1, false) : duty.rank();
    }

    void watch(Run<?> run) {
        if (terms.within().isEmpty()) {
            return;
        }
        long left = terms.nanosLeft().getAsLong();
        if (isMissed()) {
            pursuit.expire();
        } else {
            boolean steady = context.duties().clock().simulated() || !duty.isScheduled();
            run.after(
                    left <= 0 ? CLOCK_CHECK : Duration.ofNanos(steady ? left : Math.min(left, CLOCK_CHECK.toNanos())),
                    () -> watch(run));
        }
    }

    boolean isMissed() {
        return secondsLeft() <= 0 && !mayFinishLate();
    }

    /** Told as the duty queues. An action that is settled as done may be concluded before the duty has its turn. */
    void queued() {
        queuedHalfDone = context.executor().hasHalfDone(duty.id());
    }

    /** A dose that is being given or has been is not missed, and a call that takes longer than it may must be answered in the end. */
    private boolean mayFinishLate() {
        committed = !pursuit.isResting()
                && (committed
                        || attached.underway() == Deadline.Underway.IRREVERSIBLE_STEP
                        || context.executor().hasHalfDone(duty.id())
                        || (queuedHalfDone && attached.goals().isEmpty()));
        return committed || (terms.followsMiss() && attached.underway() == Deadline.Underway.STEP);
    }

    /** Says once that the duty would end only in so many seconds, which is too late. */
    void tellRisk(double needs) {
        if (!atRisk) {
            atRisk = true;
            context.components()
                    .events()
                    .emit(new Event.DutyAtRisk(
                            duty.id(), duty.name(), duty.values(), needs, Math.max(0, secondsLeft())));
            context.duties().watchers.tell(Runnable::run);
        }
    }

    /** Told of a plan that is late. Only a plan is sure enough to act on. */
    private void judge(double needs) {
        tellRisk(needs);
        double left = Math.max(0, secondsLeft());
        if (terms.followsMiss() || mayFinishLate()) {
            return;
        }
        if (needs > HOPELESS * left) {
            pursuit.giveUp(
                    "it cannot be done in time: it needs " + words(needs) + ", and has " + words(left) + " left");
        } else if (needs > UNLIKELY * left && !givesWay && !pursuit.isResting() && hasRivals()) {
            givesWay = true;
            pursuit.requeue();
        }
    }

    private boolean hasRivals() {
        return Duty.openIn(context.components().ledger()).stream()
                .anyMatch(other -> other.id() != duty.id()
                        && other.priority() == duty.priority()
                        && other.deadline() != Long.MAX_VALUE);
    }

    private static String words(double seconds) {
        return Quantities.inWords(Duration.ofSeconds(Math.round(seconds)));
    }
}
