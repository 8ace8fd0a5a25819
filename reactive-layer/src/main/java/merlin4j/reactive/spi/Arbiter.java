package merlin4j.reactive.spi;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event.EmergencyStop;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Events;
import merlin4j.reactive.Managed;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/**
 * Stands between everything above and the ports. Users of a port take turns, a failed port is unavailable, and the
 * emergency stop outranks them all without asking any other layer. It belongs to the event loop.
 */
public final class Arbiter {
    private static final String STOPPED = "the emergency stop is engaged";

    private final Events events;
    private final Map<Port, PriorityLock> turns = Map.of(Port.BASE, new PriorityLock(), Port.VOICE, new PriorityLock());
    private final Watchers<Runnable> moving = new Watchers<>();
    private final Watchers<Runnable> watchers = new Watchers<>();
    private final Map<String, String> faults = new HashMap<>();
    private boolean stopped;

    public Arbiter(Events events) {
        this.events = events;
    }

    /** Runs the skill when the port is free. A higher priority interrupts it, and it starts again afterwards. */
    public <T> Skill<T> use(Port port, int priority, Skill<T> skill) {
        Skill<T> inTurn = Objects.requireNonNull(turns.get(port)).take(priority, skill);
        return port != Port.BASE
                ? inTurn
                : run -> {
                    if (stopped) {
                        run.abort(Cause.SAFETY, STOPPED);
                    } else {
                        run.keep(moving.add(() -> run.abort(Cause.SAFETY, STOPPED)));
                        run.start(inTurn, run::end);
                    }
                };
    }

    /** Runs the skill unless its part has a fault, and reports changes in the part's health. */
    public <T> Skill<T> ifHealthy(String name, Managed part, Skill<T> skill) {
        return run -> {
            Optional<String> fault = checkHealth(name, part);
            if (fault.isPresent()) {
                run.abort(Cause.UNAVAILABLE, fault.get());
            } else {
                run.onEnd(() -> checkHealth(name, part));
                run.start(skill, run::end);
            }
        };
    }

    /** Reports the part's health, if that has changed. */
    public Optional<String> checkHealth(String name, Managed part) {
        Optional<String> fault = part.fault();
        String before = faults.put(name, fault.orElse(""));
        if (!fault.orElse("").equals(Objects.requireNonNullElse(before, ""))) {
            events.emit(new HealthChanged(name, fault.orElse("")));
        }
        return fault;
    }

    /** Engages or releases the emergency stop. The base is told to stop before anyone else hears of it. */
    public void setEmergencyStop(boolean engaged) {
        if (stopped != engaged) {
            stopped = engaged;
            if (engaged) {
                moving.tell(Runnable::run);
            }
            events.emit(new EmergencyStop(engaged));
            watchers.tell(Runnable::run);
        }
    }

    /** Ends once nothing of ours uses the base any more. */
    public Skill<Done> baseReleased() {
        return Objects.requireNonNull(turns.get(Port.BASE)).take(Integer.MIN_VALUE, Skills.of(() -> {}));
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Calls the watcher when the emergency stop is engaged or released. */
    public Subscription watch(Runnable watcher) {
        return watchers.add(watcher);
    }
}
