package merlin4j.runtime.internal.steering;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import merlin4j.executive.Check;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.spi.steering.Steering;
import merlin4j.navigation.spi.steering.Velocity;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Steers;
import merlin4j.runtime.spi.StepType;

/** The steps that use velocity commands and the laser: {@code drive}, {@code follow} and {@code sense}. */
public final class SteeringExtension implements Extension {

    private static final Section DRIVE =
            Section.named("drive").keys(NUMBER, "speed", "turn").key("for", DURATION);
    private static final Section FOLLOW = Section.named("follow").key("distance", NUMBER);
    private static final Section SENSE = Section.named("sense").required("obstacle", NUMBER);

    @Override
    public int priority() {
        return -10;
    }

    @Override
    public List<StepType> steps() {
        return List.of(
                new StepType("drive", DRIVE, "Steer by velocity.", placed(SteeringExtension::drive, value -> false)),
                new StepType(
                        "follow",
                        anyOf(NOTHING, FOLLOW),
                        "Follow a person.",
                        placed(SteeringExtension::follow, value -> true)),
                new StepType(
                        "sense",
                        anyOf(TEXT, SENSE),
                        "Abort unless a person or an obstacle is sensed.",
                        placed(SteeringExtension::sense, value -> !value.isMap())));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return scenario.settings()
                .first(Steers.class)
                .flatMap(steers -> scenario.world())
                .map(world -> new Equipment() {
                    @Override
                    public void attach(AssembledRobot robot) {
                        robot.steering(world);
                    }
                });
    }

    private static StepType.Factory placed(
            BiFunction<Yaml, UnaryOperator<Yaml>, State> read, Predicate<Yaml> seeksPerson) {
        return (value, reader, source) -> {
            if (reader.waypoints().isEmpty()) {
                throw value.position().error("the robot has nowhere to move", "Add a 'world' with 'waypoints'.");
            }
            source.add(new Steers(seeksPerson.test(value)));
            return reader.withNumbers(number -> read.apply(value, number));
        };
    }

    private static State drive(Yaml value, UnaryOperator<Yaml> number) {
        value.allow(DRIVE);
        Velocity velocity = new Velocity(
                value.find("speed")
                        .map(number)
                        .map(speed -> speed.numberBetween(-10, 10))
                        .orElse(0.0),
                value.find("turn")
                        .map(number)
                        .map(turn -> turn.numberBetween(-10, 10))
                        .orElse(0.0));
        Optional<Duration> time = value.find("for").map(number).map(Yaml::duration);
        if (time.isEmpty()) {
            return moving(steering -> steering.drive(velocity, time));
        }
        return ComposedState.of(Set.of(Port.BASE), context -> {
            TimedDrive drive =
                    new TimedDrive(time.get(), BodyContext.of(context).checkpoint());
            return BodyContext.of(context).move(navigator -> drive.rest(steering(context), velocity));
        });
    }

    private static State follow(Yaml value, UnaryOperator<Yaml> number) {
        double distance = value.allow(FOLLOW)
                .find("distance")
                .map(number)
                .map(metres -> metres.numberBetween(0.5, 5))
                .orElse(1.0);
        return moving(steering -> steering.follow(distance));
    }

    private static Check sense(Yaml value, UnaryOperator<Yaml> number) {
        if (value.isMap()) {
            double metres = number.apply(value.allow(SENSE).get("obstacle")).positiveNumber();
            return context -> Optional.of("no obstacle is within " + Quantities.format(metres) + " m")
                    .filter(objection -> !steering(context).seesObstacle(metres));
        } else if (!value.name().equals("person")) {
            throw value.error("expected 'person', or an obstacle's distance such as {obstacle: 0.4}");
        }
        return context -> Optional.of("no person is in sight")
                .filter(objection -> steering(context).drive().person().isEmpty());
    }

    private static State moving(Function<Steering, Skill<Done>> motion) {
        return ComposedState.of(
                Set.of(Port.BASE),
                context -> BodyContext.of(context).move(navigator -> motion.apply(steering(context))));
    }

    private static Steering steering(Context context) {
        return context.blackboard()
                .find(AssembledRobot.STEERING)
                .orElseThrow(() -> new AbortException(Cause.UNAVAILABLE, "this robot takes no velocity commands"));
    }
}
