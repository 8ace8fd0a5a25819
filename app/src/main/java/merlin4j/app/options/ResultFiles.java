package merlin4j.app.options;

import java.io.Writer;
import java.nio.file.Path;
import merlin4j.input.spi.OutputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where an experiment's results go. What is not asked for is written nowhere. */
public final class ResultFiles {
    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the results as SVG.")
    private @Nullable Path plot;

    public Writer openTable() {
        return csv == null ? Writer.nullWriter() : OutputFiles.open(csv);
    }

    public Writer openPlot() {
        return plot == null ? Writer.nullWriter() : OutputFiles.open(plot);
    }

    public boolean wantsPlot() {
        return plot != null;
    }
}
