package merlin4j.simulator.spi.trial;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Yaml;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.simulator.internal.SimulationScript;
import merlin4j.simulator.internal.SimulatorExtension;
import merlin4j.simulator.internal.TeamScript;

/**
 * A mission that is loaded to be tried. It is for one thread at a time.
 *
 * @param waits a few times the longest wait or timeout that the file names
 */
public record Subject(MissionText text, Scenario scenario, Duration waits) {
    /** So that a schedule is tried alike on any day. It is a Monday. */
    private static final LocalDate USUAL_START = LocalDate.of(2027, 1, 4);

    private static final Duration USUAL_SHIFT = Duration.ofDays(7);
    private static final Duration LEAST_PATIENCE = Duration.ofHours(1);
    private static final Set<String> WAITS = Set.of("wait", "timeout", "within", "cancel_after", "watchdog");
    private static final String SIMULATION = "simulation";

    /** Throws an {@link merlin4j.input.InputException} with everything that is wrong. */
    public static Subject load(MissionText text, Consumer<Diagnostic> warnings) {
        Scenario scenario = Scenarios.read(text, Target.SIMULATION, Optional.empty(), warnings);
        Duration longest = text.root().fields().stream()
                .filter(field -> !Names.fold(field.key().text()).equals("tests"))
                .flatMap(field -> waitsIn(field.value()))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        return new Subject(text, bounded(scenario), longest.multipliedBy(3));
    }

    private static Stream<Duration> waitsIn(Yaml value) {
        if (!value.isMap()) {
            return value.isList() ? value.list().stream().flatMap(Subject::waitsIn) : Stream.empty();
        }
        return value.fields().stream()
                .flatMap(field -> field.value().isMap() || field.value().isList()
                        ? waitsIn(field.value())
                        : Quantities.duration(field.value().text())
                                .filter(any ->
                                        WAITS.contains(Names.fold(field.key().text())))
                                .stream());
    }

    private static Scenario bounded(Scenario scenario) {
        if (scenario.definition().schedule().isEmpty()) {
            return scenario;
        }
        Shift given = Shift.of(scenario);
        Shift fixed = new Shift(
                given.starts()
                        .or(() -> Optional.of(USUAL_START
                                .atStartOfDay(scenario.definition().schedule().zone())
                                .toInstant())),
                given.lasts().or(() -> Shift.end(scenario).map(endless -> USUAL_SHIFT)));
        return scenario.with(scenario.settings().without(Set.of(Shift.class)).with(fixed));
    }

    /** For how long work may stay open before it is taken never to end. */
    public Duration patience() {
        return LEAST_PATIENCE.plus(waits);
    }

    /** For another thread. */
    public Subject copy() {
        return load(text, warning -> {});
    }

    /** The file's section, which may be empty. */
    public Yaml simulation() {
        return text.root().find(SIMULATION).orElseGet(() -> text.root().withFields(List.of()));
    }

    /** With these keys in place of those of its simulation. Unless it must be, the rest is not read again. */
    public Subject in(Yaml world, List<Assignment> changes, Consumer<Diagnostic> warnings) {
        Yaml merged = simulation();
        for (Yaml.Field field : world.fields()) {
            merged = merged.with(field.key(), field.value());
        }
        Yaml key = Yaml.scalar(SIMULATION, world.position(), 0);
        MissionText changed = new MissionText(text.root().with(key, merged), text.changes()).with(changes);
        return changes.isEmpty() && world.find("calls").isEmpty()
                ? new Subject(changed, bounded(SimulatorExtension.reread(scenario, changed.root())), waits)
                : load(changed, warnings);
    }

    /** When the last thing happens that its simulation names a time for. */
    public Duration lastEvent() {
        SimulationScript script = SimulationScript.of(scenario);
        return Stream.of(
                        script.events().stream().map(SimulationScript.ScriptedEvent::at),
                        script.failures().stream().map(SimulationScript.Failure::from),
                        scenario.settings().first(TeamScript.class).stream()
                                .flatMap(team -> team.events().stream())
                                .map(TeamScript.TeamEvent::at))
                .flatMap(times -> times)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }
}
