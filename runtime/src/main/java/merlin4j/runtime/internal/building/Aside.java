package merlin4j.runtime.internal.building;

import java.util.Map;
import java.util.Optional;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;

/** Attached to the body of a passage or a charger, whose own drives are plain ones. {@code door} is the one that it has asked for. */
record Aside(Optional<TopologicalNavigator.Crossing> door) {
    static Skill<Done> run(
            State body, BodyContext context, Map<String, String> values, Optional<TopologicalNavigator.Crossing> door) {
        return run -> {
            run.attach(new Aside(door));
            run.start(ComposedState.entering(body, context.with(values)), outcome -> run.end(outcome.done()));
        };
    }
}
