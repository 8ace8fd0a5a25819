package merlin4j.simulator.internal;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.listOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;

/** What the section {@code simulation} does to a team: how its radio loses and delays, and who comes and goes. */
public record TeamScript(double loss, Duration delay, List<TeamScript.TeamEvent> events) {
    public static final TeamScript NONE = new TeamScript(0, Duration.ofMillis(20), List.of());

    private static final Section RADIO =
            Section.named("radio").key("loss", NUMBER).key("delay", DURATION);
    static final Section KEYS = Section.EMPTY.key("radio", RADIO);
    static final Section EVENT_KEYS = Section.EMPTY
            .keys(oneOrMore(TEXT), "kill", "join")
            .key("partition", listOf(oneOrMore(TEXT)))
            .key("heal", ANYTHING);

    /** At a time, {@code verb} is done to these groups of robots. */
    public record TeamEvent(Duration at, String verb, List<List<String>> groups) {}

    static TeamScript read(
            Yaml simulation, List<String> robots, Function<Yaml, Duration> times, Diagnostics diagnostics) {
        simulation.items("events").stream()
                .filter(Yaml::isMap)
                .flatMap(event -> event.find("crash").stream())
                .forEach(crash -> diagnostics.add(crash.position()
                        .error("'crash' is for a robot on its own", "In a team, use 'kill' and 'join'.")));
        Optional<Yaml> radio = simulation.find("radio").map(given -> given.allow(RADIO));
        return new TeamScript(
                radio.flatMap(given -> given.find("loss"))
                        .map(loss -> loss.numberBetween(0, 1))
                        .orElse(NONE.loss),
                radio.flatMap(given -> given.find("delay")).map(Yaml::duration).orElse(NONE.delay),
                diagnostics.each(simulation.items("events"), event -> events(event, robots, times)).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    /** For a file without a team. */
    static void refuse(Yaml simulation, Diagnostics diagnostics) {
        Stream.concat(
                        fields(simulation, KEYS),
                        simulation.items("events").stream()
                                .filter(Yaml::isMap)
                                .flatMap(event -> fields(event, EVENT_KEYS)))
                .forEach(field -> diagnostics.add(field.key().error("this needs a 'team'")));
    }

    private static Stream<Yaml.Field> fields(Yaml map, Section wanted) {
        return map.fields().stream()
                .filter(field -> wanted.keys().contains(Names.fold(field.key().text())));
    }

    private static List<TeamEvent> events(Yaml event, List<String> robots, Function<Yaml, Duration> times) {
        return fields(event, EVENT_KEYS)
                .map(field -> {
                    String verb = field.key().name();
                    List<Yaml> groups = verb.equals("heal")
                            ? List.of()
                            : verb.equals("partition") ? field.value().list() : List.of(field.value());
                    return new TeamEvent(
                            times.apply(event.get("at")),
                            verb,
                            groups.stream()
                                    .map(group -> group.oneOrMore().stream()
                                            .map(name -> name.among("robot", robots))
                                            .toList())
                                    .toList());
                })
                .toList();
    }

    /** Whether the first thing that happens to the robot is that it joins. */
    boolean comesLate(String robot) {
        return events.stream()
                .filter(event -> List.of("kill", "join").contains(event.verb())
                        && event.groups().get(0).contains(robot))
                .min(Comparator.comparing(TeamEvent::at))
                .filter(event -> event.verb().equals("join"))
                .isPresent();
    }
}
