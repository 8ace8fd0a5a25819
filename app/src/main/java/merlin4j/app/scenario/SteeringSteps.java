package merlin4j.app.scenario;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import merlin4j.executive.Check;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.internal.Composed;
import merlin4j.executive.internal.Scope;
import merlin4j.input.internal.Quantities;
import merlin4j.input.internal.Yaml;
import merlin4j.mission.internal.yaml.Surroundings;
import merlin4j.navigation.internal.steering.Pilot;
import merlin4j.navigation.internal.steering.Velocity;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/** The steps that use velocity commands and the laser: {@code drive}, {@code follow} and {@code sense}. */
final class SteeringSteps {
    /** Where the steps find the robot's pilot. */
    static final Key<Pilot> PILOT = new Key<>("the pilot", Pilot.class);

    private SteeringSteps() {}

    static Map<String, Surroundings.Verb> verbs(Runnable whenUsed) {
        return Map.of(
                "drive",
                placed(SteeringSteps::drive, whenUsed),
                "follow",
                placed(SteeringSteps::follow, whenUsed),
                "sense",
                placed(SteeringSteps::sense, whenUsed));
    }

    private static Surroundings.Verb placed(Function<Yaml, State> read, Runnable whenUsed) {
        return (value, reader) -> {
            if (reader.surroundings().waypoints().isEmpty()) {
                throw value.position().error("the robot has nowhere to move", "Add a 'world' with 'waypoints'.");
            }
            whenUsed.run();
            return read.apply(value);
        };
    }

    private static State drive(Yaml value) {
        value.allow("speed", "turn", "for");
        Velocity velocity = new Velocity(
                value.find("speed").map(speed -> speed.numberBetween(-10, 10)).orElse(0.0),
                value.find("turn").map(turn -> turn.numberBetween(-10, 10)).orElse(0.0));
        Optional<Duration> time = value.find("for").map(Yaml::duration);
        return moving(pilot -> pilot.drive(velocity, time));
    }

    private static State follow(Yaml value) {
        double distance = value.allow("distance")
                .find("distance")
                .map(metres -> metres.numberBetween(0.5, 5))
                .orElse(1.0);
        return moving(pilot -> pilot.follow(distance));
    }

    private static Check sense(Yaml value) {
        if (value.isMap()) {
            double metres = value.allow("obstacle").get("obstacle").positiveNumber();
            return context -> Optional.of("no obstacle is within " + Quantities.format(metres) + " m")
                    .filter(objection -> !pilot(context).seesObstacle(metres));
        } else if (!value.name().equals("person")) {
            throw value.error("expected 'person', or an obstacle's distance such as {obstacle: 0.4}");
        }
        return context -> Optional.of("no person is in sight")
                .filter(objection -> pilot(context).helm().person().isEmpty());
    }

    private static State moving(Function<Pilot, Skill<Done>> motion) {
        return Composed.of(
                Set.of(Port.BASE), context -> Scope.of(context).move(navigator -> motion.apply(pilot(context))));
    }

    private static Pilot pilot(Context context) {
        return context.blackboard()
                .find(PILOT)
                .orElseThrow(() -> new AbortException(Cause.UNAVAILABLE, "this robot takes no velocity commands"));
    }
}
