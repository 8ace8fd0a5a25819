package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.pddl.spi.Requirements;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import merlin4j.planning.spi.ExternalPlanners;
import merlin4j.planning.spi.ScratchFolder;
import merlin4j.simulator.spi.experiment.Sample;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Our planner beside its peers on a folder of problems. Every plan is validated before it counts. */
@Command(name = "benchmark planner", mixinStandardHelpOptions = true)
public final class PlannerBenchmark implements Callable<Integer> {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    /** Ours searches on two threads, so it gets half the time, and a solve counts only if its CPU time is within the limit. */
    private static final Duration OUR_LIMIT = LIMIT.dividedBy(2);

    private static final int REPEATS = 5;

    @Parameters(paramLabel = "FOLDER", description = "Problems, each beside its domain.pddl.")
    private List<Path> folders = List.of();

    @Option(names = "--patrols", split = ",", description = "Sizes of generated patrols.")
    private List<Integer> patrols = List.of(4, 50, 200);

    @Option(
            names = "--classical",
            paramLabel = "COMMAND",
            description = "The peer for classical problems, such as fast-downward.")
    private @Nullable String classicalPeer;

    @Option(
            names = "--temporal",
            paramLabel = "COMMAND",
            description = "The peer for numeric and temporal problems and for patrols, such as popf.")
    private @Nullable String temporalPeer;

    @Option(names = "--val", paramLabel = "PROGRAM", description = "VAL's Validate, to be shown each of our plans.")
    private @Nullable Path val;

    /** Milliseconds to the first plan and to the answer, and the plan's metric and makespan. */
    private record Solve(double first, double whole, double value, double makespan, Plan plan) {}

