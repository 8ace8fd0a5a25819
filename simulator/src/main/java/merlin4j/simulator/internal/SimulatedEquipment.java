package merlin4j.simulator.internal;

import java.util.List;
import java.util.Optional;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.Search;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Mapper;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;

/** One robot's simulated parts, and its script. It has a laser and a battery only if it also gives the base. */
public final class SimulatedEquipment implements Equipment {
    private final Scenario scenario;
    private final SimulationScript script;

    private final long seed;
    private final Host host;
    private Optional<SimulatedHardware> hardware = Optional.empty();

    SimulatedEquipment(Scenario scenario, SimulationScript script, Host host, long seed) {
        this.scenario = scenario;
        this.script = script;

        this.host = host;
        this.seed = seed;
    }

    /** Empty on a real base. */
    public static Optional<SimulatedHardware> hardwareOf(AssembledRobot robot) {
        return robot.part(part -> part instanceof SimulatedEquipment simulated ? simulated.hardware : Optional.empty());
    }

    @Override
    public Optional<Base> base(World world) {
        hardware = Optional.of(script.hardware(world, host.loop()));
        return hardware.map(SimulatedHardware::base);
    }

    @Override
    public Optional<Battery> battery(Optional<TopologicalNavigator> navigator) {
        List<String> chargers = scenario.world().map(World::chargers).orElse(List.of());
        return hardware.map(parts -> parts.battery(
                () -> navigator
                        .flatMap(Navigator::place)
                        .filter(chargers::contains)
                        .isPresent(),
                script.rates(),
                storedCharge().orElse(script.charge())));
    }

    @Override
    public Optional<VelocityDrive> velocityDrive(World world) {
        return hardware.map(SimulatedHardware::drive);
    }

    @Override
    public Optional<Mapper> mapper() {
        return hardware.map(SimulatedHardware::mapper);
    }

    @Override
    public Optional<Pose> person() {
        return hardware.flatMap(SimulatedHardware::person);
    }

    @Override
    public void configure(Robot.Builder builder) {
        if (scenario.target() == Target.SIMULATION) {
            builder.simulated().aroundSteps(new FaultInjector(script.failures(), seed, host.loop()));
        }
    }

    @Override
    public void attach(AssembledRobot robot) {
        host.options().first(Host.Standing.class).ifPresent(standing -> stand(standing, robot));
        script.replies().forEach(robot::reply);
        boolean resumed = host.options()
                .first(Host.StoredWorld.class)
                .filter(Host.StoredWorld::resumed)
                .isPresent();
        scenario.settings()
                .first(Truth.Start.class)
                .filter(any -> scenario.target() == Target.SIMULATION)
                .ifPresent(start -> host.shared(
                                Truth.class, () -> new Truth(scenario.settings().all(Search.class), start))
                        .attach(robot, resumed));
        new ScriptPlayer(script.events(), robot).start(resumed);
    }

    private void stand(Host.Standing standing, AssembledRobot robot) {
        hardware.filter(parts ->
                        scenario.world().orElseThrow().layout().floors().indexOf(parts.floor()) == standing.floor())
                .ifPresent(parts -> {
                    parts.place(standing.pose());
                    robot.navigator().orElseThrow().locate();
                });
    }

    /** On a store of release 0.1.0, which has no clock, the battery starts anew as it did then. */
    private Optional<Double> storedCharge() {
        return host.options()
                .first(Host.StoredWorld.class)
                .filter(stored -> Ledger.Clock.storedIn(stored.known()).isPresent())
                .flatMap(stored -> scenario.definition().world().battery().map(stored.known()::valueOf))
                .filter(charge -> charge >= 0 && charge <= 100);
    }
}
