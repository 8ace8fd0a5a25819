package merlin4j.app.commands;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import merlin4j.app.options.ResultFiles;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.ProgressBar;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.UsageException;
import merlin4j.simulator.spi.experiment.RunFailedException;
import merlin4j.simulator.spi.experiment.TeamExperiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code merlin experiment team}. */
@Command(
        name = "team",
        description =
                "Repeat ALLIANCE's three reference experiments: more robots, more tasks, and a robot that fails or joins.")
public final class TeamCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Option(names = "--runs", paramLabel = "N", description = "Runs for each point (default: 5).")
    private int runs = 5;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the release times and the delays (default: 1).")
    private long seed = 1;

    @Mixin
    private final ResultFiles files = new ResultFiles();

    @Spec
    private @Nullable CommandSpec spec;

    public TeamCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, RunFailedException {
        ExperimentCommand.refuseOptionsBefore(Objects.requireNonNull(spec));
        if (runs < 1) {
            throw new UsageException("--runs takes a number from 1 up");
        }
        List<TeamExperiment.Row> rows;
        ProgressBar progress =
                new ProgressBar(terminal, (long) TeamExperiment.points().size() * runs);
        try (Writer table = files.openTable();
                Writer picture = files.openPlot()) {
            rows = TeamExperiment.run(runs, seed, table, picture, progress::show);
        }
        terminal.out()
                .printf(
                        "%-10s %-10s %9s %10s %9s %10s%n",
                        "experiment", "case", "mean, s", "deviation", "ideal", "published");
        rows.forEach(row -> terminal.out()
                .printf(
                        Locale.ROOT,
                        "%-10s %-10s %9.1f %10.1f %9.1f %10.1f%n",
                        row.point().experiment(),
                        row.point().label(),
                        row.seconds().mean(),
                        row.seconds().deviation(),
                        row.ideal(),
                        row.point().published()));
        return ExitStatus.DONE;
    }
}
