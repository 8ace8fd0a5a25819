package merlin4j.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import merlin4j.input.InputException;
import merlin4j.reactive.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OccupancyMapTest {
    private static final int[] SHADES = {0, 60, 128, 205, 254};

    @TempDir
    Path folder;

    private OccupancyMap map(String image, String settings) throws IOException {
        return OccupancyMap.read(Files.writeString(
                folder.resolve("map.yaml"), "{image: " + image + ", resolution: 0.5, " + settings + "}"));
    }

    @ParameterizedTest
    @CsvSource({
        "negate: 0,OOUUF",
        "negate: 1,FUUOO",
        "free_thresh: 0.25,OOUFF",
        "mode: scale,OOFFF",
        "mode: raw,FFUUU",
        "occupied_thresh: 0.4,OOOUF"
    })
    void shadesMeanWhatNav2SaysInEveryImageFormat(String setting, String expected) throws IOException {
        BufferedImage png = new BufferedImage(SHADES.length, 1, BufferedImage.TYPE_BYTE_GRAY);
        png.getRaster().setPixels(0, 0, SHADES.length, 1, SHADES);
        for (String format : List.of("png", "bmp", "gif")) {
            Files.write(folder.resolve("m." + format), encoded(png, format));
        }
        Files.writeString(folder.resolve("text.pgm"), "P2\n# a comment 12\n5 1\n255\n0 60 128 205 254");
        Files.writeString(
                folder.resolve("raw.pgm"),
                "P5 5 1 255\n" + new String(SHADES, 0, SHADES.length),
                StandardCharsets.ISO_8859_1);
        for (String image : List.of("m.png", "m.bmp", "m.gif", "text.pgm", "raw.pgm")) {
            OccupancyMap map = map(image, "origin: [0, 0, 0], " + setting);
            assertThat(IntStream.range(0, 5)
                            .mapToObj(column -> map.cell(column, 0).name().substring(0, 1))
                            .collect(Collectors.joining()))
                    .as(image)
                    .isEqualTo(expected);
        }
    }

    @Test
    void theOriginIsTheLowerLeftCornerAndMayBeRotated() throws IOException {
        Files.writeString(folder.resolve("m.pgm"), "P2 2 2 255 0 0 0 254");
        OccupancyMap map = map("m.pgm", "origin: [10, 20, " + Math.PI / 2 + "]");
        Pose grid = map.toGrid(new Pose(9.75, 20.75, 0));
        assertThat(map.cell((int) grid.x(), (int) grid.y())).isEqualTo(OccupancyMap.Cell.FREE);
        assertThat(map.toWorld(grid).distanceTo(new Pose(9.75, 20.75, 0))).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "P5 9 9 255 abc,ends before",
        "P5 99999 99999 255 ,cells",
        "P2 x,expected a number",
        "hello,'not a PGM, PNG, BMP, GIF or JPEG image'"
    })
    void aDamagedImageIsNamed(String content, String message) throws IOException {
        Files.writeString(folder.resolve("m.pgm"), content);
        assertThatThrownBy(() -> map("m.pgm", "origin: [0, 0, 0]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m.pgm")
                .hasMessageContaining(message);
    }

    @Test
    void merlin2WaypointsMayHaveNumeralsAndUnnormalisedQuaternions() throws IOException {
        Path file = Files.writeString(
                folder.resolve("w.yaml"), "node: {ros__parameters: {wps: ['1', '0.5', '2', '3', '3']}}");
        assertThat(Site.readWaypoints(file)).containsExactly(new Waypoint("1", 0.5, 2, OptionalDouble.of(Math.PI / 2)));
    }

    private static byte[] encoded(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertThat(ImageIO.write(image, format, bytes)).isTrue();
        return bytes.toByteArray();
    }

    private void assertRefused(byte[] image, String message) throws IOException {
        Files.write(folder.resolve("m.img"), image);
        assertThatThrownBy(() -> map("m.img", "origin: [0, 0, 0]")).hasMessageContaining(message);
    }

    @Test
    void damageThatJavaReadsPastIsRefused() throws IOException {
        BufferedImage noise = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY);
        noise.getRaster()
                .setPixels(0, 0, 64, 64, new Random(1).ints(64 * 64, 0, 256).toArray());
        byte[] jpeg = encoded(noise, "jpeg");
        assertRefused(Arrays.copyOf(jpeg, jpeg.length / 2), "the image is damaged");
        byte[] png = encoded(new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_INDEXED), "png");
        png[new String(png, StandardCharsets.ISO_8859_1).indexOf("PLTE") + 4] = (byte) 255;
        assertRefused(png, "the checksum of its PLTE chunk is wrong");
    }

    @Test
    void kindsOfImageThatCouldBeMisreadAreRefused() throws IOException {
        BufferedImage fourBands = new BufferedImage(4, 4, BufferedImage.TYPE_4BYTE_ABGR);
        assertRefused(encoded(fourBands, "tiff"), "not a PGM, PNG, BMP, GIF or JPEG");
        ByteArrayOutputStream cmyk = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(cmyk)) {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
            writer.setOutput(out);
            writer.write(new IIOImage(fourBands.getRaster(), null, null));
        }
        assertRefused(cmyk.toByteArray(), "must be grey or RGB");
    }

    @Test
    void blemishesThatLeaveThePixelsWholeAreOverlooked() throws IOException {
        BufferedImage black = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
        String jpeg = new String(encoded(black, "jpeg"), StandardCharsets.ISO_8859_1);
        String png = new String(encoded(black, "png"), StandardCharsets.ISO_8859_1);
        for (String image : List.of(
                jpeg.replace("JFIF\0\1", "JFIF\0\2"),
                jpeg.replace("\u00FF\u00DB", "\0\0\u00FF\u00DB"),
                png.substring(0, png.length() - 6))) {
            Files.writeString(folder.resolve("m.img"), image, StandardCharsets.ISO_8859_1);
            assertThat(map("m.img", "origin: [0, 0, 0]").cell(7, 7)).isEqualTo(OccupancyMap.Cell.OCCUPIED);
        }
    }
}
