package merlin4j.navigation.internal.steering;

import java.util.function.IntConsumer;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.reactive.Pose;

/** One ray of a simulated laser. */
final class Ray {
    private Ray() {}

    /**
     * Steps from cell border to cell border, and gives the metres to the first that is not free. Unknown cells stop a ray
     * too, so that the robot stays on the map.
     *
     * @param touched hears the number of each cell of the map on the way, the last one too
     */
    static double cast(OccupancyMap map, Pose from, IntConsumer touched) {
        Pose start = map.toGrid(from);
        double dx = Math.cos(start.yaw());
        double dy = Math.sin(start.yaw());
        int column = (int) Math.floor(start.x());
        int row = (int) Math.floor(start.y());
        for (double cells = 0; cells * map.resolution() < SimulatedHardware.LASER_RANGE; ) {
            if (column >= 0 && row >= 0 && column < map.width() && row < map.height()) {
                touched.accept(row * map.width() + column);
            }
            if (map.cell(column, row) != OccupancyMap.Cell.FREE) {
                return cells * map.resolution();
            }
            double toColumn = dx == 0 ? Double.POSITIVE_INFINITY : (column + (dx > 0 ? 1 : 0) - start.x()) / dx;
            double toRow = dy == 0 ? Double.POSITIVE_INFINITY : (row + (dy > 0 ? 1 : 0) - start.y()) / dy;
            cells = Math.min(toColumn, toRow);
            column += toColumn < toRow ? (int) Math.signum(dx) : 0;
            row += toColumn < toRow ? 0 : (int) Math.signum(dy);
        }
        return Double.POSITIVE_INFINITY;
    }
}
