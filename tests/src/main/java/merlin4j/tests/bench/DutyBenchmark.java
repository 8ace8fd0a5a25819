package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.simulator.spi.experiment.Patrol;

/** Thirty days of the care home with six calls a day, beside as many goals of a bare patrol. */
public final class DutyBenchmark {
    private static final int DAYS = 30;
    private static final int DAY = 86_400;
    private static final int CALLS_A_DAY = 6;
    private static final List<String> CALLERS = List.of("ana", "diego", "felix", "hugo", "lola");

    private DutyBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("merlin-benchmark");
        try {
            Path mission = month(Path.of(System.getProperty("merlin.home", ".")).resolve("examples/care-home"), folder);
            int duties = run("in memory", mission, launch -> launch);
            try (KnowledgeBase store = KnowledgeBase.open("file:" + folder.resolve("robot.db"))) {
                run("on a file, which keeps the record", mission, launch -> launch.store(store));
            }
            baseline(duties);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static Path month(Path example, Path folder) throws IOException {
        try (Stream<Path> files = Files.list(example)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Random random = new Random(1);
        String calls = random.ints(DAYS * CALLS_A_DAY, 0, DAYS * DAY)
                .mapToObj(at ->
                        "    - {at: " + at + ", add: (calling " + CALLERS.get(random.nextInt(CALLERS.size())) + ")}\n")
                .collect(Collectors.joining());
        Path mission = folder.resolve("mission.yaml");
        return Files.writeString(
                mission,
                Files.readString(mission)
                                .replaceFirst("(?s)\ntests:.*", "")
                                .replace("lasts: 7d", "lasts: " + DAYS + "d")
                        + calls);
    }

    private static int run(String where, Path mission, UnaryOperator<Launch> store) {
        long start = System.nanoTime();
        AtomicInteger duties = new AtomicInteger();
        List<String> heaps = new ArrayList<>();
        try (EventLoop loop = EventLoop.virtual();
                Session session = store.apply(
                                Launch.of(Scenarios.read(mission, Target.SIMULATION, warning -> {}), loop))
                        .start()) {
            session.subscribe((time, event) -> duties.addAndGet(event instanceof Event.DutyFinished ? 1 : 0));
            IntStream.of(2, 10, 20, DAYS)
                    .forEach(day -> loop.after(Duration.ofDays(day).minusMinutes(1), () -> {
                        session.awaitStored();
                        heaps.add(String.format(
                                Locale.ROOT, "%.1f MB on day %d", ExecutionBenchmark.liveMegabytes(), day));
                    }));
            loop.run(session.fleet().work());
            session.awaitStored();
        }
        System.out.printf(
                Locale.ROOT,
                "%d days, %d duties, %s: %.1f s; heap %s%n",
                DAYS,
                duties.get(),
                where,
                (System.nanoTime() - start) / 1e9,
                String.join(", ", heaps));
        return duties.get();
    }

    private static void baseline(int goals) {
        long start = System.nanoTime();
        Patrol patrol = ExecutionBenchmark.patrol();
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(patrol.scenario(), loop).start()) {
            session.fleet().first().robot().run(patrol.mission(goals, 1));
        }
        System.out.printf(
                Locale.ROOT,
                "baseline: as many goals among four waypoints, with no schedule, map or battery: %.1f s%n",
                (System.nanoTime() - start) / 1e9);
    }
}
