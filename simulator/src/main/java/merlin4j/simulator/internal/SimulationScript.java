package merlin4j.simulator.internal;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.Cause;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;

/** The {@code simulation} section: what the world does to the robot. */
public record SimulationScript(
        long seed,
        List<String> replies,
        List<Failure> failures,
        List<ScriptedEvent> events,
        double charge,
        SimulatedHardware.BatteryRates rates,
        Optional<SimulatedHardware.PersonRoute> person,
        Optional<OccupancyMap> building) {
    static final SimulationScript NONE = new SimulationScript(
            1,
            List.of(),
            List.of(),
            List.of(),
            100,
            SimulatedHardware.BatteryRates.DEFAULT,
            Optional.empty(),
            Optional.empty());

    /**
     * Steps that are made to fail.
     *
     * @param step an action's name, or one step such as {@code (check kitchen)}
     * @param after how long the body runs first
     * @param from the time before which no step is made to fail
     */
    public record Failure(String step, int times, double probability, Duration after, Cause cause, Duration from) {}

    /** Something that happens at a time, and how to tell of it. Its {@code cues} are the same for a robot in another process. */
    public record ScriptedEvent(
            Duration at, String description, Consumer<AssembledRobot> happening, List<OutsideScript.Cue> cues) {
        /** Whether what it changes is in no store. */
        boolean physical() {
            return cues.stream().anyMatch(OutsideScript.Door.class::isInstance);
        }
    }

    /** A mission on a real robot plays none, whatever its file says. */
    public static SimulationScript of(Scenario scenario) {
        return scenario.settings()
                .first(SimulationScript.class)
                .filter(script -> scenario.target() == Target.SIMULATION)
                .orElse(NONE);
    }

    public SimulatedHardware hardware(World world, EventLoop loop) {
        return new SimulatedHardware(loop, world.layout(), world.layout().waypoint(world.start()), person, building);
    }
}
