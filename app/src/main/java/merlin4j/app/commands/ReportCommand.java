package merlin4j.app.commands;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.options.OptionValues;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.InputException;
import merlin4j.input.spi.OutputFiles;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.knowledge.spi.Stores;
import merlin4j.runtime.spi.report.Report;
import merlin4j.runtime.spi.report.ReportFormats;
import merlin4j.runtime.spi.report.ReportPage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin report}. */
@Command(description = "List the duties: when each was due, how it ended and why.")
public final class ReportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "TRACE", description = "A file from 'merlin run --trace'.")
    private @Nullable Path trace;

    @Option(
            names = "--store",
            paramLabel = "URI",
            description =
                    "In place of a trace: file:PATH, mongodb://HOST/DATABASE, or grpc://HOST:PORT of a running robot.")
    private @Nullable String store;

    @Option(names = "--json", description = "Print it as JSON.")
    private boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each duty.")
    private @Nullable Path csv;

    @Option(names = "--html", paramLabel = "FILE", description = "Write one page that needs no other file.")
    private @Nullable Path html;

    public ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Report report = read();
        if (csv != null) {
            write(csv, ReportFormats.csv(report));
        }
        if (html != null) {
            write(html, ReportPage.of(report));
        }
        if (json) {
            terminal.out().println(ReportFormats.json(report));
        } else if (csv == null && html == null) {
            ReportFormats.text(report).forEach(terminal.out()::println);
        }
        return ExitStatus.DONE;
    }

    /** Empty if none is named. */
    private String storeUri() {
        return store != null ? store : OptionValues.storeOr("");
    }

    private Report read() {
        if (trace != null && store == null) {
            return Report.ofTrace(trace, terminal::report);
        }
        String uri = storeUri();
        if (trace != null || uri.isEmpty()) {
            throw new UsageException("give either a trace or --store");
        }
        try (KnowledgeBase stored = OptionValues.existingStore(uri)) {
            return Report.ofStore(Snapshot.of(stored));
        }
    }

    private void write(Path file, String text) throws IOException {
        Optional<Path> source = Optional.ofNullable(trace).or(() -> Stores.file(storeUri()));
        if (source.isPresent() && Files.exists(file) && Files.isSameFile(file, source.get())) {
            throw new InputException(file.toString(), "the report is read from this file, and would replace it");
        }
        try (Writer out = OutputFiles.open(file)) {
            out.write(text);
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be written: " + Source.reason(e));
        }
        terminal.complain("wrote " + file);
    }
}
