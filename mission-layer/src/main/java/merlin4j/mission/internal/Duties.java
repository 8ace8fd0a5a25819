package merlin4j.mission.internal;

import java.util.concurrent.atomic.AtomicLong;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;

/** Opens and closes duties, each exactly once and on the record. It belongs to the event loop, but for {@link #nextId}. */
final class Duties {
    /** How the ledger's key for a duty's progress starts. */
    static final String CHECKPOINTS = "at-";

    private static final String LAST_ID = "duties";

    private final RobotComponents components;
    private final Ledger ledger;
    private final AtomicLong lastId = new AtomicLong();

    Duties(RobotComponents components) {
        this.components = components;
        ledger = components.ledger();
    }

    /** Ids go on from those of earlier lives. */
    void recover() {
        lastId.accumulateAndGet(Long.parseLong(ledger.get(LAST_ID).orElse("0")), Math::max);
    }

    long nextId() {
        return lastId.incrementAndGet();
    }

    /** What is staged in the ledger is committed with it. */
    void open(Duty duty) {
        String last = Long.toString(lastId.get());
        ledger.stage(LAST_ID, () -> last);
        duty.stageIn(ledger);
        ledger.flush();
        components.events().emit(new Event.DutyDue(duty.id(), duty.name(), duty.values()));
    }

    void close(Duty duty, Outcome<Done> outcome) {
        if (duty.isOpenIn(ledger)) {
            duty.removeFrom(ledger);
            components.events().emit(new Event.DutyFinished(duty.id(), duty.name(), duty.values(), outcome));
        }
    }
}
