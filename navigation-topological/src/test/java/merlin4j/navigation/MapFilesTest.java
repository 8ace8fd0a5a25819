package merlin4j.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import merlin4j.input.Diagnostic;
import merlin4j.navigation.spi.MapFiles;
import merlin4j.reactive.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapFilesTest {
    @TempDir
    Path folder;

    @Test
    void aSavedMapReadsBackWithItsUnexploredSpaceAndALooserThresholdIsWarnedOf() throws IOException {
        Pose origin = new Pose(-1.25, 2.5, 0.5);
        OccupancyMap made = OccupancyMap.of(4, 3, 0.05, origin, index -> OccupancyMap.Cell.values()[index % 3]);
        MapFiles.write(made, folder, "flat: 1");
        Path file = folder.resolve("flat: 1.yaml");
        List<Diagnostic> warnings = new ArrayList<>();
        OccupancyMap read = OccupancyMap.read(file, warnings::add);
        assertThat(IntStream.range(0, 12))
                .allMatch(index -> read.cell(index % 4, index / 4).ordinal() == index % 3);
        assertThat(read.toWorld(new Pose(0, 0, 0))).isEqualTo(origin);
        assertThat(warnings).isEmpty();

        OccupancyMap.read(Files.writeString(file, Files.readString(file).replace("0.196", "0.25")), warnings::add);
        assertThat(warnings).singleElement().asString().contains(":7:14", "unexplored grey counts as free");
    }

    @Test
    void aMapWithoutUnexploredSpaceMayHaveAnyThreshold() throws IOException {
        MapFiles.write(OccupancyMap.of(4, 3, 0.05, new Pose(0, 0, 0), index -> OccupancyMap.Cell.FREE), folder, "m");
        Path file = folder.resolve("m.yaml");
        List<Diagnostic> warnings = new ArrayList<>();
        OccupancyMap.read(Files.writeString(file, Files.readString(file).replace("0.196", "0.25")), warnings::add);
        assertThat(warnings).isEmpty();
    }
}
