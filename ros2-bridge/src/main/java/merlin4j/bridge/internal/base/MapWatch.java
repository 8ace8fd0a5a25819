package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.ServiceClient;

/**
 * Notices that map_server has the map of another floor than the robot's, as it does after a restart. A map that is no floor's
 * is let be, since it may have been retouched. It belongs to the event loop.
 */
final class MapWatch {
    private final List<Floor> floors;
    private final ServiceClient server;
    private final Optional<MapTopic> topic;
    private Supplier<Optional<Floor>> robot = Optional::empty;
    private Optional<OccupancyMap> heard = Optional.empty();
    private List<Floor> served = List.of();
    private Optional<Floor> told = Optional.empty();
    private boolean suspended;

    MapWatch(RosLink link, RosProfile profile, List<Floor> floors) {
        this.floors = floors;
        server = link.serviceClient(profile.base().loadMap(), Relocation.LOAD_MAP);
        topic = floors.size() > 1 ? Optional.of(new MapTopic(link.node(), profile)) : Optional.empty();
    }

    void follow(Supplier<Optional<Floor>> floor) {
        robot = floor;
    }

    /** The robot is being told that it is on this floor. The navigator hears of that only afterwards. */
    Subscription moveTo(Floor floor) {
        told = Optional.of(floor);
        suspended = true;
        return () -> suspended = false;
    }

    /** The topic may be late with a map that was loaded, or never bring one that is too large. */
    void loaded() {
        heard = topic.flatMap(MapTopic::map);
        served = List.of();
    }

    /** The floor whose map is served in place of this one's. A mapper's map is none, since it cannot be changed. */
    Optional<Floor> insteadOf(Floor floor) {
        Optional<OccupancyMap> latest = topic.flatMap(MapTopic::map);
        if (!latest.equals(heard)) {
            heard = latest;
            served = floors.stream()
                    .filter(one -> one.map()
                            .filter(map -> hasSameWalls(map, latest.orElseThrow()))
                            .isPresent())
                    .toList();
        }
        return served.stream()
                .findFirst()
                .filter(other -> floor.map().isPresent() && !served.contains(floor) && server.isAvailable());
    }

    Optional<String> fault() {
        return robot.get()
                .filter(any -> !suspended)
                .map(told::orElse)
                .flatMap(floor -> insteadOf(floor)
                        .map(other -> "map_server has the map of the floor '" + other.name()
                                + "', and the robot was last on '" + floor.name()
                                + "'; tell it where it is, in the dashboard or with the step 'relocate'"));
    }

    private static boolean hasSameWalls(OccupancyMap one, OccupancyMap other) {
        return one.width() == other.width()
                && one.height() == other.height()
                && IntStream.range(0, one.width() * one.height())
                        .allMatch(cell -> isWall(one, cell) == isWall(other, cell));
    }

    private static boolean isWall(OccupancyMap map, int cell) {
        return map.cell(cell % map.width(), cell / map.width()) == OccupancyMap.Cell.OCCUPIED;
    }
}
