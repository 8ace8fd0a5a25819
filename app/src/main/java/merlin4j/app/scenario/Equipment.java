package merlin4j.app.scenario;

import java.util.Optional;
import merlin4j.navigation.internal.Base;
import merlin4j.navigation.internal.steering.Helm;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;

/** Real parts for a scenario's robot. Each port that it does not give is simulated. */
public interface Equipment {
    default Optional<Base> base() {
        return Optional.empty();
    }

    default Optional<Helm> helm() {
        return Optional.empty();
    }

    default Optional<Speaker> speaker() {
        return Optional.empty();
    }

    /** {@code speaker} is the robot's, for apologies. */
    default Optional<Listener> listener(Speaker speaker, Events events) {
        return Optional.empty();
    }

    default Optional<Battery> battery() {
        return Optional.empty();
    }

    /** Called once the robot is built, before its loop runs. */
    default void attach(ScenarioRobot robot) {}
}
