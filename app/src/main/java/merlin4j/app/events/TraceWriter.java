package merlin4j.app.events;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import merlin4j.app.ExitStatus;
import merlin4j.app.OptionValues;
import merlin4j.app.Terminal;

/** Records events as JSON lines, each flushed, so that a crash loses at most the last. */
public final class TraceWriter implements AutoCloseable {
    private final Optional<Path> file;
    private final Optional<PrintWriter> out;
    private final Terminal terminal;
    private boolean failed;

    /** Without a file, it records nothing. */
    public TraceWriter(Optional<Path> file, Terminal terminal) {
        this.file = file;
        this.terminal = terminal;
        out = file.map(path -> new PrintWriter(OptionValues.output(path)));
    }

    /** A full disk must not stop the robot, so it is reported once and in the exit status. */
    public void accept(Frame frame) {
        if (out.isPresent() && !failed) {
            out.get().append(frame.json()).append('\n');
            failed = out.get().checkError();
            if (failed) {
                terminal.complain(file.orElseThrow() + " can no longer be written; the run goes on without a trace");
            }
        }
    }

    public int status() {
        return failed ? ExitStatus.GAVE_UP : ExitStatus.DONE;
    }

    @Override
    public void close() {
        out.ifPresent(PrintWriter::close);
    }
}
