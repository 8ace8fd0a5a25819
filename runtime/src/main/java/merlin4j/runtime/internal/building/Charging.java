package merlin4j.runtime.internal.building;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Deadline;
import merlin4j.executive.spi.Intent;
import merlin4j.input.spi.Quantities;
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.spi.Driving;

/**
 * Keeps the robot from setting off with too little charge to get back. It holds up only the work that would drive, so that
 * what only speaks goes on while the robot charges. It belongs to the event loop.
 */
final class Charging {
    /** Some batteries never say 100. */
    static final double FULL = 95;

    /** Work without a deadline takes this much more than it needs, so that it is not soon back. */
    private static final double EXTRA = 20;

    private static final double LEAST_EXTRA = 2;
    private static final Duration NO_RISE = Duration.ofMinutes(30);
    private static final Duration LOOK = Duration.ofSeconds(10);

    /** {@code reserve} is the percent that is to be left at a charger, and {@code rates} overrule those of the simulation. */
    record Policy(double reserve, Duration idle, UnaryOperator<SimulatedHardware.BatteryRates> rates) {}

    final Supervisor supervisor;
    final Battery battery;
    final TopologicalNavigator navigator;
    final Consumption consumption;
    final Policy policy;
    private final BiFunction<BodyContext, String, Skill<Done>> docking;
    private boolean turnedBack;

    Charging(
            Supervisor supervisor,
            Battery battery,
            TopologicalNavigator navigator,
            Consumption consumption,
            Policy policy,
            BiFunction<BodyContext, String, Skill<Done>> docking) {
        this.supervisor = supervisor;
        this.battery = battery;
        this.navigator = navigator;
        this.consumption = consumption;
        this.policy = policy;
        this.docking = docking;
    }

    /** A battery that has not spoken yet holds nothing up. */
    double charge() {
        return battery.percent().orElse(100);
    }

    /** After a turn back, the forecast of that work is known to be too low. */
    void noteTurnedBack() {
        turnedBack = true;
    }

    Skill<Done> beforeDriving(BodyContext context, String target) {
        return run -> {
            Intent.Forecast ahead = run.attached(Intent.Ahead.class)
                    .map(plan -> plan.forecast().get())
                    .orElse(Intent.Forecast.NONE);
            Intent.Forecast work = new Intent.Forecast(
                    Stream.concat(Stream.of(target), ahead.places().stream()).toList(), ahead.seconds());
            prepare(
                            context,
                            target,
                            fromCharger(work) <= 100 || ahead.seconds() > 0
                                    ? work
                                    : new Intent.Forecast(List.of(target), 0))
                    .start(run);
        };
    }

    /** A place that is out of a full battery's range is reached from charger to charger. */
    private Skill<Done> prepare(BodyContext context, String target, Intent.Forecast work) {
        Intent.Forecast drive = new Intent.Forecast(List.of(target), 0);
        if (consumption.isCharger(target)
                && (consumption.of(drive) <= charge()
                        || consumption.nearestCharger().equals(Optional.of(target)))) {
            return Skills.of(() -> {});
        }
        double need = fromCharger(drive) - policy.reserve();
        if (need <= 100 || consumption.of(drive) <= charge()) {
            return before(context, work, "the way to " + target);
        }
        Optional<String> towards = consumption.chargerTowards(target);
        if (towards.isEmpty() && consumption.forgetOldScale()) {
            return prepare(context, target, work);
        }
        String stage = towards.orElseThrow(() -> new AbortException(
                Cause.UNAVAILABLE,
                "the way to " + target + " and on to a charger takes " + Quantities.format(need, 0)
                        + "% of the battery"));
        return prepare(context, stage, new Intent.Forecast(List.of(stage), 0))
                .then(charged -> docking.apply(context, stage))
                .then(there -> prepare(context, target, work));
    }

    Skill<Done> beforeSteering(BodyContext context) {
        return Skills.deferred(() -> charge() < consumption.of(Intent.Forecast.NONE) + policy.reserve()
                ? chargeTo(context, policy.reserve() + EXTRA, "it is too low to steer")
                : Skills.of(() -> {}));
    }

    boolean lacks(Intent.Forecast work) {
        return charge() < Math.min(FULL, consumption.of(work) + policy.reserve())
                && consumption.nearestCharger().isPresent();
    }

    double fromCharger(Intent.Forecast work) {
        return consumption
                        .nearestCharger()
                        .map(charger -> consumption.of(charger, work))
                        .orElse(0.0)
                + policy.reserve();
    }

    /** Charges if the work needs that. */
    Skill<Done> before(BodyContext context, Intent.Forecast work, String what) {
        return run -> {
            Optional<Deadline> deadline = run.attached(Deadline.class)
                    .filter(given -> Double.isFinite(given.secondsLeft().getAsDouble()));
            boolean full = turnedBack && charge() < FULL;
            turnedBack = false;
            if (!lacks(work) && !full) {
                run.succeed(Done.DONE);
                return;
            }
            double wanted =
                    full ? 100 : Math.min(100, fromCharger(work) + (deadline.isPresent() ? LEAST_EXTRA : EXTRA));
            double seconds = 60 * (wanted - charge()) / consumption.rates.chargePerMinute() + work.seconds();
            deadline.filter(given -> Double.isFinite(seconds)
                            && seconds > given.secondsLeft().getAsDouble())
                    .ifPresent(given -> run.post(() -> given.atRisk().accept(seconds)));
            chargeTo(
                            context,
                            wanted,
                            full
                                    ? "it had to turn back"
                                    : what + " needs " + Quantities.format(consumption.of(work) + policy.reserve(), 0)
                                            + "%")
                    .start(run);
        };
    }

    /** Goes to the nearest charger and gets onto it. */
    Skill<Done> dock(BodyContext context, String reason) {
        return run -> {
            String charger = consumption
                    .nearestCharger()
                    .orElseThrow(() -> new AbortException(Cause.BLOCKED, "no open route leads to a charger"));
            if (navigator.knowsFloor()) {
                supervisor.components().events().emit(new Event.Charging(charger, charge(), reason));
            }
            // Where the plan goes next has no bearing on this drive.
            run.attach(new Driving.Onward(List::of));
            run.start(docking.apply(context, charger), run::end);
        };
    }

    Skill<Done> chargeTo(BodyContext context, double percent, String reason) {
        return run -> {
            run.report(Driving.WAITING);
            run.start(
                    dock(context, reason)
                            .then(docked -> waiting -> await(
                                    waiting,
                                    Math.min(100, percent),
                                    charge(),
                                    waiting.loop().nanos())),
                    run::end);
        };
    }

    private void await(Run<Done> run, double percent, double best, long roseAt) {
        boolean stalled = charge() <= best
                && run.loop().nanos() - roseAt >= (charge() >= FULL ? NO_RISE.dividedBy(10) : NO_RISE).toNanos();
        if (charge() >= percent || (stalled && charge() >= FULL)) {
            run.succeed(Done.DONE);
        } else if (stalled) {
            run.abort(
                    Cause.UNAVAILABLE,
                    "the battery has not charged for " + Quantities.inWords(NO_RISE) + ", and has "
                            + Quantities.format(charge()) + "%");
        } else {
            run.report(Driving.WAITING);
            double now = charge();
            long rose = now > best ? run.loop().nanos() : roseAt;
            run.after(LOOK, () -> await(run, percent, Math.max(best, now), rose));
        }
    }
}
