package merlin4j.simulator.spi.experiment;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Csv;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Site;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.simulator.spi.trial.Runs;

/** Series of patrols in one world, which has the name of its map or of its waypoints. */
public record PatrolExperiment(String world, SiteLayout layout, Supplier<Planner> planners) {
    /** The RB1 as MERLIN2's experiment had it, which is 3 cm narrower than its body. */
    private static final RobotProfile ROBOT = new RobotProfile(0.22, 0.5, 1.0, 2.5, 3.2, 0.25);

    /** So many runs, of so many goals each. */
    public record Series(int goals, int runs) {}

    /** Throws an {@link InputException} if the robot cannot get from the first waypoint to all the others. */
    public static PatrolExperiment on(Optional<Path> map, Path waypoints, Supplier<Planner> planner) {
        return new PatrolExperiment(
                String.valueOf(map.orElse(waypoints).getFileName()).replaceFirst("\\.[^.]*$", ""),
                read(map, waypoints),
                planner);
    }

    private static SiteLayout read(Optional<Path> mapFile, Path waypointFile) {
        SiteLayout layout = SiteLayout.of(
                new Site(mapFile.map(OccupancyMap::read), Site.readWaypoints(waypointFile), List.of()), ROBOT);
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

    /**
     * Gives the results of each series.
     *
     * @param table gets a row of CSV for each run
     * @param picture gets the tracks and the distributions as SVG; without it, no track is kept
     * @param progress hears how many runs are done
     */
    public List<List<Patrol.Result>> run(
            List<Series> all, long seed, Writer table, Optional<Writer> picture, LongConsumer progress)
            throws IOException, InterruptedException, RunFailedException {
        table.write(Csv.row(
                "ID", "World", "Time (Seconds)", "Distance (Meters)", "Goals", "Succeeded", "Canceled", "Seed"));
        List<Patrol.Result> done = runAll(all, seed, picture.isPresent(), progress);
        List<List<Patrol.Result>> results = new ArrayList<>();
        int id = 0;
        for (Series series : all) {
            List<Patrol.Result> runs = new ArrayList<>();
            while (runs.size() < series.runs()) {
                Patrol.Result result = done.get(id);
                if (result.outcome() instanceof Aborted<Done> failure) {
                    throw new RunFailedException("run " + id + " aborted: " + failure.explanation());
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
                runs.add(result);
                id++;
            }
            results.add(runs);
        }
        if (picture.isPresent()) {
            picture.get().write(PatrolPlot.draw(world, layout.site(), results));
        }
        return results;
    }

    private List<Patrol.Result> runAll(List<Series> all, long seed, boolean keepTracks, LongConsumer progress)
            throws InterruptedException {
        long count = Runs.checked(all.stream().mapToLong(Series::runs).sum());
        int[] goals = all.stream()
                .flatMapToInt(series -> IntStream.generate(series::goals).limit(series.runs()))
                .toArray();
        int[] seeds = new int[goals.length];
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(seeds, any -> random.nextInt(Integer.MAX_VALUE));
        return Runs.all(
                count,
                () -> {
                    SiteLayout own = layout.with(ROBOT);
                    return number -> new Patrol(own, planners.get()).run(goals[number], seeds[number], keepTracks);
                },
                progress);
    }
}