    private record Row(
            String kind, Optional<Solve> ours, double cpu, Optional<Solve> peer, double peerCpu, String verdict) {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new PlannerBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            List<Path> problems = new ArrayList<>();
            for (Path folder : folders) {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.filter(file -> file.toString().endsWith(".pddl") && !file.endsWith("domain.pddl"))
                            .sorted()
                            .forEach(problems::add);
                }
            }
            for (int size : patrols) {
                problems.add(Patrols.write(scratch.path(), size));
            }
            problems.forEach(problem -> solve(problem, Planners.named("native"), Duration.ofMillis(300)));
            System.out.printf(
                    "heap %d MB%n%-62s %9s %9s %7s %9s %9s %9s%n",
                    Runtime.getRuntime().maxMemory() >> 20,
                    "problem",
                    "first ms",
                    "whole ms",
                    "CPU ms",
                    "value",
                    "its CPU",
                    "value");
            List<Row> rows = new ArrayList<>();
            for (Path problem : problems) {
                rows.add(measure(problem));
            }
            rows.stream()
                    .collect(Collectors.groupingBy(Row::kind, TreeMap::new, Collectors.toList()))
                    .forEach(PlannerBenchmark::summarise);
        }
        return 0;
    }

    private Row measure(Path problem) throws IOException, InterruptedException {
        Path domain = problem.resolveSibling("domain.pddl");
        Domain read = new PddlReader().readDomain(domain);
        boolean patrol = read.name().equals("patrol");
        String kind = patrol
                ? "patrol"
                : read.actions().stream().anyMatch(Durative.class::isInstance)
                        ? "temporal"
                        : Requirements.of(read.actions()).contains(":fluents") ? "numeric" : "classical";
        double before = Processes.childrenCpuMillis();
        boolean ended = !Double.isNaN(Processes.millis(
                "plan",
                "--planner",
                "native",
                "--timeout",
                OUR_LIMIT.toSeconds() + "s",
                domain.toString(),
                problem.toString()));
        double cpu = Processes.childrenCpuMillis() - before;
        List<Solve> solves = new ArrayList<>();
        for (int i = 0;
                ended
                        && cpu <= LIMIT.toMillis()
                        && i < (patrol ? 10 : 1) * REPEATS
                        && solves.size() == i
                        && solves.stream().mapToDouble(Solve::whole).sum() < 1000;
                i++) {
            solve(problem, Planners.named("native"), OUR_LIMIT).ifPresent(solves::add);
        }
        Optional<Solve> ours = solves.stream()
                .findFirst()
                .map(one -> new Solve(
                        Sample.of(solves, Solve::first).quantile(0.5),
                        Sample.of(solves, Solve::whole).quantile(0.5),
                        one.value(),
                        one.makespan(),
                        one.plan()));
        before = Processes.childrenCpuMillis();
        Optional<Solve> peer = byPeer(problem, kind.equals("classical") || patrol ? classicalPeer : temporalPeer);
        double peerCpu = Processes.childrenCpuMillis() - before;
        String verdict = ours.isEmpty() ? "" : verdictOfVal(problem, ours.get().plan());
        Function<Solve, Double> worth = solve -> kind.equals("temporal") ? solve.makespan() : solve.value();
        System.out.printf(
                Locale.ROOT,
                "%-62.62s %9s %9s %7.0f %9s %9s %9s%s%n",
                problem.subpath(problem.getNameCount() - 2, problem.getNameCount()),
                show(ours.map(Solve::first)),
                show(ours.map(Solve::whole)),
                cpu,
                show(ours.map(worth)),
                show(peer.map(any -> peerCpu)),
                show(peer.map(worth)),
                patrol
                        ? "   temporal peer ms "
                                + show(byPeer(problem, temporalPeer).map(Solve::first))
                        : " " + verdict);
        return new Row(kind, ours, cpu, peer, peerCpu, verdict);
    }

    private String verdictOfVal(Path problem, Plan plan) throws IOException, InterruptedException {
        if (val == null) {
            return "";
        }
        try (ScratchFolder scratch = new ScratchFolder()) {
            Path file = Files.writeString(scratch.path().resolve("plan"), plan.toString());
            String said = String.join(
                    "\n",
                    Processes.output(
                            val,
                            "-t",
                            "0.0005",
                            problem.resolveSibling("domain.pddl").toString(),
                            problem.toString(),
                            file.toString()));
            return said.contains("Plan valid")
                    ? "accepted"
                    : said.contains("Checking plan") && !said.contains("type-checking") ? "REJECTED" : "unread";
        }
    }

    private static Optional<Solve> byPeer(Path problem, @Nullable String command) {
        return command == null
                ? Optional.empty()
                : solve(
                        problem,
                        ExternalPlanners.onFiles(command, problem.resolveSibling("domain.pddl"), problem),
                        LIMIT);
    }

    /** Ours is made anew each time, so that nothing is reused. The time includes reading the files. */
    private static Optional<Solve> solve(Path file, Planner planner, Duration limit) {
        long start = System.nanoTime();
        PddlReader reader = new PddlReader();
        Domain domain = reader.readDomain(file.resolveSibling("domain.pddl"));
        Problem problem = reader.readProblem(file, domain);
        AtomicLong first = new AtomicLong();
        if (!(planner.plan(new PlanRequest(domain, problem, limit, () -> first.set(System.nanoTime())))
                instanceof Found found)) {
            return Optional.empty();
        }
        double whole = (System.nanoTime() - start) / 1e6;
        return Optional.of(new Solve(
                (first.get() - start) / 1e6,
                whole,
                ((Valid) PlanValidator.validate(domain, problem, found.plan())).value(),
                found.plan().makespan(),
                found.plan()));
    }

    private static String show(Optional<Double> number) {
        return number.map(value -> Quantities.format(value, 2)).orElse("-");
    }

    private static void summarise(String kind, List<Row> rows) {
        List<Row> both = rows.stream()
                .filter(row -> row.ours().isPresent() && row.peer().isPresent())
                .toList();
        ToDoubleFunction<ToDoubleFunction<Row>> faster =
                ours -> Math.exp(Sample.of(both, row -> Math.log(row.peerCpu() / ours.applyAsDouble(row)))
                        .mean());
        ToDoubleFunction<Solve> worth = kind.equals("temporal") ? Solve::makespan : Solve::value;
        List<Row> comparable = both.stream()
                .filter(row -> worth.applyAsDouble(row.peer().orElseThrow()) > 0)
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%s: of %d, ours solves %d and the peer %d. Faster by %.1f to the first plan, %.1f to the improved plan, %.2f in whole-process CPU. Mean ratio of value %.3f. Only the peer solves %d. VAL: %s.%n",
                kind,
                rows.size(),
                rows.stream().filter(row -> row.ours().isPresent()).count(),
                rows.stream().filter(row -> row.peer().isPresent()).count(),
                faster.applyAsDouble(row -> row.ours().orElseThrow().first()),
                faster.applyAsDouble(row -> row.ours().orElseThrow().whole()),
                faster.applyAsDouble(Row::cpu),
                Sample.of(
                                comparable,
                                row -> worth.applyAsDouble(row.ours().orElseThrow())
                                        / worth.applyAsDouble(row.peer().orElseThrow()))
                        .mean(),
                rows.stream()
                        .filter(row -> row.ours().isEmpty() && row.peer().isPresent())
                        .count(),
                rows.stream()
                        .filter(row -> !row.verdict().isEmpty())
                        .collect(Collectors.groupingBy(Row::verdict, Collectors.counting())));
    }
}
