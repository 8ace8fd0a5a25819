package merlin4j.app.commands;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.ResultFiles;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.ProgressBar;
import merlin4j.app.output.Terminal;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.simulator.spi.experiment.Estimate;
import merlin4j.simulator.spi.experiment.Factor;
import merlin4j.simulator.spi.experiment.Measure;
import merlin4j.simulator.spi.experiment.MissionExperiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin experiment MISSION}. */
@Command(
        name = "experiment",
        description = "Run a mission many times in the simulator, varying its keys; or repeat a published experiment.",
        synopsisSubcommandLabel = "[EXPERIMENT]")
public final class ExperimentCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "MISSION", description = "A mission file.")
    private @Nullable Path file;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Runs of each case, each with its own seed (default: 20).")
    private int runs = 20;

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B",
            description = "Try each value of a key, of 'planner' or of 'seed'. Several give every combination.")
    private List<String> varied = List.of();

    @Option(names = "--seed", paramLabel = "N", description = "The first run's seed, in place of the mission's.")
    private @Nullable Long seed;

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Mixin
    private final SetOption set = new SetOption();

    @Mixin
    private final ResultFiles files = new ResultFiles();

    public ExperimentCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runs < 1) {
            throw new UsageException("--runs takes a number from 1 up");
        }
        Set<Diagnostic> reported = new HashSet<>();
        MissionExperiment experiment = MissionExperiment.of(
                new MissionExperiment.Usual(set.read(mission()), planner, Optional.ofNullable(seed)),
                varied.stream().map(text -> Factor.parse("--vary", text)).toList(),
                OptionValues::planner,
                warning -> Optional.of(warning).filter(reported::add).ifPresent(terminal::report));
        try (Writer table = files.openTable();
                Writer picture = files.openPlot()) {
            ProgressBar progress =
                    new ProgressBar(terminal, (long) runs * experiment.cases().size());
            List<MissionExperiment.Series> results = experiment.run(runs, progress::show);
            experiment.writeCsv(results, table);
            picture.write(experiment.plot(results));
            summarise(experiment.keys(), results);
        }
        return ExitStatus.DONE;
    }

    /** What stands before the name of a published experiment is for a mission, and would be passed over in silence. */
    static void refuseOptionsBefore(CommandSpec published) {
        if (!published.parent().commandLine().getParseResult().matchedArgs().isEmpty()) {
            throw new UsageException("the options of '" + published.name() + "' go after its name");
        }
    }

    private Path mission() {
        if (file == null) {
            throw new UsageException("name a mission file, or the experiment 'patrol' or 'team'");
        }
        String suggestion = Names.suggest(file.toString(), List.of("patrol", "team"));
        if (!Files.exists(file) && !file.toString().contains(".")) {
            throw new UsageException(("'" + file + "' is no file and no experiment. " + suggestion).strip());
        }
        return file;
    }

    private void summarise(List<String> keys, List<MissionExperiment.Series> results) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(keys.stream(), Arrays.stream(Measure.values()).map(Measure::title))
                .toList());
        results.forEach(series -> rows.add(Stream.concat(
                        series.of().values().stream().map(value -> value.replaceAll("\\p{Cc}", " ")),
                        Arrays.stream(Measure.values()).map(measure -> cell(measure.of(series.rows()))))
                .toList()));
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).reduce(1, Math::max))
                .toArray();
        rows.forEach(row -> terminal.out()
                .println(IntStream.range(0, widths.length)
                        .mapToObj(i ->
                                row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                        .collect(Collectors.joining("   "))
                        .stripTrailing()));
        terminal.out()
                .println("Means of " + runs + (runs == 1 ? " run" : " runs") + ", with 95% confidence intervals.");
        if (runs > 1 && results.stream().allMatch(ExperimentCommand::isUniform)) {
            terminal.complain("every seed gave the same run; 'probability' under 'simulation.fail' makes them differ");
        }
    }

    private static boolean isUniform(MissionExperiment.Series series) {
        return series.rows().stream()
                        .map(row -> List.of(row.outcome(), row.seconds(), row.metres()))
                        .distinct()
                        .count()
                == 1;
    }

    private static String cell(Estimate estimate) {
        return Double.isNaN(estimate.high())
                ? String.format(Locale.ROOT, "%.1f", estimate.value())
                : String.format(Locale.ROOT, "%.1f [%.1f, %.1f]", estimate.value(), estimate.low(), estimate.high());
    }
}
