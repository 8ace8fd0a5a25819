package merlin4j.simulator.spi.experiment;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import merlin4j.input.spi.Csv;
import merlin4j.simulator.spi.trial.Runs;

/** ALLIANCE's three reference experiments: more robots, more tasks, and a robot that fails or joins. */
public final class TeamExperiment {
    private static final int TASKS = 20;

    /** One point of an experiment, and the mission time that Videla and Lombardi published for it. */
    public record Point(String experiment, String label, double published, LongFunction<TeamTrial> trial) {}

    /** The mission times at one point, and the mean of the ideal ones. */
    public record Row(Point point, Sample seconds, double ideal) {}

    private record Tried(TeamTrial trial, TeamTrial.Result result) {}

    public static List<Point> points() {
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
                3, releases, Optional.of(new TeamTrial.Churn(Duration.ofMillis((long) (tenth * 1000) + 1), verb)));
    }

    private TeamExperiment() {}

    /**
     * Runs each point so many times.
     *
     * @param table gets a row of CSV for each run, and {@code picture} the mission times as SVG
     * @param progress hears how many runs are done
     */
    public static List<Row> run(int runs, long seed, Writer table, Writer picture, LongConsumer progress)
            throws IOException, InterruptedException, RunFailedException {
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
        List<Point> points = points();
        List<Tried> done = Runs.all(
                (long) points.size() * runs,
                () -> number -> {
                    long own = seed + number % runs;
                    TeamTrial trial = points.get(number / runs).trial().apply(own);
                    return new Tried(trial, trial.run(own));
                },
                progress);
        List<Row> rows = new ArrayList<>();
        for (Point point : points) {
            List<Double> seconds = new ArrayList<>();
            double ideal = 0;
            for (int run = 0; run < runs; run++) {
                Tried tried = done.get(rows.size() * runs + run);
                TeamTrial trial = tried.trial();
                TeamTrial.Result result = tried.result();
                if (!result.complete()) {
                    throw new RunFailedException("a run did not finish its tasks");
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
            }
            rows.add(new Row(point, new Sample(seconds), ideal));
        }
        picture.write(TeamPlot.draw(rows));
        return rows;
    }
}
