package merlin4j.app.commands;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.app.options.Installation;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.ResultFiles;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.ProgressBar;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.UsageException;
import merlin4j.simulator.spi.experiment.Patrol;
import merlin4j.simulator.spi.experiment.PatrolExperiment;
import merlin4j.simulator.spi.experiment.RunFailedException;
import merlin4j.simulator.spi.experiment.Sample;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code merlin experiment patrol}. */
@Command(
        name = "patrol",
        description = "Repeat MERLIN2's patrol: random waypoints to check, half of them canceled after 10 s.")
public final class PatrolCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--goals",
            split = ",",
            paramLabel = "N",
            description = "Goals in a run; several numbers give several series (default: 6,20,120).")
    private List<Integer> goals = List.of();

    @Option(
            names = "--runs",
            split = ",",
            paramLabel = "N",
            description = "Runs in each series (default: 60, 30 or 10, as published).")
    private List<Integer> runs = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the goals and the cancels (default: 1).")
    private long seed = 1;

    @Option(names = "--map", paramLabel = "FILE", description = "A Nav2 map (default: the bundled apartment).")
    private @Nullable Path map;

    @Option(
            names = "--waypoints",
            paramLabel = "FILE",
            description = "Waypoints, ours or MERLIN2's; a run starts at the first.")
    private @Nullable Path waypoints;

    @Option(names = "--planner", paramLabel = "NAME", description = "The planner (default: auto).")
    private String planner = "auto";

    @Mixin
    private final ResultFiles files = new ResultFiles();

    @Spec
    private @Nullable CommandSpec spec;

    public PatrolCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, RunFailedException {
        ExperimentCommand.refuseOptionsBefore(Objects.requireNonNull(spec));
        List<Integer> sizes = goals.isEmpty() ? List.of(6, 20, 120) : goals;
        List<Integer> counts = counts(sizes);
        Optional<Path> mapFile = waypoints == null && map == null
                ? Optional.of(Installation.example("apartment/map.yaml"))
                : Optional.ofNullable(map);
        PatrolExperiment experiment = PatrolExperiment.on(mapFile, waypointFile(), () -> OptionValues.planner(planner));
        List<PatrolExperiment.Series> series = IntStream.range(0, sizes.size())
                .mapToObj(i -> new PatrolExperiment.Series(sizes.get(i), counts.get(i)))
                .toList();
        try (Writer table = files.openTable();
                Writer picture = files.openPlot()) {
            ProgressBar progress = new ProgressBar(
                    terminal, counts.stream().mapToLong(count -> count).sum());
            summarise(experiment.run(
                    series, seed, table, Optional.of(picture).filter(any -> files.wantsPlot()), progress::show));
        }
        return ExitStatus.DONE;
    }

    private List<Integer> counts(List<Integer> sizes) {
        if (Stream.concat(sizes.stream(), runs.stream()).anyMatch(number -> number < 1)) {
            throw new UsageException("--goals and --runs take numbers from 1 up");
        } else if (runs.size() > 1 && runs.size() != sizes.size()) {
            throw new UsageException("--runs takes one number, or one for each number of --goals");
        } else if (runs.isEmpty()) {
            return sizes.stream()
                    .map(size -> size <= 6 ? 60 : size <= 20 ? 30 : 10)
                    .toList();
        }
        return runs.size() == 1 ? Collections.nCopies(sizes.size(), runs.get(0)) : runs;
    }

    private Path waypointFile() {
        if (waypoints != null) {
            return waypoints;
        }
        return Optional.of(
                        map == null
                                ? Installation.example("apartment/waypoints.yaml")
                                : map.resolveSibling("waypoints.yaml"))
                .filter(Files::exists)
                .orElseThrow(() -> new UsageException("--map needs --waypoints, or a waypoints.yaml beside the map"));
    }

    private void summarise(List<List<Patrol.Result>> series) {
        terminal.out().printf(Locale.ROOT, "%12s  %-30s  %s%n", "", "time, s", "distance, m");
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "%6s %5s  %9s %9s %10s  %9s %9s %10s%n",
                        "goals",
                        "runs",
                        "mean",
                        "median",
                        "deviation",
                        "mean",
                        "median",
                        "deviation");
        for (List<Patrol.Result> results : series) {
            Sample time = Sample.of(results, Patrol.Result::seconds);
            Sample distance = Sample.of(results, Patrol.Result::metres);
            terminal.out()
                    .printf(
                            Locale.ROOT,
                            "%6d %5d  %9.1f %9.1f %10.1f  %9.1f %9.1f %10.1f%n",
                            results.get(0).goals(),
                            results.size(),
                            time.mean(),
                            time.quantile(0.5),
                            time.deviation(),
                            distance.mean(),
                            distance.quantile(0.5),
                            distance.deviation());
        }
    }
}
