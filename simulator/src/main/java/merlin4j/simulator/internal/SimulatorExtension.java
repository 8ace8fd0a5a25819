package merlin4j.simulator.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import merlin4j.executive.spi.Search;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.TeamNetwork;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.team.TeamSpec;

/** The section {@code simulation}, and a simulated part for each that no other equipment gives. */
public final class SimulatorExtension implements Extension {
    /** The settings that come from the section. */
    private static final Set<Class<?>> SCRIPTED = Set.of(
            Shift.class,
            Truth.Start.class,
            SimulationScript.class,
            SimulatedHardware.BatteryRates.class,
            OutsideFailures.Phrases.class,
            TeamScript.class);

    /** Last, since it only stands in. */
    @Override
    public int priority() {
        return -40;
    }

    @Override
    public boolean supports(Target target) {
        return target == Target.SIMULATION;
    }

    @Override
    public Section keys() {
        return Section.EMPTY.key("simulation", ScriptReader.KEYS).and(TestCase.KEYS);
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        TestCase.readAll(source.root(), scenario.definition().vocabulary(), source.diagnostics())
                .forEach(source::add);
        readScript(source, scenario);
    }

    /** The scenario with the simulation of this text, which otherwise says the same. Throws an {@link InputException}. */
    public static Scenario reread(Scenario scenario, Yaml root) {
        Diagnostics diagnostics = new Diagnostics(warning -> {});
        MissionSource source = new MissionSource(root, scenario.member(), Section.EMPTY, diagnostics);
        scenario.settings().without(SCRIPTED).values().forEach(source::add);
        diagnostics.check(() -> readScript(source, scenario));
        diagnostics.throwIfAny();
        return scenario.with(source.settings());
    }

    private static void readScript(MissionSource source, Scenario scenario) {
        Diagnostics diagnostics = source.diagnostics();
        source.root().find("simulation").ifPresent(section -> {
            ZoneId zone = scenario.definition().schedule().zone();
            Shift shift = diagnostics
                    .attempt(() -> ScriptReader.shift(section, zone))
                    .orElse(new Shift(Optional.of(Instant.EPOCH), Optional.empty()));
            Function<Yaml, Duration> times = at -> ScriptReader.time(at, shift, zone);
            source.add(shift);
            List<Search> searches = source.settings().all(Search.class);
            diagnostics.check(() -> PeopleScript.start(
                            section, searches, scenario.definition().vocabulary())
                    .ifPresent(source::add));
            diagnostics
                    .attempt(() -> ScriptReader.read(
                            section,
                            scenario.definition(),
                            scenario.world().map(World::layout),
                            times,
                            searches,
                            diagnostics))
                    .ifPresent(script -> {
                        source.add(script);
                        // A real robot starts from these too, until it has seen its own.
                        source.add(script.rates());
                    });
            if (!SimulationScript.of(scenario.with(source.settings()))
                    .failures()
                    .isEmpty()) {
                // Faults in the bodies have been reported by their own reader.
                new Diagnostics(warning -> {}).check(() -> source.add(OutsideFailures.Phrases.read(source.root())));
            }
            source.settings()
                    .first(TeamSpec.class)
                    .ifPresent(team -> source.add(TeamScript.read(section, team.names(), times, diagnostics)));
            if (source.root().find("team").isEmpty()) {
                TeamScript.refuse(section, diagnostics);
            }
        });
    }

    @Override
    public Optional<TeamNetwork> network(Scenario scenario, Host host) {
        SimulationScript world = SimulationScript.of(scenario);
        TeamScript script = scenario.settings().first(TeamScript.class).orElse(TeamScript.NONE);
        return scenario.member().isPresent()
                ? Optional.empty()
                : Optional.of(new SimulatedNetwork(
                        host.loop(), script, world, host.seed().orElse(world.seed())));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        SimulationScript script = SimulationScript.of(scenario);
        return Optional.of(
                new SimulatedEquipment(scenario, script, host, host.seed().orElse(script.seed()) + number));
    }
}
