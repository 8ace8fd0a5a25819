package merlin4j.mission.internal;

import java.time.Duration;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Event.Paused;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/** What holds all work: the emergency stop and the pause, which the ledger keeps, and a store that has lost its contents. */
final class Holds {
    private static final Duration STANDSTILL_WITHIN = Duration.ofSeconds(5);

    private final RobotComponents components;
    private final PriorityScheduler scheduler;
    private boolean paused;
    private String storeFault = "";

    Holds(RobotComponents components, PriorityScheduler scheduler) {
        this.components = components;
        this.scheduler = scheduler;
    }

    /** The base is told first, and the store is not waited for. */
    void setEmergencyStop(boolean engaged) {
        components.arbiter().setEmergencyStop(engaged);
        if (engaged) {
            components.loop().start(halt(), halted -> {});
        }
        note(Supervisor.STOP, engaged);
    }

    void setPaused(boolean wanted) {
        if (paused != wanted) {
            paused = wanted;
            note(Supervisor.PAUSE, wanted);
            components.events().emit(new Paused(wanted));
            scheduler.setHeld(paused || !storeFault.isEmpty());
        }
    }

    void setStoreFault(String fault) {
        if (!storeFault.equals(fault)) {
            storeFault = fault;
            components.events().emit(new HealthChanged("store", fault));
            scheduler.setHeld(paused || !storeFault.isEmpty());
        }
    }

    private void note(String key, boolean held) {
        if (held) {
            components.ledger().put(key, "held");
        } else {
            components.ledger().remove(key);
        }
    }

    /** As a process that has just started knows nothing of them. */
    void forget() {
        paused = false;
        scheduler.setHeld(!storeFault.isEmpty());
        components.arbiter().setEmergencyStop(false);
    }

    void recover() {
        if (components.ledger().get(Supervisor.STOP).isPresent()) {
            setEmergencyStop(true);
        }
        setPaused(components.ledger().get(Supervisor.PAUSE).isPresent());
    }

    private Skill<Done> halt() {
        return components.navigator().map(Navigator::halt).orElse(Skills.of(() -> {}));
    }

    Skill<Done> standstill() {
        return components
                .arbiter()
                .baseReleased()
                .then(released -> halt())
                .stoppedAfter(
                        STANDSTILL_WITHIN, new Aborted<>(Cause.TIMEOUT, "the base has not said that it has stopped"));
    }

    /** Adds what holds the robot to the reason for which a simulation has come to rest. */
    Outcome<Done> explain(Outcome<Done> reason) {
        String hold = components.arbiter().isStopped()
                ? "The emergency stop is engaged; 'merlin goal release' ends that."
                : paused ? "The robot is paused; 'merlin goal resume' ends that." : "";
        return !hold.isEmpty() && reason instanceof Aborted<Done> failure
                ? new Aborted<>(failure.cause(), failure.explanation() + ". " + hold)
                : reason;
    }
}
