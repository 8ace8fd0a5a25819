package merlin4j.ros2.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Fast DDS's errors, which it would print to standard output. They go to a nameless file instead, since they are the
 * only word that it gives of a sample too large for its buffers.
 */
final class DdsLog {
    private static final Pattern REFUSAL = Pattern.compile("payload size of '(\\d{1,18})' bytes is larger than");
    private static final int MOST_BYTES = 1 << 20;

    private final File name;
    private final RandomAccessFile file;
    private boolean opened;

    DdsLog(Path folder) throws IOException {
        name = Files.createTempFile(folder, "errors", ".log").toFile();
        name.deleteOnExit();
        file = new RandomAccessFile(name, "rw");
    }

    /** The XML that sends the errors here; it is needed once a process. */
    synchronized String settings() {
        return opened ? "" : Profiles.log(name.getPath());
    }

    /** Says that DDS has read the settings, and so needs the file's name no longer. */
    synchronized void opened() throws IOException {
        // Windows cannot delete a file that is open.
        if (!Platform.isWindows()) {
            Files.deleteIfExists(name.toPath());
        }
        opened = true;
    }

    /** Reads what is logged from now on. */
    synchronized Tail tail() throws IOException {
        return new Tail(file.length());
    }

    final class Tail {
        private long position;

        private Tail(long position) {
            this.position = position;
        }

        /** The sizes of the samples that were refused since the last call. */
        LongStream refusedSizes() throws IOException {
            synchronized (DdsLog.this) {
                long length = file.length();
                long start = position > length ? 0 : position;
                byte[] news = new byte[(int) Math.min(MOST_BYTES, length - start)];
                file.seek(start);
                file.readFully(news);
                String text = new String(news, ISO_8859_1);
                position = start + text.lastIndexOf('\n') + 1;
                if (length > MOST_BYTES) {
                    file.setLength(0);
                    position = 0;
                }
                return REFUSAL.matcher(text).results().mapToLong(found -> Long.parseLong(found.group(1)));
            }
        }
    }
}
