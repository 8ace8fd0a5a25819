package merlin4j.navigation;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import merlin4j.testing.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapFuzzTest {
    @TempDir
    Path folder;

    @Test
    void noMapCrashesItsReader() throws IOException {
        Fuzzer.fuzzExamples(
                folder,
                List.of("apartment/map.yaml", "apartment/map.pgm"),
                file -> OccupancyMap.read(file.resolveSibling("map.yaml")));
    }

    @Test
    void noPngCrashesTheMapReader() throws IOException {
        List<byte[]> images = new ArrayList<>();
        for (int type :
                List.of(BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_BYTE_INDEXED, BufferedImage.TYPE_INT_ARGB)) {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            ImageIO.write(new BufferedImage(9, 7, type), "png", png);
            images.add(png.toByteArray());
        }
        Path map = Files.writeString(folder.resolve("map.yaml"), "{image: map.png, resolution: 1, origin: [0, 0, 0]}");
        Fuzzer.fuzz("PNG", images, (which, bytes) -> {
            Fuzzer.write(folder.resolve("map.png"), bytes);
            OccupancyMap.read(map);
        });
    }
}
