package merlin4j.simulator.spi.experiment;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Csv;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlText;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.simulator.internal.SimulationScript;
import merlin4j.simulator.spi.trial.Allowance;
import merlin4j.simulator.spi.trial.Observed;
import merlin4j.simulator.spi.trial.Runs;
import merlin4j.simulator.spi.trial.Subject;
import merlin4j.simulator.spi.trial.Trial;

/** Runs one mission for every combination of some values, each with the same series of seeds. */
public record MissionExperiment(List<String> keys, List<Case> cases) {
    private static final int MOST_CASES = 1000;

    /** One combination. Its runs have the seeds from {@code seed} up, and each a new planner, since one remembers its last task. */
    public record Case(List<String> values, MissionText text, Supplier<Planner> planner, long seed) {
        public String label() {
            return values.isEmpty() ? "all runs" : String.join(", ", values);
        }
    }

    /** What one run came to. */
    public record Row(long seed, Outcome<Done> outcome, double seconds, double metres, int replans, int missed) {}

    /** The runs of one case. */
    public record Series(Case of, List<Row> rows) {}

    /** What a case has unless it is varied. Without a seed, the file's is the first. */
    public record Usual(MissionText text, String planner, Optional<Long> seed) {}

    /** Loads every case, so that a bad value is refused before any run. */
    public static MissionExperiment of(
            Usual usual, List<Factor> factors, Function<String, Planner> planners, Consumer<Diagnostic> warnings) {
        if (factors.stream().map(Factor::name).distinct().count() < factors.size()) {
            throw new UsageException("a key is varied twice; give all its values at once, as in KEY=A,B");
        }
        List<List<Assignment>> combinations = List.of(List.of());
        for (Factor factor : factors) {
            if ((long) combinations.size() * factor.values().size() > MOST_CASES) {
                throw new UsageException("the values make more combinations than the limit of " + MOST_CASES);
            }
            combinations = combinations.stream()
                    .flatMap(others -> factor.values().stream()
                            .map(value -> Stream.concat(others.stream(), Stream.of(new Assignment(factor.key(), value)))
                                    .toList()))
                    .toList();
        }
        List<Case> cases = combinations.stream()
                .map(values -> caseOf(usual, factors, values, planners, warnings))
                .toList();
        return new MissionExperiment(factors.stream().map(Factor::name).toList(), cases);
    }

    private static Case caseOf(
            Usual usual,
            List<Factor> factors,
            List<Assignment> values,
            Function<String, Planner> planners,
            Consumer<Diagnostic> warnings) {
        String planner = usual.planner();
        Optional<Long> seed = usual.seed();
        List<Assignment> changes = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Yaml value = values.get(i).value();
            switch (factors.get(i).name()) {
                case Factor.PLANNER -> planner = value.text();
                case Factor.SEED, "simulation.seed" -> seed = Optional.of((long) value.numberBetween(-1e15, 1e15));
                default -> changes.add(values.get(i));
            }
        }
        String chosen = planner;
        Subject subject = Subject.load(usual.text().with(changes), warnings);
        Scenarios.requireWork(subject.scenario());
        return new Case(
                values.stream()
                        .map(Assignment::value)
                        .map(value -> value.isMap() || value.isList() ? YamlText.of(value) : value.text())
                        .toList(),
                subject.text(),
                () -> planners.apply(chosen),
                seed.orElse(SimulationScript.of(subject.scenario()).seed()));
    }

    /** {@code progress} hears how many runs are done. */
    public List<Series> run(int runs, LongConsumer progress) throws InterruptedException {
        List<Row> rows = Runs.all(
                (long) runs * cases.size(),
                () -> {
                    Map<Integer, Subject> loaded = new HashMap<>();
                    return number -> {
                        Case one = cases.get(number / runs);
                        loaded.keySet().removeIf(index -> index != number / runs);
                        Subject subject =
                                loaded.computeIfAbsent(number / runs, any -> Subject.load(one.text(), warning -> {}));
                        return once(subject, one.planner(), one.seed() + number % runs);
                    };
                },
                progress);
        return IntStream.range(0, cases.size())
                .mapToObj(i -> new Series(cases.get(i), rows.subList(i * runs, (i + 1) * runs)))
                .toList();
    }

    private static Row once(Subject subject, Supplier<Planner> planner, long seed) {
        Observed run =
                new Trial(subject, Allowance.USUAL, launch -> launch.seed(seed).planners(planner)).run();
        return new Row(
                seed,
                run.outcome(),
                run.seconds(),
                run.metres(),
                (int) run.all(Event.Replanning.class).count(),
                run.missed());
    }

    /** A row for each run. */
    public void writeCsv(List<Series> results, Writer table) throws IOException {
        List<String> own =
                List.of("run", "seed", "outcome", "cause", "time", "distance", "replans", "missed", "explanation");
        table.write(Csv.row(Stream.concat(
                        keys.stream().map(key -> own.contains(key) ? "varied " + key : key), own.stream())
                .toArray()));
        for (Series series : results) {
            int number = 0;
            for (Row row : series.rows()) {
                Optional<Outcome.Aborted<Done>> failure = row.outcome() instanceof Outcome.Aborted<Done> aborted
                        ? Optional.of(aborted)
                        : Optional.empty();
                Stream<Object> measured = Stream.of(
                        ++number,
                        row.seed(),
                        row.outcome().label(),
                        failure.map(aborted -> aborted.cause().toString()).orElse(""),
                        row.seconds(),
                        row.metres(),
                        row.replans(),
                        row.missed(),
                        failure.map(Outcome.Aborted::explanation).orElse(""));
                table.write(Csv.row(Stream.concat(series.of().values().stream().map(MissionExperiment::cell), measured)
                        .toArray()));
            }
        }
    }

    /** A negative number is no formula, and stays a number. */
    private static Object cell(String value) {
        return value.matches("-\\d+(\\.\\d+)?") ? new BigDecimal(value) : value;
    }

    /** As SVG. */
    public String plot(List<Series> results) {
        return EstimatePlot.draw(keys, results);
    }
}
