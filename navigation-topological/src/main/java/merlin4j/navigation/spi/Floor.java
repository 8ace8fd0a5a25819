package merlin4j.navigation.spi;

import java.nio.file.Path;
import java.util.Optional;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.internal.GridPathFinder;

/** One map, as one size of robot can drive it. A world without floors has one whose name is empty. */
public record Floor(String name, Optional<Path> mapFile, Optional<OccupancyMap> map, PathFinder paths) {
    public static Floor of(String name, Optional<Path> mapFile, Optional<OccupancyMap> map, RobotProfile profile) {
        return new Floor(
                name,
                mapFile,
                map,
                map.<PathFinder>map(grid -> new GridPathFinder(grid, profile)).orElse(PathFinder.STRAIGHT));
    }

    public static final Floor OPEN_GROUND = new Floor("", Optional.empty(), Optional.empty(), PathFinder.STRAIGHT);
}
