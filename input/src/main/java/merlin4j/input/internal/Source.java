package merlin4j.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;

/** Decoded text and the name that messages call it by. Every reader of text files starts here. */
public record Source(String name, String text) {
    private static final Limit BYTES = Limit.of(64 << 20, "bytes", 10);

    private static final Pattern FOREIGN = Pattern.compile("[\\x80-\\xff]{5,}+");

    public static Source read(Path file) {
        byte[] bytes = bytes(file);
        Source source = new Source(file.toString(), decode(bytes));
        Matcher run = FOREIGN.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        while (wide(bytes).isEmpty() && run.find()) {
            if (isOtherScript(run.group())) {
                throw source.at(decode(Arrays.copyOf(bytes, run.start())).length())
                        .error("this text is neither UTF-8 nor Windows-1252", "Save the file as UTF-8.");
            }
        }
        return source;
    }

    /** No Western language has so many accents and signs in a row, but the code pages of other scripts do. */
    private static boolean isOtherScript(String bytes) {
        return bytes.chars().distinct().count() >= 5
                && new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8).contains("\uFFFD");
    }

    /** For a format whose files name their own encoding. */
    public static Source read(Path file, Charset declared) {
        return new Source(file.toString(), tidy(new String(bytes(file), declared)));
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
    static String decode(byte[] bytes) {
        return tidy(decodeCharacters(bytes));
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

    private static String decodeCharacters(byte[] bytes) {
        if (wide(bytes).isPresent()) {
            return new String(bytes, wide(bytes).get());
        }
        // Byte by byte, so that one stray byte does not garble the accents of a file that is otherwise UTF-8.
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        Charset western = Charset.forName("windows-1252");
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, western));
        }
        return out.flip().toString();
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
