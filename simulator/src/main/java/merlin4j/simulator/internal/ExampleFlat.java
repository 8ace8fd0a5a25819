package merlin4j.simulator.internal;

import java.util.List;
import merlin4j.navigation.OccupancyMap;
import merlin4j.reactive.Pose;

/** The building that {@code simulation: {building: flat}} stands for: five rooms around the origin, with some furniture. */
final class ExampleFlat {
    static final String NAME = "flat";

    private static final double RESOLUTION = 0.05;
    private static final Box OUTLINE = new Box(-5.1, -2.1, 6.1, 5.1);

    /** In metres. */
    private record Box(double left, double bottom, double right, double top) {
        boolean contains(double x, double y) {
            return x > left && x < right && y > bottom && y < top;
        }
    }

    private static final List<Box> ROOMS_AND_DOORS = List.of(
            new Box(-1.5, -2, 1.9, 5),
            new Box(2, -2, 6, 1.4),
            new Box(2, 1.5, 6, 5),
            new Box(-5, -2, -1.6, 2),
            new Box(-5, 2.1, -1.6, 5),
            new Box(1.8, -0.6, 2.1, 0.6),
            new Box(1.8, 2, 2.1, 3.2),
            new Box(3.4, 1.3, 4.6, 1.6),
            new Box(-1.7, -0.6, -1.4, 0.6),
            new Box(-1.7, 3, -1.4, 4.2));

    private static final List<Box> FURNITURE = List.of(
            new Box(5.4, -2, 6, 1.4),
            new Box(2.6, -2, 4.4, -1.3),
            new Box(4.2, 3.8, 6, 5),
            new Box(-5, -1, -4.2, 1.2),
            new Box(-3.4, -2, -2.4, -1.3),
            new Box(-5, 4.3, -3.4, 5),
            new Box(-0.4, 4.5, 0.9, 5));

    private ExampleFlat() {}

    static OccupancyMap map() {
        int width = (int) Math.round((OUTLINE.right() - OUTLINE.left()) / RESOLUTION);
        int height = (int) Math.round((OUTLINE.top() - OUTLINE.bottom()) / RESOLUTION);
        return OccupancyMap.of(width, height, RESOLUTION, new Pose(OUTLINE.left(), OUTLINE.bottom(), 0), index -> {
            int row = index / width;
            double x = OUTLINE.left() + (index % width + 0.5) * RESOLUTION;
            double y = OUTLINE.bottom() + (row + 0.5) * RESOLUTION;
            return anyHolds(ROOMS_AND_DOORS, x, y) && !anyHolds(FURNITURE, x, y)
                    ? OccupancyMap.Cell.FREE
                    : OccupancyMap.Cell.OCCUPIED;
        });
    }

    private static boolean anyHolds(List<Box> boxes, double x, double y) {
        for (Box box : boxes) {
            if (box.contains(x, y)) {
                return true;
            }
        }
        return false;
    }
}
