package merlin4j.navigation.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;

/** The shades of grey in a map's image, from 0 for black to 255, with the top row first. */
public final class MapImage {
    /** The shade of a pixel that is not opaque. */
    public static final int TRANSPARENT = 256;

    private static final Limit BYTES = Limit.of(64 << 20, "bytes", 4);
    private static final Limit CELLS = Limit.of(36_000_000, "cells", 7);

    /** Such an image is unpacked whole, at up to eight bytes a pixel. */
    private static final Limit PACKED_CELLS = Limit.of(CELLS.most(), "cells", 16);

    /** Not TIFF, some of whose floating-point samples Java takes for whole numbers. */
    private static final Set<String> FORMATS = Set.of("png", "bmp", "gif", "jpeg");

    /** Warnings about a JPEG's headers, which leave its pixels whole. */
    private static final Pattern HARMLESS =
            Pattern.compile("color profile|JFIF revision|extraneous bytes before marker 0x(?!d[0-9])");

    private static final int CHUNK_FRAME_BYTES = 12;
    private static final int PNG_SIGNATURE_BYTES = 8;
    private static final Set<String> PIXEL_CHUNKS = Set.of("IHDR", "PLTE", "tRNS", "IDAT");
    private static final Set<Integer> COLOUR_SPACES = Set.of(ColorSpace.TYPE_GRAY, ColorSpace.TYPE_RGB);

    private final String file;
    private final BitSet transparent = new BitSet();
    private byte[] shades = new byte[0];
    private int width;
    private int height;

    private MapImage(String file) {
        this.file = file;
    }

    public static MapImage read(Path file) {
        MapImage image = new MapImage(file.toString());
        byte[] bytes = Source.bytes(file, BYTES);
        if (bytes.length > 2 && bytes[0] == 'P' && (bytes[1] == '5' || bytes[1] == '2')) {
            image.readPgm(ByteBuffer.wrap(bytes).position(2), bytes[1] == '2');
        } else {
            image.readOther(bytes);
        }
        return image;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int shade(int x, int y) {
        return transparent.get(y * width + x) ? TRANSPARENT : shades[y * width + x] & 0xFF;
    }

    private void size(int columns, int rows, Limit cells) {
        String image = "the image of " + columns + " by " + rows;
        if (columns <= 0 || rows <= 0) {
            throw new InputException(file, image + " has no cells");
        } else if ((long) columns * rows > cells.most()) {
            throw new InputException(file, cells.passedBy(image));
        }
        width = columns;
        height = rows;
        shades = new byte[columns * rows];
    }

    private void readPgm(ByteBuffer bytes, boolean asText) {
        size(number(bytes), number(bytes), CELLS);
        int white = number(bytes);
        if (white < 1 || white > 65_535) {
            throw new InputException(file, "the image's brightest value is " + white + ", not from 1 to 65535");
        }
        if (!asText && bytes.remaining() < shades.length * (white > 255 ? 2 : 1)) {
            throw new InputException(file, "the image ends before its " + width + " by " + height + " pixels do");
        }
        if (!asText && white == 255) {
            bytes.get(shades);
            return;
        }
        for (int i = 0; i < shades.length; i++) {
            int value = asText ? number(bytes) : white > 255 ? bytes.getChar() : bytes.get() & 0xFF;
            shades[i] = (byte) Math.round(255.0 * Math.min(value, white) / white);
        }
    }

    /** Skips space and comments, then reads a number and the one byte after it. */
    private int number(ByteBuffer bytes) {
        int value = -1;
        boolean comment = false;
        while (bytes.hasRemaining()) {
            int next = bytes.get();
            comment = (comment || next == '#') && next != '\n';
            if (!comment && next >= '0' && next <= '9' && value < 100_000_000) {
                value = Math.max(value, 0) * 10 + next - '0';
            } else if (!comment && (value >= 0 || next > ' ' || next < 0)) {
                break;
            }
        }
        if (value < 0) {
            throw new InputException(file, "not a valid PGM image: expected a number at byte " + bytes.position());
        }
        return value;
    }

    private void readOther(byte[] bytes) {
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            ImageReader reader = readers.hasNext() ? readers.next() : null;
            if (reader == null || !FORMATS.contains(Names.fold(reader.getFormatName()))) {
                throw new InputException(file, "not a PGM, PNG, BMP, GIF or JPEG image");
            }
            reader.setInput(stream, true, true);
            // Of a JPEG that is cut short, the reader only warns, and makes up the rest.
            List<String> warnings = new ArrayList<>();
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            try {
                size(reader.getWidth(0), reader.getHeight(0), PACKED_CELLS);
                copy(reader.read(0));
            } finally {
                reader.dispose();
            }
            warnings.removeIf(HARMLESS.asPredicate());
            if (!warnings.isEmpty()) {
                throw new IOException(warnings.get(0));
            } else if (reader.getFormatName().equals("png")) {
                checkSums(ByteBuffer.wrap(bytes));
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file, "the image is damaged: " + Objects.toString(e.getMessage(), "it ends early"));
        }
    }

    /** Java's reader skips a PNG's checksums, so a changed bit could open a wall. */
    private static void checkSums(ByteBuffer png) throws IOException {
        String type = "";
        for (int chunk = PNG_SIGNATURE_BYTES; !type.equals("IEND") && chunk + CHUNK_FRAME_BYTES <= png.limit(); ) {
            int length = png.getInt(chunk);
            if (length < 0 || length > png.limit() - chunk - CHUNK_FRAME_BYTES) {
                throw new EOFException();
            }
            type = US_ASCII.decode(png.slice(chunk + 4, 4)).toString();
            CRC32 sum = new CRC32();
            sum.update(png.slice(chunk + 4, 4 + length));
            if (PIXEL_CHUNKS.contains(type) && (int) sum.getValue() != png.getInt(chunk + 8 + length)) {
                throw new IOException("the checksum of its " + type + " chunk is wrong");
            }
            chunk += CHUNK_FRAME_BYTES + length;
        }
    }

    /** From the raw samples: {@code getRGB} would take grey for linear light and brighten it. */
    private void copy(BufferedImage image) {
        ColorModel model = image.getColorModel();
        if (!COLOUR_SPACES.contains(model.getColorSpace().getType())) {
            throw new InputException(file, "the image must be grey or RGB, not CMYK");
        }
        int[] samples = new int[image.getRaster().getNumBands()];
        for (int i = 0; i < shades.length; i++) {
            image.getRaster().getPixel(i % width, i / width, samples);
            double sum = 0;
            if (model instanceof IndexColorModel palette) {
                sum = (palette.getRed(samples[0]) + palette.getGreen(samples[0]) + palette.getBlue(samples[0])) / 3.0;
                transparent.set(i, palette.getAlpha(samples[0]) < 255);
            } else {
                int colours = model.getNumColorComponents();
                for (int band = 0; band < colours; band++) {
                    sum += 255.0 * samples[band] / ((1 << model.getComponentSize(band)) - 1) / colours;
                }
                transparent.set(i, model.hasAlpha() && samples[colours] < (1 << model.getComponentSize(colours)) - 1);
            }
            shades[i] = (byte) Math.round(sum);
        }
    }
}
