package merlin4j.runtime.spi.events;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import merlin4j.input.spi.OutputFiles;

/** Records frames as JSON lines, each flushed, so that a crash loses at most the last. */
public final class TraceWriter implements AutoCloseable {
    private final Path file;
    private final PrintWriter out;
    private final Consumer<String> warnings;
    private boolean failed;

    public TraceWriter(Path file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        out = new PrintWriter(OutputFiles.open(file));
    }

    /** A full disk must not stop the robot, so it is only reported, once. */
    public void accept(Frame frame) {
        if (!failed) {
            out.append(frame.json()).append('\n');
            failed = out.checkError();
            if (failed) {
                warnings.accept(file + " can no longer be written; the run goes on without a trace");
            }
        }
    }

    public boolean hasFailed() {
        return failed;
    }

    @Override
    public void close() {
        out.close();
    }
}
