package merlin4j.input.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import merlin4j.input.InputException;

/** Decoded text and the name that messages call it by. Every reader of text files starts here. */
public record Source(String name, String text) {
    private static final Limit BYTES = Limit.of(64 << 20, "bytes", 10);

    private static final Pattern NOT_ASCII = Pattern.compile("[\\x80-\\xff]++");

    /** No Western language has so many different accents and signs in a row, but other scripts' code pages do. */
    private static final int FOREIGN_RUN = 5;

    public static Source read(Path file) {
        return decode(file.toString(), bytes(file));
    }

    /** For a format whose files name their own encoding. An editor that saves one as UTF-8 leaves that name as it was. */
    public static Source decode(String name, byte[] bytes, Charset declared) {
        String raw = new String(bytes, ISO_8859_1);
        boolean resaved = NOT_ASCII.matcher(raw).find() && isUtf8(raw);
        return new Source(name, tidy(new String(bytes, resaved ? UTF_8 : declared)));
    }

    /** Opens a file that is too long to hold, in the encoding that its first bytes show. */
    public static BufferedReader lines(Path file) {
        try {
            InputStream in = new java.io.BufferedInputStream(Files.newInputStream(file));
            in.mark(3);
            byte[] start = in.readNBytes(3);
            in.reset();
            BufferedReader reader =
                    new BufferedReader(new InputStreamReader(in, wide(start).orElse(UTF_8)));
            reader.mark(1);
            if (reader.read() != '\uFEFF') {
                reader.reset();
            }
            return reader;
        } catch (IOException e) {
            throw new InputException(file.toString(), reason(e));
        }
    }

    /** The whole file, or an {@link InputException} that says why not. */
    public static byte[] bytes(Path file) {
        return bytes(file, BYTES);
    }

    public static byte[] bytes(Path file, Limit limit) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) limit.most() + 1);
            if (bytes.length > limit.most()) {
                throw new InputException(file.toString(), limit.passedBy("the file"));
            }
            return bytes;
        } catch (IOException e) {
            throw new InputException(file.toString(), reason(e));
        }
    }

    /** Why a file could not be used, without Java's class names. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }

    /** Honours a byte-order mark, detects UTF-16, and takes what is not UTF-8 for Windows-1252. */
    public static Source decode(String name, byte[] bytes) {
        String text = new String(bytes, wide(bytes).orElse(UTF_8));
        return new Source(name, tidy(wide(bytes).isEmpty() && text.contains("\uFFFD") ? mended(name, bytes) : text));
    }

    private static String tidy(String text) {
        String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return Normalizer.normalize(unmarked.replace("\r\n", "\n").replace('\r', '\n'), Normalizer.Form.NFC);
    }

    private static Optional<Charset> wide(byte[] bytes) {
        int first = bytes.length < 2 ? ' ' : bytes[0] & 0xFF;
        int second = bytes.length < 2 ? ' ' : bytes[1] & 0xFF;
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return (first == 0xFE && second == 0xFF) || (first == 0 && second != 0)
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    /**
     * Most of the accents decide: a stray byte must not garble a file in UTF-8, and two bytes of Windows-1252 may be
     * valid UTF-8 by chance.
     */
    private static String mended(String name, byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        boolean western = NOT_ASCII
                        .matcher(raw)
                        .results()
                        .mapToInt(run -> isUtf8(run.group()) ? -1 : 1)
                        .sum()
                > 0;
        Charset windows = Charset.forName("windows-1252");
        return NOT_ASCII.matcher(raw).replaceAll(run -> {
            boolean valid = isUtf8(run.group());
            if (!valid && run.group().chars().distinct().count() >= FOREIGN_RUN) {
                throw new Source(name, raw)
                        .at(run.start())
                        .error("this text is neither UTF-8 nor Windows-1252", "Save the file as UTF-8.");
            }
            boolean marked = run.start() == 0 && raw.startsWith("\u00EF\u00BB\u00BF");
            return new String(
                    bytes, run.start(), run.end() - run.start(), valid && (marked || !western) ? UTF_8 : windows);
        });
    }

    private static boolean isUtf8(String bytes) {
        byte[] run = bytes.getBytes(ISO_8859_1);
        return Arrays.equals(run, new String(run, UTF_8).getBytes(UTF_8));
    }

    public Position at(int offset) {
        return new Position(this, Math.min(offset, text.length()));
    }

    /** All of the text, with its places. */
    public Excerpt whole() {
        return new Excerpt(text, this::at);
    }

    @Override
    public String toString() {
        return name;
    }
}
