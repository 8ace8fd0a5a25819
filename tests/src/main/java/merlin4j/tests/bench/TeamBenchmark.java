package merlin4j.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import merlin4j.planning.spi.ScratchFolder;
import merlin4j.simulator.spi.experiment.TeamTrial;

/** Mission times over DDS against the ideal schedule ({@code dds}), or how a simulated team's costs grow. */
public final class TeamBenchmark {
    /** Every process is up before the first task is released. */
    private static final double LEAD_SECONDS = 25;

    private TeamBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (List.of(arguments).contains("dds")) {
            for (int robots : List.of(1, 3, 10)) {
                try (ScratchFolder scratch = new ScratchFolder()) {
                    overDds(new TeamTrial(robots, TeamTrial.trickle(20, 1), Optional.empty()), scratch.path());
                }
            }
            return;
        }
        new TeamTrial(10, Collections.nCopies(100, 0.0), Optional.empty()).run(1);
        for (int robots : List.of(1, 3, 10, 30, 100)) {
            TeamTrial trial = new TeamTrial(robots, Collections.nCopies(10 * robots, 0.0), Optional.empty());
            Duration before = cpu();
            TeamTrial.Result result = trial.run(1);
            System.out.printf(
                    Locale.ROOT,
                    "%d robots, %d tasks: %s, ideal %.1f s, CPU %.1f s%n",
                    robots,
                    10 * robots,
                    result,
                    trial.ideal(),
                    cpu().minus(before).toMillis() / 1000.0);
        }
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void overDds(TeamTrial trial, Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("chores.pddl"), TeamTrial.DOMAIN);
        List<String> names = IntStream.range(0, trial.robots())
                .mapToObj(robot -> "r" + robot)
                .toList();
        List<Integer> jobs = IntStream.range(0, trial.releases().size()).boxed().toList();
        Path file = Files.writeString(
                folder.resolve("team.yaml"),
                "domain: chores.pddl\nteam: " + names + "\nobjects: {job: "
                        + jobs.stream().map(job -> "j" + job).toList() + "}\ntasks: "
                        + jobs.stream()
                                .map(job -> "{goal: (done j" + job + "), at: "
                                        + (LEAD_SECONDS + trial.releases().get(job)) + "}")
                                .toList());
        Queue<Long> starts = new ConcurrentLinkedQueue<>();
        Queue<Long> completions = new ConcurrentLinkedQueue<>();
        List<Thread> readers = new ArrayList<>();
        for (String name : names) {
            ProcessBuilder command =
                    Processes.merlin("run", file.toString(), "--member", name, "--json", "--planner", "native");
            command.environment().keySet().removeIf(variable -> variable.matches("(ROS|FASTRTPS|FASTDDS)_.*"));
            command.environment().putAll(Map.of("ROS_LOCALHOST_ONLY", "1", "ROS_DOMAIN_ID", "99"));
            Process process = command.start();
            Thread reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(line -> {
                if (line.contains("mission_started")) {
                    // The event comes a while after its robot's clock began, and says how long.
                    starts.add(System.nanoTime()
                            - Math.round(1e9 * Double.parseDouble(line.replaceFirst(".*\"time\":([0-9.]+).*", "$1"))));
                } else if (line.contains("task_finished") && line.contains("succeeded")) {
                    completions.add(System.nanoTime());
                }
            }));
            reader.start();
            readers.add(reader);
        }
        for (Thread reader : readers) {
            reader.join();
        }
        // A team's clock is that of its oldest member.
        double seconds = (Collections.max(completions) - Collections.min(starts)) / 1e9 - LEAD_SECONDS;
        System.out.printf(
                Locale.ROOT,
                "%d robots: %d completions in %.1f s, ideal %.1f s, %+.1f%%%n",
                trial.robots(),
                completions.size(),
                seconds,
                trial.ideal(),
                100 * (seconds / trial.ideal() - 1));
    }
}
