package merlin4j.mission.internal;

import java.time.Duration;
import java.util.Optional;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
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

    /** What the ledger says of a hold: who asked for it, and so who may end it. A person may end any. */
    private static final String PERSON = "held";

    private static final String BUTTON = "button";
    private static final String OPERATOR = "operator";

    private static final String PRESSED = "the emergency stop stays engaged while its button is pressed";

    private final RobotComponents components;
    private final PriorityScheduler scheduler;
    private boolean paused;
    private boolean pressed;
    private String storeFault = "";

    Holds(RobotComponents components, PriorityScheduler scheduler) {
        this.components = components;
        this.scheduler = scheduler;
    }

    void setEmergencyStop(boolean engaged) {
        if (engaged || !pressed) {
            setEmergencyStop(engaged, PERSON);
        } else {
            components.settings().warnings().accept(PRESSED);
        }
    }

    Skill<Done> requireReleased() {
        return run -> run.end(pressed ? new Aborted<>(Cause.SAFETY, PRESSED) : new Outcome.Succeeded<>(Done.DONE));
    }

    /** The base is told first, and the store is not waited for. */
    private void setEmergencyStop(boolean engaged, String who) {
        components.arbiter().setEmergencyStop(engaged);
        if (engaged) {
            components.loop().start(halt(), halted -> {});
        }
        note(Supervisor.STOP, engaged, who);
    }

    void setStopButton(boolean down) {
        pressed = down;
        if (down ? !components.arbiter().isStopped() : isBy(Supervisor.STOP, BUTTON)) {
            setEmergencyStop(down, BUTTON);
        }
    }

    void yieldToOperator(String reason) {
        if (!paused) {
            components.events().emit(new Event.TakenOver(reason));
            setPaused(true, OPERATOR);
        }
    }

    boolean isYielding() {
        return paused && isBy(Supervisor.PAUSE, OPERATOR);
    }

    private boolean isBy(String key, String who) {
        return components.ledger().get(key).equals(Optional.of(who));
    }

    void setPaused(boolean wanted) {
        setPaused(wanted, PERSON);
    }

    private void setPaused(boolean wanted, String who) {
        note(Supervisor.PAUSE, wanted, who);
        if (paused != wanted) {
            paused = wanted;
            components.events().emit(new Paused(wanted));
            tellScheduler();
        }
    }

    void setStoreFault(String fault) {
        if (!storeFault.equals(fault)) {
            storeFault = fault;
            components.events().emit(new HealthChanged("store", fault));
            tellScheduler();
        }
    }

    private void tellScheduler() {
        scheduler.setHeld(
                paused
                        ? Optional.of("the robot was paused")
                        : Optional.of("the robot could not rely on its store").filter(any -> !storeFault.isEmpty()));
    }

    private void note(String key, boolean held, String who) {
        if (held) {
            components.ledger().put(key, who);
        } else if (components.ledger().get(key).isPresent()) {
            components.ledger().remove(key);
        }
    }

    /** As a process that has just started knows nothing of them. */
    void forget() {
        paused = false;
        tellScheduler();
        components.arbiter().setEmergencyStop(false);
    }

    void recover() {
        components.ledger().get(Supervisor.STOP).ifPresent(who -> setEmergencyStop(true, who));
        components.ledger().get(Supervisor.PAUSE).ifPresent(who -> setPaused(true, who));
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
