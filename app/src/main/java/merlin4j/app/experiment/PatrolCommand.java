package merlin4j.app.experiment;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import merlin4j.app.ExitStatus;
import merlin4j.app.Installation;
import merlin4j.app.OptionValues;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.input.InputException;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.navigation.internal.WaypointGraph;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the tracks and the distributions as SVG.")
    private @Nullable Path plot;

    public PatrolCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<Integer> sizes = goals.isEmpty() ? List.of(6, 20, 120) : goals;
        List<Integer> counts = counts(sizes);
        Optional<Path> mapFile = waypoints == null && map == null
                ? Optional.of(Installation.example("apartment/map.yaml"))
                : Optional.ofNullable(map);
        Path waypointFile = waypointFile();
        String world =
                String.valueOf(mapFile.orElse(waypointFile).getFileName()).replaceFirst("\\.[^.]*$", "");
        Patrol patrol = new Patrol(layout(mapFile, waypointFile), OptionValues.planner(planner));
        try (Writer table = csv == null ? Writer.nullWriter() : OptionValues.output(csv);
                Writer picture = plot == null ? Writer.nullWriter() : OptionValues.output(plot)) {
            table.write(Csv.row(
                    "ID", "World", "Time (Seconds)", "Distance (Meters)", "Goals", "Succeeded", "Canceled", "Seed"));
            ProgressBar progress = new ProgressBar(
                    terminal, counts.stream().mapToLong(count -> count).sum());
            SplittableRandom seeds = new SplittableRandom(seed);
            List<List<Patrol.Result>> series = new ArrayList<>();
            int id = 0;
            for (int i = 0; i < sizes.size(); i++) {
                series.add(new ArrayList<>());
                for (int run = 0; run < counts.get(i); run++) {
                    Patrol.Result result = patrol.run(sizes.get(i), seeds.nextInt(Integer.MAX_VALUE), plot != null);
                    if (result.outcome() instanceof Aborted<Done> failure) {
                        terminal.complain("run " + id + " aborted: " + failure.explanation());
                        return ExitStatus.NO;
                    } else if (Thread.currentThread().isInterrupted()) {
                        return ExitStatus.INTERRUPTED;
                    }
                    table.write(Csv.row(
                            id,
                            world,
                            result.seconds(),
                            result.metres(),
                            result.goals(),
                            result.succeeded(),
                            result.canceled(),
                            result.seed()));
                    series.get(i).add(result);
                    progress.show(++id);
                }
            }
            summarise(series);
            picture.write(
                    plot == null ? "" : PatrolPlot.draw(world, patrol.layout().site(), series));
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

    private static SiteLayout layout(Optional<Path> mapFile, Path waypointFile) {
        SiteLayout layout = SiteLayout.of(
                new Site(mapFile.map(OccupancyMap::read), Site.readWaypoints(waypointFile), List.of()),
                RobotProfile.RB1);
        List<String> names = layout.names();
        if (names.size() < 2) {
            throw new InputException(waypointFile.toString(), "a patrol needs at least two waypoints");
        }
        try {
            WaypointGraph graph = layout.graph();
            names.stream().skip(1).forEach(name -> graph.join(names.get(0), name));
        } catch (IllegalArgumentException e) {
            throw new InputException(waypointFile.toString(), String.valueOf(e.getMessage()));
        }
        return layout;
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
