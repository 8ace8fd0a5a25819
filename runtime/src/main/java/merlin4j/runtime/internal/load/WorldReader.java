package merlin4j.runtime.internal.load;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.List;
import java.util.Optional;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.MissionKeys;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.ProfileReader;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.spi.Bindings;
import merlin4j.runtime.internal.building.BuildingExtension;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.World;

/** Reads {@code robot} and {@code world}. */
final class WorldReader {
    private static final Section KEYS = SiteLayout.KEYS
            .key("start", TEXT)
            .key("chargers", oneOrMore(TEXT))
            .and(MissionKeys.WORLD)
            .and(BuildingExtension.WORLD_KEYS);

    static final Section TOP_KEYS = Section.EMPTY
            .key("robot", anyOf(TEXT, ProfileReader.PROFILE), "rb1, tiago, a profile file or a profile.")
            .key("world", KEYS);

    private WorldReader() {}

    /** The first half, which the steps are checked against. */
    static Optional<SiteLayout> layout(MissionSource source) {
        Diagnostics diagnostics = source.diagnostics();
        RobotProfile profile = source.root()
                .find("robot")
                .flatMap(robot -> diagnostics.attempt(() -> source.profile(robot)))
                .orElse(RobotProfile.RB1);
        return source.root().find("world").map(world -> {
            diagnostics.check(() -> world.allow(KEYS));
            return SiteLayout.read(world, profile, diagnostics);
        });
    }

    /** The second half, which needs the facts. */
    static World world(MissionSource source, SiteLayout layout, MissionDefinition definition) {
        Yaml world = source.root().get("world");
        List<String> waypoints = layout.names();
        return new World(
                layout,
                start(world, definition, waypoints, source.diagnostics()),
                source.diagnostics().each(world.items("chargers"), name -> SiteLayout.waypoint(name, waypoints)));
    }

    /** As given; else where the facts put the robot; else the first waypoint. */
    private static String start(
            Yaml world, MissionDefinition definition, List<String> waypoints, Diagnostics diagnostics) {
        Optional<String> stated = definition.world().position().stream()
                .flatMap(pattern -> waypoints.stream()
                        .filter(name -> definition
                                .problem()
                                .facts()
                                .contains(Bindings.NONE.with("?w", name).apply(pattern))))
                .findFirst();
        Optional<String> given =
                world.find("start").flatMap(name -> diagnostics.attempt(() -> SiteLayout.waypoint(name, waypoints)));
        if (given.isPresent() && stated.isPresent() && !given.equals(stated)) {
            diagnostics.warn(
                    world.get("start").position(),
                    "the facts put the robot at " + stated.get() + ", but it starts at " + given.get(),
                    "");
        }
        return given.or(() -> stated).orElse(waypoints.get(0));
    }
}
