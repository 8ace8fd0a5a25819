package merlin4j.app.experiment;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import merlin4j.app.ExitStatus;
import merlin4j.app.OptionValues;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.app.team.TeamSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code merlin experiment team}. */
@Command(
        name = "team",
        description =
                "Repeat ALLIANCE's three reference experiments: more robots, more tasks, and a robot that fails or joins.")
public final class TeamCommand implements Callable<Integer> {
    private static final int TASKS = 20;

    /** One point of an experiment, and the mission time that Videla and Lombardi published for it. */
    private record Point(
            String experiment, String label, double published, java.util.function.LongFunction<TeamTrial> trial) {}

    private record Row(Point point, Sample seconds, double ideal) {}

    private final Terminal terminal;

    @Option(names = "--runs", paramLabel = "N", description = "Runs for each point (default: 5).")
    private int runs = 5;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the release times and the delays (default: 1).")
    private long seed = 1;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the mission times as SVG.")
    private @Nullable Path plot;

    public TeamCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    private static List<Point> points() {
        List<Point> points = new ArrayList<>();
        new TreeMap<>(Map.of(1, 200.1, 2, 147.7, 3, 141.5, 4, 138.6, 5, 143.3, 10, 140.4))
                .forEach((robots, published) -> points.add(new Point(
                        "robots",
                        robots.toString(),
                        published,
                        seed -> new TeamTrial(robots, TeamTrial.trickle(TASKS, seed), Optional.empty()))));
        new TreeMap<>(Map.of(10, 102.2, 20, 197.0, 50, 470.3, 100, 952.6))
                .forEach((tasks, published) -> points.add(new Point(
                        "tasks",
                        tasks.toString(),
                        published,
                        seed -> new TeamTrial(3, TeamTrial.batches(tasks), Optional.empty()))));
        points.add(new Point(
                "change", "none", 145.4, seed -> new TeamTrial(3, TeamTrial.trickle(TASKS, seed), Optional.empty())));
        points.add(new Point("change", "one fails", 146.5, seed -> halfWay("kill", 3, seed)));
        points.add(new Point("change", "one joins", 150.0, seed -> halfWay("join", 2, seed)));
        return points;
    }

    /** The change comes when the robots that start have done the first ten tasks. */
    private static TeamTrial halfWay(String verb, int starters, long seed) {
        List<Double> releases = TeamTrial.trickle(TASKS, seed);
        double tenth = new TeamTrial(starters, releases.subList(0, TASKS / 2), Optional.empty())
                .run(seed)
                .seconds();
        return new TeamTrial(
                3,
                releases,
                Optional.of(
                        new TeamSpec.Turn(Duration.ofMillis((long) (tenth * 1000) + 1), verb, List.of(List.of("r2")))));
    }

    @Override
    public Integer call() throws IOException {
        if (runs < 1) {
            throw new UsageException("--runs takes a number from 1 up");
        }
        List<Point> points = points();
        List<Row> rows = new ArrayList<>();
        ProgressBar progress = new ProgressBar(terminal, (long) points.size() * runs);
        try (Writer table = csv == null ? Writer.nullWriter() : OptionValues.output(csv);
                Writer picture = plot == null ? Writer.nullWriter() : OptionValues.output(plot)) {
            table.write(Csv.row(
                    "Experiment",
                    "Case",
                    "Run",
                    "Mission Time (Seconds)",
                    "Mean Completion (Seconds)",
                    "Ideal (Seconds)",
                    "Published (Seconds)",
                    "Done Twice",
                    "Messages"));
            for (Point point : points) {
                List<Double> seconds = new ArrayList<>();
                double ideal = 0;
                for (int run = 0; run < runs; run++) {
                    TeamTrial trial = point.trial().apply(seed + run);
                    TeamTrial.Result result = trial.run(seed + run);
                    if (!result.complete()) {
                        terminal.complain("a run did not finish its tasks");
                        return Thread.currentThread().isInterrupted() ? ExitStatus.INTERRUPTED : ExitStatus.NO;
                    }
                    table.write(Csv.row(
                            point.experiment(),
                            point.label(),
                            run,
                            result.seconds(),
                            result.meanWait(),
                            trial.ideal(),
                            point.published(),
                            result.twice(),
                            result.messages()));
                    seconds.add(result.seconds());
                    ideal += trial.ideal() / runs;
                    progress.show((long) rows.size() * runs + run + 1);
                }
                rows.add(new Row(point, new Sample(seconds), ideal));
            }
            picture.write(draw(rows));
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

    private static String draw(List<Row> rows) {
        Svg svg = new Svg(1110, 340);
        List<String> series = List.of("merlin4j, simulated", "ideal schedule", "published reference");
        List<String> colours = List.of(Svg.COLOURS.get(0), Svg.COLOURS.get(2), "#94a3b8");
        int left = 20;
        for (List<Row> panel : rows.stream()
                .collect(
                        Collectors.groupingBy(row -> row.point().experiment(), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            double most = panel.stream()
                    .mapToDouble(
                            row -> Math.max(row.seconds().mean(), row.point().published()))
                    .max()
                    .orElseThrow();
            svg.label(
                    left,
                    24,
                    "start",
                    "Mission time in seconds, by " + panel.get(0).point().experiment());
            for (Row row : panel) {
                List<Double> values =
                        List.of(row.seconds().mean(), row.ideal(), row.point().published());
                for (int i = 0; i < values.size(); i++) {
                    double height = 210 * values.get(i) / most;
                    svg.add(
                            "<rect x='%d' y='%.1f' width='21' height='%.1f' fill='%s'/>",
                            left + 22 * i, 270 - height, height, colours.get(i));
                    svg.add(
                            "<text x='%d' y='%.1f' font-size='10' text-anchor='middle'>%.0f</text>",
                            left + 22 * i + 10, 266 - height, values.get(i));
                }
                svg.label(left + 33, 288, "middle", row.point().label());
                left += 78;
            }
            left += 28;
        }
        for (int i = 0; i < series.size(); i++) {
            svg.add("<rect x='%d' y='310' width='12' height='12' fill='%s'/>", 20 + 180 * i, colours.get(i));
            svg.label(38 + 180 * i, 321, "start", series.get(i));
        }
        return svg.toString();
    }
}
