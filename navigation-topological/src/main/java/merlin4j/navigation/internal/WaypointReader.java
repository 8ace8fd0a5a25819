package merlin4j.navigation.internal;

import static merlin4j.input.spi.Shape.Scalar.NUMBER;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.Navigator;

/** Reads waypoints in our form, {@code name: {x, y, yaw}}, and from MERLIN2's parameter file. */
public final class WaypointReader {
    public static final Section KEYS = Section.named("waypoint")
            .required("x", NUMBER)
            .required("y", NUMBER)
            .key("yaw", NUMBER);

    private static final int MERLIN2_FIELDS = 5;
    private static final double FURTHEST = 1e7;

    /** A waypoint and where it was declared. */
    public record Located(Waypoint waypoint, Yaml place) {}

    private WaypointReader() {}

    /** Reads a map of waypoints, or the file that a path names. */
    public static List<Located> read(Yaml value, Diagnostics diagnostics) {
        return readDocument(
                value.isMap() || value.isList() || value.isEmpty() ? value : Yaml.read(value.file()), diagnostics);
    }

    public static List<Located> readDocument(Yaml document, Diagnostics diagnostics) {
        List<Located> waypoints = merlin2List(document)
                .map(list -> merlin2(list, diagnostics))
                .orElseGet(() -> diagnostics.each(document.fields(), WaypointReader::ours));
        Set<String> names = new HashSet<>();
        waypoints.stream()
                .filter(located -> !names.add(located.waypoint().name()))
                .forEach(located -> diagnostics.add(located.place()
                        .error("the waypoint '" + located.waypoint().name() + "' is declared twice")));
        return waypoints;
    }

    /** The list under {@code ros__parameters}, however deep the node's namespace is. */
    public static Optional<Yaml> merlin2List(Yaml value) {
        if (!value.isMap()) {
            return Optional.empty();
        }
        return value.find("ros__parameters")
                .flatMap(parameters -> parameters.find("wps"))
                .or(() -> value.fields().stream()
                        .flatMap(field -> merlin2List(field.value()).stream())
                        .findFirst());
    }

    private static Located ours(Yaml.Field field) {
        Yaml pose = field.value().allow(KEYS);
        OptionalDouble yaw =
                pose.find("yaw").map(value -> OptionalDouble.of(value.number())).orElse(OptionalDouble.empty());
        return located(field.key(), pose.get("x"), pose.get("y"), yaw);
    }

    private static List<Located> merlin2(Yaml list, Diagnostics diagnostics) {
        List<Yaml> items = list.list();
        if (items.size() % MERLIN2_FIELDS != 0) {
            throw list.error("each waypoint has five items (id, x, y, quaternion z, quaternion w), but the list has "
                    + items.size());
        }
        List<Integer> starts = IntStream.range(0, items.size() / MERLIN2_FIELDS)
                .mapToObj(i -> i * MERLIN2_FIELDS)
                .toList();
        return diagnostics.each(starts, at -> {
            // The ratio gives the angle whether or not the quaternion is normalised.
            double yaw =
                    2 * Math.atan2(items.get(at + 3).number(), items.get(at + 4).number());
            return located(
                    items.get(at),
                    items.get(at + 1),
                    items.get(at + 2),
                    OptionalDouble.of(Math.IEEEremainder(yaw, 2 * Math.PI)));
        });
    }

    private static Located located(Yaml name, Yaml x, Yaml y, OptionalDouble yaw) {
        if (name.name().equals(Navigator.STOP)) {
            throw name.error("'" + Navigator.STOP + "' is kept for a robot that has stopped between waypoints");
        }
        return new Located(
                new Waypoint(
                        name.name(), x.numberBetween(-FURTHEST, FURTHEST), y.numberBetween(-FURTHEST, FURTHEST), yaw),
                name);
    }
}
