package merlin4j.simulator.spi;

import java.util.List;
import java.util.function.BooleanSupplier;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.World;
import merlin4j.simulator.internal.OutsideFailures;
import merlin4j.simulator.internal.SimulationScript;

/**
 * A mission's simulated robot without its mind, for another process to drive.
 *
 * @param battery already draining
 * @param replies what people answer, in order
 *
 */
public record SimulatedWorld(SimulatedHardware hardware, Battery battery, List<String> replies, OutsideScript script) {
    public static SimulatedWorld of(Scenario scenario, World world, EventLoop loop) {
        SimulationScript script = SimulationScript.of(scenario);
        SimulatedHardware hardware = script.hardware(world, loop);

        BooleanSupplier docked = () -> !hardware.isDriving()
                && world.chargers().stream()
                        .anyMatch(charger -> world.layout().floorOf(charger).equals(hardware.floor())
                                && world.layout()
                                                .waypoint(charger)
                                                .pose()
                                                .distanceTo(hardware.base().pose())
                                        <= world.layout().profile().tolerance());
        Battery battery = hardware.battery(docked, script.rates(), script.charge());
        battery.activate();
        return new SimulatedWorld(hardware, battery, script.replies(), OutsideFailures.script(scenario, loop));
    }
}
