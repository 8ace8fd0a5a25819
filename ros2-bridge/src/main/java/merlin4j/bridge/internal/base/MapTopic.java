package merlin4j.bridge.internal.base;

import java.util.List;
import java.util.Optional;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.Topics;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Mapper;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Message;
import merlin4j.ros2.RosNode;

/** The map that slam_toolbox, or any other mapper, publishes. */
public final class MapTopic implements Mapper {
    /** In percent, as Nav2's map saver has them. */
    private static final int FREE_UP_TO = 25;

    private static final int OCCUPIED_FROM = 65;

    private volatile Optional<OccupancyMap> latest = Optional.empty();

    public MapTopic(RosNode node, RosProfile profile) {
        Topics.subscribeLatchedOrNot(
                node,
                profile.map(),
                node.interfaces().message(RosProfile.MAP_TYPE),
                message -> latest = read(message).or(this::map));
    }

    @Override
    public Optional<OccupancyMap> map() {
        return latest;
    }

    /** Empty for a grid that does not add up, as a mapper's first may not. */
    private static Optional<OccupancyMap> read(Message grid) {
        Message info = grid.message("info");
        List<?> cells = (List<?>) grid.get("data");
        // It comes as a float, in which 0.05 is 0.0500000007.
        double resolution = Double.parseDouble(Float.toString((float) info.number("resolution")));
        Pose origin = Poses.read(info.message("origin"));
        if (cells.isEmpty()
                || cells.size() != info.integer("width") * info.integer("height")
                || !(resolution >= 0.001 && resolution <= 100)
                || !Poses.isFinite(origin)) {
            return Optional.empty();
        }
        return Optional.of(OccupancyMap.of(
                (int) info.integer("width"), (int) info.integer("height"), resolution, origin, index -> {
                    int percent = ((Number) cells.get(index)).intValue();
                    return percent >= OCCUPIED_FROM
                            ? OccupancyMap.Cell.OCCUPIED
                            : percent >= 0 && percent <= FREE_UP_TO
                                    ? OccupancyMap.Cell.FREE
                                    : OccupancyMap.Cell.UNKNOWN;
                }));
    }
}
