package merlin4j.bridge.internal.standin;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.mapOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;

/**
 * The key {@code sim} under {@code ros}: the ways in which {@code merlin sim} is as unkind as a real robot.
 *
 * @param tf whether there are TF and odometry, beside AMCL's topic
 * @param laserSpan in radians
 * @param shortBy for a waypoint, how many metres before it navigation reports success
 */
public record StandInScript(boolean tf, double laserSpan, Map<String, Double> shortBy, List<Mishap> events) {
    public static final StandInScript USUAL = new StandInScript(true, 2 * Math.PI, Map.of(), List.of());

    private static final Section EVENT =
            Section.named("mishap").required("at", DURATION).keys(TEXT, "nav2", "operator", "pose", "scan");
    public static final Section KEYS = Section.named("sim")
            .key("tf", FLAG)
            .key("laser_span", NUMBER)
            .key("short_by", mapOf(NUMBER))
            .key("events", oneOrMore(EVENT));

    static final String CANCEL = "cancel";

    /** A part, and the state that it is in from a time on. */
    public record Mishap(Duration at, String part, String state) {}

    public static StandInScript read(Yaml section, List<String> waypoints, Diagnostics diagnostics) {
        section.allow(KEYS);
        Map<String, List<String>> states = Map.of(
                "nav2",
                names(SimulatedNav2.Life.values()),
                "pose",
                names(SimulatedLocalisation.Health.values()),
                "scan",
                names(SimulatedDrivers.Laser.values()),
                "operator",
                Stream.concat(Stream.of(CANCEL), waypoints.stream()).toList());
        return new StandInScript(
                section.find("tf").map(Yaml::flag).orElse(USUAL.tf()),
                section.find("laser_span")
                        .map(span -> span.numberBetween(0.1, 6.3))
                        .orElse(USUAL.laserSpan()),
                section.find("short_by").map(Yaml::fields).orElse(List.of()).stream()
                        .collect(Collectors.toMap(
                                field -> field.key().among("waypoint", waypoints),
                                field -> field.value().positiveNumber())),
                diagnostics.each(section.items("events"), item -> mishaps(item.allow(EVENT), states)).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private static List<String> names(Enum<?>[] states) {
        return Arrays.stream(states).map(state -> Names.fold(state.name())).toList();
    }

    private static List<Mishap> mishaps(Yaml item, Map<String, List<String>> states) {
        Duration at = item.get("at").duration();
        if (item.fields().size() == 1) {
            throw item.error("this event has a time, but nothing happens");
        }
        return item.fields().stream()
                .filter(field -> states.containsKey(field.key().name()))
                .map(field -> new Mishap(
                        at,
                        field.key().name(),
                        field.value()
                                .among("value", states.getOrDefault(field.key().name(), List.of()))))
                .toList();
    }
}
