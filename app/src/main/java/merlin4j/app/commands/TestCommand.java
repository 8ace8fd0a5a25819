package merlin4j.app.commands;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.SetOption;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.ProgressBar;
import merlin4j.app.output.Terminal;
import merlin4j.app.output.VerdictDisplay;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.OutputFiles;
import merlin4j.input.spi.UsageException;
import merlin4j.simulator.spi.check.JunitXml;
import merlin4j.simulator.spi.check.Suite;
import merlin4j.simulator.spi.check.TraceFolder;
import merlin4j.simulator.spi.check.Verdict;
import merlin4j.simulator.spi.trial.Runs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin test}. */
@Command(description = "Run a mission's tests in the simulator, and look for flaws in troubled worlds.")
public final class TestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "MISSION", description = "Mission files.")
    private List<Path> files = List.of();

    @Option(names = "--chaos", paramLabel = "N", description = "After the tests, run N seeded worlds full of trouble.")
    private int worlds;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses those worlds (default: 1).")
    private long seed = 1;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
    private @Nullable Path junit;

    @Option(
            names = "--traces",
            paramLabel = "DIR",
            description = "Where the traces of failures go (default: a new temporary folder).")
    private @Nullable Path traces;

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    private String planner = "auto";

    @Mixin
    private final SetOption set = new SetOption();

    public TestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (worlds < 0 || worlds > Runs.MOST) {
            throw new UsageException("--chaos takes a number from 0 to " + Runs.MOST);
        }
        List<Suite> suites = load();
        List<JunitXml.Results> results = new ArrayList<>();
        try (Writer xml = junit == null ? Writer.nullWriter() : OutputFiles.open(junit)) {
            for (Suite suite : suites) {
                results.add(run(suite));
            }
            JunitXml.write(results, xml);
        }
        List<Verdict> all =
                results.stream().flatMap(suite -> suite.verdicts().stream()).toList();
        long failed = all.stream().filter(verdict -> !verdict.passed()).count();
        terminal.out().println((all.size() - failed) + " passed, " + failed + " failed");
        return failed == 0 ? ExitStatus.DONE : ExitStatus.NO;
    }

    private List<Suite> load() {
        TraceFolder folder = new TraceFolder(Optional.ofNullable(traces));
        Set<Diagnostic> warnings = new LinkedHashSet<>();
        try {
            return files.stream()
                    .map(file -> Suite.load(
                            set.read(file),
                            launch -> launch.planners(() -> OptionValues.planner(planner)),
                            folder,
                            warnings::add))
                    .toList();
        } finally {
            warnings.forEach(terminal::report);
        }
    }

    private JunitXml.Results run(Suite suite) throws InterruptedException {
        VerdictDisplay display = new VerdictDisplay(terminal);
        display.line(suite.name());
        List<Verdict> verdicts = new ArrayList<>();
        for (int i = 0; i < suite.names().size(); i++) {
            verdicts.add(suite.run(i));
            display.show(verdicts.get(i));
        }
        List<String> remarks = new ArrayList<>();
        if (worlds > 0) {
            Suite.ChaosVerdicts chaos = suite.chaos(worlds, seed, new ProgressBar(terminal, worlds)::show);
            chaos.verdicts().forEach(display::show);
            verdicts.addAll(chaos.verdicts());
            remarks.addAll(VerdictDisplay.summary(chaos.result()));
        }
        remarks.addAll(VerdictDisplay.unreached(suite.unreached()));
        remarks.forEach(display::line);
        return new JunitXml.Results(suite.name(), verdicts, remarks);
    }
}
