package merlin4j.runtime.spi.telemetry;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import merlin4j.input.spi.Quantities;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.Site;
import merlin4j.reactive.Pose;

/**
 * A site laid out for drawing: in metres along the map's own axes, with y downward, cropped to what is known.
 *
 * @param floor an SVG path of the free cells
 * @param walls an SVG path of the occupied cells
 */
public record SitePicture(
        Optional<OccupancyMap> map, double left, double top, double width, double height, String floor, String walls) {
    private static final double MARGIN = 0.6;
    /** A larger map is drawn from every so many cells. */
    private static final int MOST_CELLS_ACROSS = 700;

    public static SitePicture of(Site site) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        site.waypoints().stream()
                .map(waypoint -> place(site.map(), waypoint.pose()))
                .forEach(pose -> {
                    xs.accept(pose.x());
                    ys.accept(pose.y());
                });
        // Laser beams through an open door leave free cells far outside, which would dwarf the rooms.
        double reach = Math.max(3, 0.6 * Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
        double far = Double.POSITIVE_INFINITY;
        double[] near = site.waypoints().isEmpty()
                ? new double[] {-far, far, -far, far}
                : new double[] {xs.getMin() - reach, xs.getMax() + reach, ys.getMin() - reach, ys.getMax() + reach};
        site.map().ifPresent(map -> {
            for (int row = 0; row < map.height(); row++) {
                for (int column = 0; column < map.width(); column++) {
                    if (map.cell(column, row) == OccupancyMap.Cell.FREE) {
                        xs.accept(Math.max(near[0], Math.min(near[1], column * map.resolution())));
                        ys.accept(Math.max(near[2], Math.min(near[3], -row * map.resolution())));
                    }
                }
            }
        });
        if (xs.getCount() == 0) {
            xs.accept(0);
            ys.accept(0);
        }
        double across = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
        Function<OccupancyMap.Cell, String> cells = kind -> site.map()
                .map(map -> path(map, kind, 1 + (int) (across / map.resolution() / MOST_CELLS_ACROSS)))
                .orElse("");
        return new SitePicture(
                site.map(),
                xs.getMin() - MARGIN,
                ys.getMin() - MARGIN,
                xs.getMax() - xs.getMin() + 2 * MARGIN,
                ys.getMax() - ys.getMin() + 2 * MARGIN,
                cells.apply(OccupancyMap.Cell.FREE),
                cells.apply(OccupancyMap.Cell.OCCUPIED));
    }

    /** Where a pose on the map lies in the picture. */
    public Pose place(Pose world) {
        return place(map, world);
    }

    private static Pose place(Optional<OccupancyMap> map, Pose world) {
        Pose grid = map.map(known -> known.toGrid(world)).orElse(world);
        double scale = map.map(OccupancyMap::resolution).orElse(1.0);
        return new Pose(grid.x() * scale, -grid.y() * scale, -grid.yaw());
    }

    /** The outline of one kind of cell, in metres from the map's origin, along its axes and with y downwards. */
    public static String outline(OccupancyMap map, OccupancyMap.Cell kind) {
        return path(map, kind, 1 + Math.max(map.width(), map.height()) / (2 * MOST_CELLS_ACROSS));
    }

    private static String path(OccupancyMap map, OccupancyMap.Cell kind, int stride) {
        StringBuilder path = new StringBuilder();
        DoubleFunction<String> metres = cells -> Quantities.format(Math.rint(cells * map.resolution() * 1000) / 1000);
        for (int row = 0; row < map.height(); row += stride) {
            int start = -1;
            for (int column = 0; column < map.width() + stride; column += stride) {
                boolean inside =
                        map.cell(column, row) == kind || map.cell(column + stride / 2, row + stride / 2) == kind;
                if (!inside && start >= 0) {
                    path.append('M')
                            .append(metres.apply(start))
                            .append(' ')
                            .append(metres.apply(-row))
                            .append('h')
                            .append(metres.apply(column - start))
                            .append('v')
                            .append(metres.apply(-stride))
                            .append('h')
                            .append(metres.apply(start - column))
                            .append('z');
                }
                start = !inside ? -1 : start < 0 ? column : start;
            }
        }
        return path.toString();
    }
}
