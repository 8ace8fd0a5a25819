package merlin4j.runtime.spi.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;

/** Reads a trace one event at a time, so that its length does not matter. */
public final class TraceReader implements AutoCloseable {
    private final Path file;
    private final Consumer<Diagnostic> warnings;
    private final BufferedReader lines;
    private int number;
    private boolean any;

    public TraceReader(Path file, Consumer<Diagnostic> warnings) {
        this.file = file;
        this.warnings = warnings;
        lines = Source.lines(file);
    }

    /** The next event, skipping pictures and the kinds of event that this version does not know. */
    public Optional<EventJson.Stamped> next() {
        for (Optional<Map<?, ?>> line = nextLine(); line.isPresent(); line = nextLine()) {
            Optional<EventJson.Stamped> event = event(line.get());
            if (event.isPresent()) {
                return event;
            }
        }
        return Optional.empty();
    }

    /** What the line that was last read tells; empty if it is a picture. */
    public Optional<EventJson.Stamped> event(Map<?, ?> line) {
        try {
            return EventJson.read(line);
        } catch (IOException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    public Optional<String> clock(Map<?, ?> line) {
        try {
            return EventJson.clock(line);
        } catch (IOException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    /** The fields of the next line. A last line that a crash cut short is only a warning. */
    public Optional<Map<?, ?>> nextLine() {
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                if (!line.isBlank()) {
                    return parse(line);
                }
            }
        } catch (IOException e) {
            throw refusal(Source.reason(e));
        }
        if (!any) {
            throw new InputException(file.toString(), "the trace holds no events");
        }
        return Optional.empty();
    }

    private Optional<Map<?, ?>> parse(String line) throws IOException {
        try {
            Map<?, ?> fields = EventJson.parse(line);
            if (fields.get("format") instanceof Double format && format > EventJson.FORMAT) {
                throw refusal("it is of format " + Quantities.format(format) + ", from a newer merlin4j");
            }
            any = true;
            return Optional.of(fields);
        } catch (JsonProcessingException e) {
            if (!any || lines.readLine() != null) {
                throw refusal(e.getOriginalMessage());
            }
            warnings.accept(new Diagnostic(
                    false, file.toString(), number, 1, "the trace ends in the middle of an event", "", ""));
            return Optional.empty();
        }
    }

    private InputException refusal(String reason) {
        return new InputException(List.of(
                new Diagnostic(true, file.toString(), number, 1, "not an event of a trace: " + reason, "", "")));
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
