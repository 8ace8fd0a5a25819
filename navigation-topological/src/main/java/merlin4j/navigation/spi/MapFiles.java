package merlin4j.navigation.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import merlin4j.input.spi.AtomicFile;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.YamlText;
import merlin4j.navigation.OccupancyMap;
import merlin4j.reactive.Pose;

/** Writes a map as Nav2's map server reads it. */
public final class MapFiles {
    /** The shade that mappers give to what they have not seen. */
    public static final int UNEXPLORED = 205;

    /** Just under that shade's occupancy. Nav2's own saver writes 0.25, at which it reads back as free. */
    public static final double FREE_BELOW = 0.196;

    private static final int FREE = 254;

    private MapFiles() {}

    /** Writes {@code STEM.pgm} and then {@code STEM.yaml} into the folder. */
    public static void write(OccupancyMap map, Path folder, String stem) {
        ByteArrayOutputStream image = new ByteArrayOutputStream();
        image.writeBytes(("P5\n" + map.width() + " " + map.height() + "\n255\n").getBytes(UTF_8));
        for (int row = map.height() - 1; row >= 0; row--) {
            for (int column = 0; column < map.width(); column++) {
                image.write(
                        switch (map.cell(column, row)) {
                            case FREE -> FREE;
                            case OCCUPIED -> 0;
                            case UNKNOWN -> UNEXPLORED;
                        });
            }
        }
        Pose origin = map.toWorld(new Pose(0, 0, 0));
        List<String> lines = List.of(
                "image: " + YamlText.scalar(stem + ".pgm"),
                "mode: trinary",
                "resolution: " + Quantities.format(map.resolution()),
                DoubleStream.of(origin.x(), origin.y(), origin.yaw())
                        .mapToObj(number -> Quantities.format(number, 6))
                        .collect(Collectors.joining(", ", "origin: [", "]")),
                "negate: 0",
                "occupied_thresh: 0.65",
                "free_thresh: " + FREE_BELOW);
        AtomicFile.write(folder.resolve(stem + ".pgm"), image.toByteArray());
        AtomicFile.write(folder.resolve(stem + ".yaml"), (String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
}
