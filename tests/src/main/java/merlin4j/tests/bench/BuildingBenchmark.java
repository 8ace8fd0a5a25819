package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.planning.spi.ScratchFolder;
import merlin4j.simulator.spi.experiment.Sample;
import merlin4j.testing.GridBuilding;
import merlin4j.testing.GridBuilding.Extra;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Errands in a grid of waypoints, as whole commands, beside another build and a lower bound on the route. */
@Command(name = "benchmark building", mixinStandardHelpOptions = true)
public final class BuildingBenchmark implements Callable<Integer> {
    private static final int LATER_ERRANDS = 9;
    private static final Pattern PLANNING_MS = Pattern.compile("\"planning_ms\": ?([0-9.eE+-]+)");
    private static final Pattern SUCCEEDED = Pattern.compile("\"mission_finished\".*\"succeeded\"");
    private static final Pattern DRIVE = Pattern.compile("\\(navigate ");

    /** The side of the grid, and the errands of the first goal. */
    private record Size(int side, int errands) {}

    @Option(names = "--baseline", paramLabel = "LAUNCHER", description = "The merlin command of another release.")
    private @Nullable Path baseline;

    @Option(names = "--seed", description = "Places the items and the people.")
    private long seed = 100;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BuildingBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path home = Path.of(System.getProperty("merlin.home"));
        List<Path> launchers = Stream.concat(Stream.of(home.resolve("merlin")), Stream.ofNullable(baseline))
                .toList();
        for (Path launcher : launchers) {
            // A launcher's first start records class data, which is not what is measured.
            Processes.output(launcher, "plan", "--help");
            Processes.output(launcher, "run", "--help");
        }
        try (ScratchFolder scratch = new ScratchFolder()) {
            Files.copy(
                    home.resolve("examples/apartment/domain.pddl"),
                    scratch.path().resolve("apartment.pddl"));
            for (Size size : List.of(new Size(20, 50), new Size(32, 100))) {
                for (Path launcher : launchers) {
                    mission(launcher, size, scratch.path());
                }
                for (Set<Extra> extras : List.of(
                        Set.<Extra>of(),
                        Set.of(Extra.BATTERY),
                        Set.of(Extra.DOORS),
                        Set.of(Extra.DEADLINES),
                        EnumSet.allOf(Extra.class))) {
                    for (Path launcher : launchers) {
                        problem(launcher, size, extras, scratch.path());
                    }
                }
            }
        }
        return 0;
    }

    private void mission(Path launcher, Size size, Path folder) throws IOException, InterruptedException {
        GridBuilding building = new GridBuilding(size.side(), size.errands() + LATER_ERRANDS, seed);
        Path file =
                Files.writeString(folder.resolve("mission.yaml"), building.mission("apartment.pddl", size.errands()));
        List<String> events = Processes.output(launcher, "run", "--json", file.toString());
        List<List<Double>> goals = new ArrayList<>();
        int drives = 0;
        for (String event : events) {
            Matcher millis = PLANNING_MS.matcher(event);
            if (event.contains("\"goal_started\"")) {
                goals.add(new ArrayList<>());
            } else if (millis.find()) {
                goals.get(goals.size() - 1).add(Double.valueOf(millis.group(1)));
            } else if (goals.size() == 1
                    && event.contains("\"step_started\"")
                    && DRIVE.matcher(event).find()) {
                drives++;
            }
        }
        if (events.stream().noneMatch(SUCCEEDED.asPredicate())) {
            System.out.printf("%s, mission, %s: failed%n", size, launcher);
            return;
        }
        System.out.printf(
                Locale.ROOT,
                "%s, mission, %s: first plan %.0f ms, final plan %.0f ms, later errand %.1f ms, route %.1f%% over the bound%n",
                size,
                launcher,
                goals.get(0).get(0),
                goals.get(0).get(goals.get(0).size() - 1),
                Sample.of(goals.subList(1, goals.size()), plans -> plans.get(0)).quantile(0.5),
                overBound(drives, building, size));
    }

    private void problem(Path launcher, Size size, Set<Extra> extras, Path folder)
            throws IOException, InterruptedException {
        GridBuilding building = new GridBuilding(size.side(), size.errands(), seed);
        Path domain = Files.writeString(folder.resolve("domain.pddl"), GridBuilding.domain(extras));
        Path problem = Files.writeString(folder.resolve("problem.pddl"), building.problem(extras));
        long start = System.nanoTime();
        long drives = Processes.output(launcher, "plan", domain.toString(), problem.toString()).stream()
                .filter(DRIVE.asPredicate())
                .count();
        System.out.printf(
                Locale.ROOT,
                "%s, plan with %s, %s: %.1f s, %s%n",
                size,
                extras,
                launcher,
                (System.nanoTime() - start) / 1e9,
                drives == 0
                        ? "no plan"
                        : String.format(Locale.ROOT, "route %.1f%% over the bound", overBound(drives, building, size)));
    }

    private static double overBound(long drives, GridBuilding building, Size size) {
        return 100 * (drives * GridBuilding.SPACING / building.lowerBound(size.errands()) - 1);
    }
}
