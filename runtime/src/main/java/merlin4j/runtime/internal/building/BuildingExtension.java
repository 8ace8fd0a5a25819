package merlin4j.runtime.internal.building;

import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Travel;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.StepReader;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.StepType;
import merlin4j.runtime.spi.World;

/** The steps {@code relocate}, {@code dock} and {@code undock}, the bodies of passages, and charging. */
public final class BuildingExtension implements Extension {
    /** What it reads under {@code world}, beside the bodies of edges. */
    public static final Section WORLD_KEYS = Section.EMPTY.key(
            "charging",
            anyOf(FLAG, Building.CHARGING),
            "With 'chargers' and 'battery' the robot charges itself, unless this is false.");

    private static final Key<Journeys> JOURNEYS = new Key<>("the journeys", Journeys.class);

    @Override
    public int priority() {
        return -15;
    }

    @Override
    public List<StepType> steps() {
        return List.of(
                new StepType(
                        "relocate",
                        TEXT,
                        "Tell the robot that it has been carried to a waypoint.",
                        (value, reader, source) ->
                                atWaypoint(value, reader, reader.waypoints(), "waypoint", Journeys::relocate)),
                new StepType(
                        "dock",
                        TEXT,
                        "Go to a charger and get onto it.",
                        (value, reader, source) ->
                                atWaypoint(value, reader, chargers(source), "charger", Journeys::dock)),
                new StepType(
                        "undock",
                        anyOf(NOTHING, FLAG),
                        "Get off the charger.",
                        (value, reader, source) -> value.isEmpty() || value.flag()
                                ? inTurn((journeys, context) -> journeys.docking.undock(context))
                                : States.sequence()));
    }

    private static List<String> chargers(MissionSource source) {
        return source.root().find("world").map(world -> world.items("chargers")).orElse(List.of()).stream()
                .map(Yaml::name)
                .toList();
    }

    private interface Order {
        Skill<Done> give(Journeys journeys, BodyContext context, String waypoint);
    }

    private static State atWaypoint(Yaml value, StepReader reader, List<String> known, String kind, Order order) {
        if (known.isEmpty()) {
            throw value.position().error("the world has no " + kind, "Add '" + kind + "s' under 'world'.");
        }
        Function<Context, String> name = reader.template(value);
        if (!value.text().contains("$")) {
            value.among(kind, known);
        }
        return inTurn((journeys, context) -> {
            String waypoint = Names.fold(name.apply(context).strip());
            if (!known.contains(waypoint)) {
                throw new AbortException(
                        Cause.CONDITION_UNMET,
                        ("unknown " + kind + " '" + waypoint + "'. " + Names.suggest(waypoint, known)).strip());
            }
            return order.give(journeys, context, waypoint);
        });
    }

    private static State inTurn(BiFunction<Journeys, BodyContext, Skill<Done>> work) {
        return ComposedState.of(Set.of(Port.BASE), given -> {
            BodyContext context = BodyContext.of(given);
            Journeys journeys = context.blackboard()
                    .find(JOURNEYS)
                    .orElseThrow(() -> new AbortException(Cause.UNAVAILABLE, "this robot has no navigator"));
            return context.scheduler().inTurn(Skills.deferred(() -> {
                context.scheduler().forgetPlace();
                return work.apply(journeys, context.holdingTurn());
            }));
        });
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        scenario.world()
                .ifPresent(
                        world -> source.add(Building.read(source.root().get("world"), scenario, source.diagnostics())));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return scenario.settings().first(Building.class).map(building -> new Equipment() {
            @Override
            public void attach(AssembledRobot robot) {
                World world = scenario.world().orElseThrow();
                Journeys journeys = new Journeys(
                        robot,
                        building,
                        world,
                        scenario.settings()
                                .first(SimulatedHardware.BatteryRates.class)
                                .orElse(SimulatedHardware.BatteryRates.DEFAULT));
                robot.robot().blackboard().put(JOURNEYS, journeys);
                if (!building.passages().isEmpty() || !world.chargers().isEmpty()) {
                    robot.robot().blackboard().put(Travel.KEY, journeys);
                }
            }
        });
    }
}
