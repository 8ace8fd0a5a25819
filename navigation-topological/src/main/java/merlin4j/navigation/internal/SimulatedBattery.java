package merlin4j.navigation.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;

/** A battery that drains with distance and time, and charges while the robot stands at a charger. */
public final class SimulatedBattery implements Battery {
    private static final Duration TICK = Duration.ofSeconds(1);

    private final EventLoop loop;
    private final SimulatedBase base;
    private final BooleanSupplier atCharger;
    private final SimulatedHardware.BatteryRates rates;
    private final Watchers<Runnable> watchers = new Watchers<>();
    private double level;
    private double odometer;
    private boolean ticking;

    public SimulatedBattery(
            EventLoop loop,
            SimulatedBase base,
            BooleanSupplier atCharger,
            SimulatedHardware.BatteryRates rates,
            double percent) {
        this.loop = loop;
        this.base = base;
        this.atCharger = atCharger;
        this.rates = rates;
        this.level = percent;
    }

    @Override
    public void activate() {
        base.watch(pose -> wake());
        wake();
    }

    /** In whole percent, rounded down, so that knowledge changes seldom and never overstates the charge. */
    @Override
    public OptionalDouble percent() {
        return OptionalDouble.of(Math.floor(level + 1e-9));
    }

    @Override
    public Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }

    private void wake() {
        if (!ticking) {
            ticking = true;
            loop.after(TICK, this::tick);
        }
    }

    /** Ticks only while the level changes, so that an idle simulation can come to rest. */
    private void tick() {
        double before = level;
        OptionalDouble shown = percent();
        double perMinute = atCharger.getAsBoolean() ? rates.chargePerMinute() : -rates.perMinute();
        level += perMinute * TICK.toSeconds() / 60 - rates.perMetre() * (base.odometer() - odometer);
        level = Math.max(0, Math.min(100, level));
        odometer = base.odometer();
        base.setFault(level == 0 ? Optional.of("the battery is empty") : Optional.empty());
        ticking = false;
        if (level != before || base.isDriving()) {
            wake();
        }
        if (!percent().equals(shown)) {
            watchers.tell(Runnable::run);
        }
    }
}
