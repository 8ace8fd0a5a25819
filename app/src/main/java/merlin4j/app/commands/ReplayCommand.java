package merlin4j.app.commands;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.options.DashboardOptions;
import merlin4j.app.options.OptionValues;
import merlin4j.app.output.EventDisplay;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.TraceReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin replay}. */
@Command(description = "Show a recorded run again.")
public final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "TRACE", description = "A file from 'merlin run --trace'.")
    private Path trace = Path.of("");

    @Option(names = "--json", description = "Print one JSON event a line.")
    private boolean json;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "Replay N times as fast as real time (default: max).")
    private String speed = "max";

    @Mixin
    private final DashboardOptions dashboard = new DashboardOptions();

    public ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        double pace = OptionValues.speed(speed);
        if (dashboard.isWanted()) {
            Dashboard shown = dashboard.open(
                    OptionValues.LOOPBACK, address -> Dashboard.ofTrace(address, trace, terminal::report), terminal);
            try (shown) {
                Thread.currentThread().join();
            }
        }
        EventDisplay display = new EventDisplay(terminal, json, Thread.currentThread());
        try (TraceReader reader = new TraceReader(trace, terminal::report)) {
            double last = Double.NaN;
            for (Optional<EventJson.Stamped> next = reader.next(); next.isPresent(); next = reader.next()) {
                Thread.sleep((long) Math.max(0, 1000 * (next.get().time() - last) / pace));
                last = next.get().time();
                display.show(next.get());
            }
        }
        return ExitStatus.DONE;
    }
}
