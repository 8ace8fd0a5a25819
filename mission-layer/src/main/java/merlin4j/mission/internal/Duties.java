package merlin4j.mission.internal;

import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Change;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.mission.spi.schedule.WallClock;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;
import merlin4j.reactive.spi.Watchers;

/** Opens and closes duties, each exactly once and on the record. It belongs to the event loop, but for {@link #nextId} and {@link #clock}. */
final class Duties {
    /** How the ledger's key for a duty's progress starts. */
    static final String CHECKPOINTS = "at-";

    private static final String LAST_ID = "duties";

    final Watchers<Runnable> watchers = new Watchers<>();
    private final RobotComponents components;
    private final Ledger ledger;
    private final AtomicLong lastId = new AtomicLong();
    private final Map<Long, DutyRun> runs = new HashMap<>();
    private volatile WallClock clock;
    private Function<Intent.Forecast, Optional<State>> preparation = forecast -> Optional.empty();
    private BooleanSupplier prepares = () -> false;
    private Optional<LocalDate> pruned = Optional.empty();

    Duties(RobotComponents components) {
        this.components = components;
        ledger = components.ledger();
        clock = WallClock.of(InstantSource.system(), ZoneOffset.UTC, components.loop(), false);
    }

    WallClock clock() {
        return clock;
    }

    void setClock(WallClock other) {
        clock = other;
    }

    OffsetDateTime now() {
        return clock.local(clock.now());
    }

    void setPreparation(BooleanSupplier needed, Function<Intent.Forecast, Optional<State>> other) {
        prepares = needed;
        preparation = other;
    }

    /** Empty while no duty needs any, so that nothing need be forecast. */
    Optional<Function<Intent.Forecast, Optional<State>>> preparation() {
        return Optional.of(preparation).filter(any -> prepares.getAsBoolean());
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
        duty.stageIn(ledger);
        announce(duty);
    }

    /** For one that is over as it falls due. It is never open in the store, so no crash can have it done after all. */
    void record(Duty duty, Outcome<Done> outcome) {
        stageRecord(duty, outcome);
        announce(duty);
        tellEnd(duty, outcome);
    }

    private void announce(Duty duty) {
        String last = Long.toString(lastId.get());
        ledger.stage(LAST_ID, () -> last);
        ledger.flush();
        double late = duty.isScheduled()
                ? Math.max(0, Duration.between(duty.due(), now()).toMillis()) / 1000.0
                : 0;
        components
                .events()
                .emit(new Event.DutyDue(
                        duty.id(), duty.name(), duty.values(), duty.record().kind(), late));
        watchers.tell(Runnable::run);
    }

    void close(Duty duty, Outcome<Done> outcome) {
        if (duty.isOpenIn(ledger)) {
            stageRecord(duty, outcome);
            duty.removeFrom(ledger);
            tellEnd(duty, outcome);
        }
    }

    private void stageRecord(Duty duty, Outcome<Done> outcome) {
        if (ledger.isDurable()) {
            ledger.stageNote(Change.save(duty.record().endedAs(outcome, now()).note()));
            prune(now().toLocalDate());
        }
    }

    private void tellEnd(Duty duty, Outcome<Done> outcome) {
        components.events().emit(new Event.DutyFinished(duty.id(), duty.name(), duty.values(), outcome));
        watchers.tell(Runnable::run);
    }

    /** Once a day, and by the days on record rather than the date, so that a clock that is set wrongly costs no records. */
    private void prune(LocalDate today) {
        if (!pruned.equals(Optional.of(today))) {
            pruned = Optional.of(today);
            components
                    .known()
                    .notes()
                    .filter(note -> note.key().startsWith(DutyRecord.PREFIX))
                    .collect(Collectors.groupingBy(
                            note -> note.key().substring(0, DutyRecord.PREFIX.length() + "yyyy-mm-dd".length()),
                            TreeMap::new,
                            Collectors.toList()))
                    .descendingMap()
                    .values()
                    .stream()
                    .skip(DutyRecord.KEPT.toDays())
                    .flatMap(List::stream)
                    .forEach(old -> ledger.stageNote(Change.delete(old)));
        }
    }

    /** For as long as the run lasts, the duty can be looked at and canceled. */
    void follow(long id, DutyRun pursuit, Run<?> run) {
        runs.put(id, pursuit);
        run.onEnd(() -> runs.remove(id, pursuit));
    }

    Optional<DutyRun> pursuit(long id) {
        return Optional.ofNullable(runs.get(id));
    }
}
