package merlin4j.navigation.internal.steering;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.internal.SimulatedBase;
import merlin4j.navigation.spi.Mapper;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.Pose;

/** Reveals the true map as far as the laser reaches from the true pose, whenever it is asked for. */
public final class SimulatedMapper implements Mapper {
    private final SimulatedBase base;
    private final BitSet seen = new BitSet();
    private Optional<OccupancyMap> truth = Optional.empty();
    private Optional<OccupancyMap> revealed = Optional.empty();
    private List<Double> seenFrom = List.of();

    public SimulatedMapper(SimulatedBase base) {
        this.base = base;
    }

    @Override
    public Optional<OccupancyMap> map() {
        if (!truth.equals(base.trueFloor().map())) {
            truth = base.trueFloor().map();
            revealed = Optional.empty();
            seenFrom = List.of();
            seen.clear();
        }
        Pose from = base.pose();
        if (!seenFrom.equals(List.of(from.x(), from.y()))) {
            seenFrom = List.of(from.x(), from.y());
            truth.ifPresent(map -> reveal(map, from));
        }
        return revealed;
    }

    /** With a ray for each cell at the laser's range, where a real mapper would fill the gaps from scan to scan. */
    private void reveal(OccupancyMap map, Pose from) {
        int before = seen.cardinality();
        int rays = (int) Math.ceil(2 * Math.PI * SimulatedHardware.LASER_RANGE / map.resolution());
        for (int ray = 0; ray < rays; ray++) {
            Ray.cast(map, new Pose(from.x(), from.y(), 2 * Math.PI * ray / rays), seen::set);
        }
        if (seen.cardinality() > before) {
            revealed = Optional.of(OccupancyMap.of(
                    map.width(), map.height(), map.resolution(), map.toWorld(new Pose(0, 0, 0)), index -> {
                        if (!seen.get(index)) {
                            return OccupancyMap.Cell.UNKNOWN;
                        }
                        return map.cell(index % map.width(), index / map.width()) == OccupancyMap.Cell.FREE
                                ? OccupancyMap.Cell.FREE
                                : OccupancyMap.Cell.OCCUPIED;
                    }));
        }
    }
}
