package merlin4j.runtime.internal.building;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Intent;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.Agenda;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Port;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/** Sends the robot to charge of its own accord: when it is idle, when it could otherwise not get back, and ahead of a job. One lasts for one life. */
final class ChargingHabits {
    private static final Duration LOOK_AHEAD = Duration.ofSeconds(30);
    private static final Duration LONGEST_IDLE = Duration.ofMinutes(30);
    /** A drive sets off with the whole reserve to spare, so that turning back at a part of it is rare. */
    private static final double SPARE_RESERVE = 0.6;

    private static final double SPARE_MINUTES = 2;
    private static final double LOW = 25;

    private final Charging charging;
    private final Docking docking;
    private final Consumption consumption;
    private final Supervisor supervisor;
    private final Robot robot;
    private final Run<?> run;
    private final Set<Integer> busyAt = new HashSet<>();
    private final Map<String, Map.Entry<Instant, Optional<Intent.Forecast>>> forecasts = new HashMap<>();
    private Subscription idleTimer = () -> {};
    private Duration idle;

    private ChargingHabits(Charging charging, Docking docking, Robot robot, Run<?> run) {
        this.charging = charging;
        this.docking = docking;
        this.robot = robot;
        this.run = run;
        consumption = charging.consumption;
        supervisor = charging.supervisor;
        idle = charging.policy.idle();
    }

    static void adopt(Charging charging, Docking docking, Robot robot) {
        charging.supervisor.addHabit(run -> new ChargingHabits(charging, docking, robot, run).start());
        charging.supervisor.prepareDuties(
                () -> charging.charge() < Charging.FULL,
                work -> Optional.of(work)
                        .filter(any -> !work.places().isEmpty() && charging.lacks(work))
                        .map(any -> inTurn(context -> charging.before(context, work, "the duty"))));
    }

    private static State inTurn(Function<BodyContext, Skill<Done>> work) {
        return ComposedState.of(
                Set.of(Port.BASE),
                given -> BodyContext.of(given)
                        .scheduler()
                        .inTurn(Skills.deferred(
                                () -> work.apply(BodyContext.of(given).holdingTurn()))));
    }

    private void start() {
        run.keep(charging.battery.watch(() -> run.post(this::chargeChanged)));
        run.keep(supervisor.watchWork(this::awaitIdleness));
        run.keep(charging.navigator.watch(news -> awaitIdleness()));
        awaitIdleness();
        run.after(Duration.ZERO, this::lookAhead);
    }

    /** At most one of each priority is under way. */
    private void perform(int priority, Function<BodyContext, Skill<Done>> work, Consumer<Outcome<Done>> then) {
        if (busyAt.add(priority)) {
            run.start(robot.perform(inTurn(work), priority), outcome -> {
                busyAt.remove(priority);
                if (outcome instanceof Outcome.Aborted<Done> failure) {
                    supervisor.components().warnOnce("the robot could not charge: " + failure.explanation());
                }
                then.accept(outcome);
            });
        }
    }

    private void chargeChanged() {
        consumption.observe(charging.charge(), run.loop().seconds());
        boolean homeward = charging.navigator.ahead().stream()
                .reduce((first, last) -> last)
                .filter(consumption::isCharger)
                .isPresent();
        if (!homeward
                && charging.navigator.docked().isEmpty()
                && charging.navigator.knowsFloor()
                && consumption.nearestCharger().isPresent()
                && charging.charge()
                        <= consumption.of(Intent.Forecast.NONE) + SPARE_RESERVE * charging.policy.reserve()) {
            perform(
                    Integer.MAX_VALUE,
                    context -> charging.dock(context, "it could otherwise not get back"),
                    ended -> charging.noteTurnedBack());
        } else if (charging.charge() <= LOW && consumption.nearestCharger().isEmpty()) {
            supervisor.components().warnOnce("the battery is low, and no open edge leads to a charger");
        }
    }

    private void awaitIdleness() {
        idleTimer.close();
        if (supervisor.priority().isEmpty()
                && charging.navigator.place().isPresent()
                && (!docking.isOnCharger() || idle.compareTo(charging.policy.idle()) > 0)) {
            idleTimer = run.after(
                    idle,
                    () -> perform(
                            Integer.MIN_VALUE, context -> charging.dock(context, "there is nothing to do"), outcome -> {
                                idle = outcome.succeeded()
                                        ? charging.policy.idle()
                                        : Collections.min(List.of(
                                                LONGEST_IDLE,
                                                idle.multipliedBy(2).plusSeconds(1)));
                                awaitIdleness();
                            }));
        }
    }

    /** An idle robot charges anyway, so this matters only while lesser work keeps it busy. */
    private void lookAhead() {
        List<Agenda.Upcoming> jobs = supervisor.agenda().upcoming();
        if (!jobs.isEmpty()) {
            run.after(LOOK_AHEAD, this::lookAhead);
        }
        int current = supervisor.priority().orElse(Integer.MIN_VALUE);
        double rate = consumption.rates.chargePerMinute();
        for (Agenda.Upcoming job : jobs) {
            double minutes =
                    Duration.between(supervisor.clock().now(), job.due()).toMillis() / 60_000.0;
            if (current > Integer.MIN_VALUE
                    && current < job.priority()
                    && minutes > 0
                    && minutes < 100 / rate + SPARE_MINUTES) {
                forecast(job)
                        .filter(work -> !work.places().isEmpty())
                        .ifPresent(work -> chargeIfItIsTime(job, work, minutes));
            }
        }
    }

    private Optional<Intent.Forecast> forecast(Agenda.Upcoming job) {
        Map.Entry<Instant, Optional<Intent.Forecast>> known = forecasts.get(job.job());
        if (known != null && known.getKey().equals(job.due())) {
            return known.getValue();
        }
        forecasts.put(job.job(), Map.entry(job.due(), Optional.empty()));
        run.start(job.forecast(), outcome -> {
            if (outcome instanceof Outcome.Succeeded<Intent.Forecast> found) {
                forecasts.put(job.job(), Map.entry(job.due(), Optional.of(found.result())));
            }
        });
        return Optional.empty();
    }

    private void chargeIfItIsTime(Agenda.Upcoming job, Intent.Forecast work, double minutes) {
        consumption.nearestCharger().ifPresent(charger -> {
            double lacking = Math.min(100, charging.fromCharger(work))
                    - (charging.charge() - consumption.of(Intent.Forecast.NONE));
            if (lacking > 0
                    && minutes
                            <= lacking / consumption.rates.chargePerMinute()
                                    + consumption.secondsTo(charger) / 60
                                    + SPARE_MINUTES) {
                perform(
                        job.priority(),
                        context -> charging.chargeTo(context, 100, "'" + job.job() + "' is coming")
                                .stoppedAfter(
                                        Duration.between(supervisor.clock().now(), job.due()),
                                        new Outcome.Succeeded<>(Done.DONE)),
                        ended -> {});
            }
        });
    }
}
