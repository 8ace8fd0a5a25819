package merlin4j.navigation.spi;

import java.util.Optional;
import merlin4j.navigation.OccupancyMap;

/** Whatever makes a map while the robot drives. It belongs to the event loop. */
@FunctionalInterface
public interface Mapper {
    /** The map so far, if there is one. It is the same object for as long as it has not changed. */
    Optional<OccupancyMap> map();
}
