package merlin4j.simulator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Port;
import merlin4j.runtime.spi.OutsideScript;
import merlin4j.runtime.spi.Scenario;

/** Finds the steps that {@code fail} names among the goals that a robot sends: by where it drives, or by what it says. */
public final class OutsideFailures implements OutsideScript.Failures {
    /** Among the settings: for each action, patterns for what its body says. */
    record Phrases(Map<String, List<Pattern>> byAction) {
        static Phrases read(Yaml root) {
            return new Phrases(root.find("actions").filter(Yaml::isMap).map(Yaml::fields).orElse(List.of()).stream()
                    .collect(Collectors.toMap(
                            action -> Names.fold(action.key().text()),
                            action -> said(action.value()).toList(),
                            (first, second) -> first)));
        }

        private static Stream<Pattern> said(Yaml body) {
            if (!body.isMap()) {
                return body.isList() ? body.list().stream().flatMap(Phrases::said) : Stream.empty();
            }
            return body.fields().stream()
                    .flatMap(field ->
                            !field.key().text().equals("say") || field.value().isEmpty()
                                    ? said(field.value())
                                    : Stream.of(Pattern.compile(
                                            Arrays.stream(field.value().text().split("\\$\\{?[\\w-]+}?", -1))
                                                    .map(Pattern::quote)
                                                    .collect(Collectors.joining(".*")))));
        }
    }

    private final Scenario scenario;
    private final FaultInjector injector;

    private OutsideFailures(Scenario scenario, SimulationScript script, EventLoop loop) {
        this.scenario = scenario;
        injector = new FaultInjector(script.failures(), script.seed(), loop);
    }

    public static OutsideScript script(Scenario scenario, EventLoop loop) {
        SimulationScript script = SimulationScript.of(scenario);
        OutsideFailures failures = new OutsideFailures(scenario, script, loop);
        return new OutsideScript(
                script.events().stream()
                        .flatMap(event -> event.cues().stream().map(cue -> new OutsideScript.Timed(event.at(), cue)))
                        .toList(),
                failures,
                Stream.concat(
                                script.events().stream()
                                        .filter(event -> event.cues().isEmpty())
                                        .map(event -> event.description().isEmpty()
                                                ? "'truth' and replies with a time are not played"
                                                : "'crash' is not played; kill the robot's process instead"),
                                script.failures().stream()
                                        .filter(failure -> !failures.drives(failure)
                                                && failures.phrases(failure).isEmpty())
                                        .map(failure -> "the failure of " + failure.step()
                                                + " is not played, since its body neither drives nor speaks"))
                        .distinct()
                        .toList());
    }

    /** The action, and then any objects. */
    private static List<String> words(SimulationScript.Failure failure) {
        return List.of(failure.step().replaceAll("[()]", "").split(" ", -1));
    }

    private boolean drives(SimulationScript.Failure failure) {
        State body = scenario.definition().bodies().get(words(failure).get(0));
        return body != null && body.ports().contains(Port.BASE);
    }

    private List<Pattern> phrases(SimulationScript.Failure failure) {
        return scenario.settings()
                .first(Phrases.class)
                .map(all -> all.byAction().get(words(failure).get(0)))
                .orElse(List.of());
    }

    @Override
    public Optional<OutsideScript.Failure> ofDrive(String from, String to) {
        List<String> waypoints = scenario.world().orElseThrow().layout().names();
        return strike(failure -> drives(failure)
                && List.of(List.of(), List.of(to), List.of(from, to))
                        .contains(words(failure).stream()
                                .skip(1)
                                .filter(waypoints::contains)
                                .toList()));
    }

    @Override
    public Optional<OutsideScript.Failure> ofSaying(String text) {
        return strike(failure -> !drives(failure)
                && phrases(failure).stream()
                        .anyMatch(phrase -> phrase.matcher(text).matches())
                && (words(failure).size() == 1
                        || words(failure).stream().skip(1).anyMatch(Names.fold(text)::contains)));
    }

    private Optional<OutsideScript.Failure> strike(Predicate<SimulationScript.Failure> applies) {
        return injector.strike(applies).map(failure -> new OutsideScript.Failure(failure.cause(), failure.after()));
    }
}
