package merlin4j.executive.spi;

import merlin4j.executive.Key;
import merlin4j.executive.State;

/** Hears what a test must know of a run and no event tells. It belongs to the event loop. */
public interface Probe {
    /** Where a test leaves it on a robot's blackboard. */
    Key<Probe> KEY = new Key<>("the probe", Probe.class);

    Probe NONE = new Probe() {};

    static Probe of(RobotComponents components) {
        return components.blackboard().find(KEY).orElse(NONE);
    }

    default void reached(Landmark landmark) {}

    /** An act that cannot be taken back begins, as a part of this step. {@code duty} is 0 outside a reaction or a job. */
    default void irreversible(String step, State act, long duty) {}

    /** A reaction falls due over and over while no time passes. */
    default void spins(String reaction) {}
}
