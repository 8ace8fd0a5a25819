package merlin4j.runtime.internal.building;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Travel;
import merlin4j.input.spi.Names;
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.World;

/** Takes the robot anywhere in a building: off its charger, through doors, by lifts, and by a charger if it must. */
final class Journeys implements Travel {
    final Docking docking;
    private final TopologicalNavigator navigator;
    private final Building building;
    private final Rides rides;
    private final Optional<Charging> charging;

    Journeys(AssembledRobot robot, Building building, World world, SimulatedHardware.BatteryRates rates) {
        this.building = building;
        navigator = robot.navigator().orElseThrow();
        Supervisor supervisor = Supervisor.of(robot.robot());
        docking = new Docking(navigator, building, world.chargers(), supervisor.ledger());
        rides = new Rides(navigator, building, supervisor.components());
        charging = building.charging()
                .flatMap(policy -> robot.battery()
                        .map(battery -> new Charging(
                                supervisor,
                                battery,
                                navigator,
                                new Consumption(policy.rates().apply(rates), world, navigator, supervisor.ledger()),
                                policy,
                                this::dock)));
        charging.ifPresent(own -> ChargingHabits.adopt(own, docking, robot.robot()));
    }

    @Override
    public Skill<Done> goTo(BodyContext context, String waypoint) {
        String target = Names.fold(waypoint);
        return run -> {
            Optional<Aside> aside = run.attached(Aside.class);
            if (aside.isPresent()) {
                route(context, target, aside.get().door()).start(run);
            } else {
                rides.findFloor(context)
                        .then(known -> charging.map(own -> own.beforeDriving(context, target))
                                .orElse(Skills.of(() -> {})))
                        .then(charged -> drive(context, target))
                        .start(run);
            }
        };
    }

    @Override
    public Skill<Done> beforeSteering(BodyContext context) {
        return run -> (run.attached(Aside.class).isPresent()
                        ? Skills.of(() -> {})
                        : rides.findFloor(context)
                                .then(known -> charging.map(own -> own.beforeSteering(context))
                                        .orElse(Skills.of(() -> {})))
                                .then(charged -> docking.undock(context)))
                .start(run);
    }

    private Skill<Done> drive(BodyContext context, String target) {
        return Skills.deferred(() -> navigator.docked().equals(Optional.of(target))
                ? Skills.of(() -> {})
                : docking.undock(context).then(free -> route(context, target, Optional.empty())));
    }

    private Skill<Done> route(BodyContext context, String target, Optional<TopologicalNavigator.Crossing> door) {
        return context.withBase(any -> navigator.goTowards(target, door))
                .then(next -> next.map(crossing -> cross(context, crossing)
                                .then(through -> crossing.to().equals(target)
                                        ? Skills.of(() -> {})
                                        : route(context, target, door)))
                        .orElse(Skills.of(() -> {})));
    }

    /** Unless its body has taken the robot through a door, the robot then drives through. */
    private Skill<Done> cross(BodyContext context, TopologicalNavigator.Crossing crossing) {
        if (!navigator.graph().floorOf(crossing.from()).equals(navigator.graph().floorOf(crossing.to()))) {
            return run -> {
                if (run.attached(Aside.class).isPresent()) {
                    throw new AbortException(
                            Cause.CONDITION_UNMET,
                            "the body of a passage or a charger cannot navigate to another floor");
                }
                rides.ride(context, crossing).start(run);
            };
        }
        State body =
                States.sequence(Objects.requireNonNull(building.passages().get(Set.of(crossing.from(), crossing.to())))
                        .steps()
                        .toArray(State[]::new));
        return Aside.run(body, context, Map.of("from", crossing.from(), "to", crossing.to()), Optional.of(crossing))
                .then(opened -> navigator.place().equals(Optional.of(crossing.to()))
                        ? Skills.of(() -> {})
                        : route(context, crossing.to(), Optional.of(crossing)));
    }

    Skill<Done> dock(BodyContext context, String charger) {
        return rides.findFloor(context)
                .then(known -> drive(context, charger))
                .then(there -> docking.dock(context, charger));
    }

    Skill<Done> relocate(BodyContext context, String waypoint) {
        return rides.relocate(context, waypoint);
    }
}
