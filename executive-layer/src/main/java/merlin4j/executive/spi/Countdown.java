package merlin4j.executive.spi;

import java.time.Duration;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.internal.Resumable;
import merlin4j.reactive.Done;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;

/** A wait that goes on after a restart from where it was. */
public final class Countdown {
    private static final String UNTIL = "until ";
    private static final String LEFT = "left ";
    private static final Duration LONGEST = Duration.ofDays(365 * 50);

    private final Ledger ledger;
    private final Checkpoint checkpoint;
    private final Run<Done> run;
    private final long length;
    private String state;
    private Subscription timer = () -> {};

    private Countdown(BodyContext context, Duration length, Run<Done> run) {
        this.ledger = context.components().ledger();
        this.checkpoint = context.checkpoint();
        this.run = run;
        this.length = length.isNegative() ? 0 : (length.compareTo(LONGEST) > 0 ? LONGEST : length).toNanos();
        state = checkpoint.value();
    }

    /** All time counts. */
    public static Skill<Done> ofClock(BodyContext context, Duration length) {
        return run -> new Countdown(context, length, run).follow(true);
    }

    /** Only the time counts in which the body has its turn. */
    public static Skill<Done> ofWork(BodyContext context, Duration length) {
        return run -> {
            Countdown countdown = new Countdown(context, length, run);
            run.keep(context.scheduler()
                    .watchTurn(() -> countdown.follow(context.scheduler().hasTurn())));
            countdown.follow(context.scheduler().hasTurn());
        };
    }

    /** As {@link State#withTimeout}, with what the explanation calls the state. */
    public static State limiting(State state, Duration limit, String name) {
        return Resumable.withTimeout(state, limit, Optional.of(name));
    }

    private void follow(boolean counting) {
        long now = ledger.now();
        long left = state.startsWith(UNTIL)
                ? Math.max(0, Long.parseLong(state.substring(UNTIL.length())) - now)
                : state.startsWith(LEFT) ? Long.parseLong(state.substring(LEFT.length())) : length;
        state = counting ? UNTIL + (now + left) : LEFT + left;
        checkpoint.set(state);
        timer.close();
        if (counting) {
            timer = run.after(Duration.ofNanos(left), () -> run.succeed(Done.DONE));
        }
    }
}
