package merlin4j.navigation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.internal.MapImage;
import merlin4j.navigation.spi.MapFiles;
import merlin4j.reactive.Pose;

/** A Nav2 occupancy map. Cell (0, 0) is the image's lower left corner, and lies at the origin. Immutable. */
public final class OccupancyMap {
    /** What the map says of a cell. The robot drives only over free ones. */
    public enum Cell {
        FREE,
        OCCUPIED,
        UNKNOWN
    }

    private final int width;
    private final int height;
    private final double resolution;
    private final Pose origin;
    private final BitSet free = new BitSet();
    private final BitSet occupied = new BitSet();

    private OccupancyMap(int width, int height, double resolution, Pose origin, IntFunction<Cell> cells) {
        this.width = width;
        this.height = height;
        this.resolution = resolution;
        this.origin = origin;
        for (int index = 0; index < width * height; index++) {
            Cell cell = cells.apply(index);
            if (cell != Cell.UNKNOWN) {
                (cell == Cell.FREE ? free : occupied).set(index);
            }
        }
    }

    /** A map of these cells, which are numbered row by row from the origin, as in ROS 2's {@code OccupancyGrid}. */
    public static OccupancyMap of(int width, int height, double resolution, Pose origin, IntFunction<Cell> cells) {
        return new OccupancyMap(width, height, resolution, origin, cells);
    }

    /** Reads a map's YAML file and its PGM or PNG image; throws an {@link InputException} if either is bad. */
    public static OccupancyMap read(Path file) {
        return read(file, warning -> {});
    }

    /** As above, and warns if the grey that mappers give to unexplored space counts as free. */
    public static OccupancyMap read(Path file, Consumer<Diagnostic> warnings) {
        Yaml yaml = Yaml.read(file);
        MapImage image = MapImage.read(yaml.get("image").file());
        double resolution = yaml.get("resolution").numberBetween(0.001, 100);
        List<Yaml> corner = yaml.get("origin").list();
        if (corner.size() != 3) {
            throw yaml.get("origin").error("the origin is [x, y, yaw]");
        }
        Pose origin = new Pose(
                corner.get(0).number(), corner.get(1).number(), corner.get(2).number());
        Cell[] meaning = meanings(yaml);
        int width = image.width();
        int[] counts = new int[meaning.length];
        OccupancyMap map = new OccupancyMap(width, image.height(), resolution, origin, index -> {
            int shade = image.shade(index % width, image.height() - 1 - index / width);
            counts[shade]++;
            return meaning[shade];
        });
        // A picture that was scaled or drawn by hand has a few cells of any shade.
        if (meaning[MapFiles.UNEXPLORED] == Cell.FREE
                && counts[MapFiles.UNEXPLORED] > width * (long) image.height() / 1000) {
            yaml.find("free_thresh")
                    .filter(threshold -> threshold.number() > (255 - MapFiles.UNEXPLORED) / 255.0)
                    .ifPresent(threshold -> new Diagnostics(warnings)
                            .warn(
                                    threshold.position(),
                                    "at this threshold the map's unexplored grey counts as free, so the robot may be sent through it",
                                    "With free_thresh: " + MapFiles.FREE_BELOW
                                            + " it stays unknown, here and in Nav2."));
        }
        return map;
    }

    /** What each shade of grey stands for. */
    private static Cell[] meanings(Yaml yaml) {
        boolean negate = yaml.find("negate").map(Yaml::flag).orElse(false);
        double occupiedAbove = yaml.find("occupied_thresh")
                .map(value -> value.numberBetween(0, 1))
                .orElse(0.65);
        double freeBelow = yaml.find("free_thresh")
                .map(value -> value.numberBetween(0, occupiedAbove))
                .orElse(0.196);
        String mode = yaml.find("mode").map(Yaml::name).orElse("trinary");
        List<String> modes = List.of("trinary", "scale", "raw");
        if (!modes.contains(mode)) {
            throw yaml.get("mode").position().unknown("mode", mode, modes);
        }
        Cell[] meaning = new Cell[MapImage.TRANSPARENT + 1];
        Arrays.fill(meaning, Cell.UNKNOWN);
        for (int shade = 0; shade <= (mode.equals("raw") ? 100 : 255); shade++) {
            double occupancy = mode.equals("raw") ? shade / 100.0 : (negate ? shade : 255 - shade) / 255.0;
            if (occupancy > occupiedAbove) {
                meaning[shade] = Cell.OCCUPIED;
            } else if (occupancy < freeBelow || !mode.equals("trinary")) {
                meaning[shade] = Cell.FREE;
            }
        }
        return meaning;
    }

    /** The number of columns. */
    public int width() {
        return width;
    }

    /** The number of rows. */
    public int height() {
        return height;
    }

    /** Metres per cell. */
    public double resolution() {
        return resolution;
    }

    /** Unknown outside the image. */
    public Cell cell(int column, int row) {
        if (column < 0 || row < 0 || column >= width || row >= height) {
            return Cell.UNKNOWN;
        }
        int index = row * width + column;
        return free.get(index) ? Cell.FREE : occupied.get(index) ? Cell.OCCUPIED : Cell.UNKNOWN;
    }

    /** The pose in cells, along the image's axes. */
    public Pose toGrid(Pose world) {
        double dx = (world.x() - origin.x()) / resolution;
        double dy = (world.y() - origin.y()) / resolution;
        double cos = Math.cos(origin.yaw());
        double sin = Math.sin(origin.yaw());
        return new Pose(cos * dx + sin * dy, cos * dy - sin * dx, world.yaw() - origin.yaw());
    }

    /** The reverse of {@link #toGrid}. */
    public Pose toWorld(Pose grid) {
        double cos = Math.cos(origin.yaw()) * resolution;
        double sin = Math.sin(origin.yaw()) * resolution;
        return new Pose(
                origin.x() + cos * grid.x() - sin * grid.y(),
                origin.y() + sin * grid.x() + cos * grid.y(),
                grid.yaw() + origin.yaw());
    }
}
