package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.simulator.spi.trial.Allowance;
import merlin4j.simulator.spi.trial.Coverage;
import merlin4j.simulator.spi.trial.Flaw;
import merlin4j.simulator.spi.trial.Observed;
import merlin4j.simulator.spi.trial.Runs;
import merlin4j.simulator.spi.trial.Subject;
import merlin4j.simulator.spi.trial.Trial;

/** Tries one mission in many troubled worlds. */
public record Chaos(Subject subject, Observed undisturbed, UnaryOperator<Launch> choices, Coverage coverage) {
    private static final int MOST_FINDINGS = 10;

    /** So many of the worlds that show a flaw are shrunk, since one may shrink further than another. */
    private static final int MOST_SHRUNK = 5;

    /**
     * One flaw, and the smallest world that was found to show it.
     *
     * @param worlds in how many it showed
     * @param simulation the lines of that world's section
     * @param trial runs it again
     */
    public record Finding(Flaw flaw, int worlds, int events, List<String> simulation, Trial trial) {}

    /**
     * How the worlds went. {@code flawed} counts the findings' worlds, and those of any flaws beyond the first ten.
     *
     * @param worlds 0 if the mission has a flaw without any trouble
     */
    public record Result(int worlds, int succeeded, int flawed, List<Finding> findings) {}

    private record Tried(long seed, int size, boolean succeeded, Optional<Flaw> flaw) {}

    public Result run(int worlds, long seed, LongConsumer progress) throws InterruptedException {
        WorldRunner own = new WorldRunner(subject, undisturbed, choices);
        if (!undisturbed.flaws().isEmpty()) {
            Trial plain = new Trial(subject, Allowance.USUAL, choices);
            return new Result(0, 0, 0, List.of(new Finding(undisturbed.flaws().get(0), 0, 0, List.of(), plain)));
        }
        WorldGenerator generator = new WorldGenerator(subject, undisturbed);
        long base = new SplittableRandom(seed).nextLong();
        List<Tried> tried = Runs.all(
                worlds,
                () -> {
                    WorldRunner runner = new WorldRunner(subject.copy(), undisturbed, choices);
                    return number -> attempt(runner, generator, base + number);
                },
                progress);
        Map<String, List<Tried>> flawed = tried.stream()
                .filter(one -> one.flaw().isPresent())
                .collect(Collectors.groupingBy(
                        one -> one.flaw().get().kind() + one.flaw().get().subject(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Finding> findings = new ArrayList<>();
        for (List<Tried> alike : flawed.values().stream().limit(MOST_FINDINGS).toList()) {
            findings.add(finding(alike, own, generator));
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        return new Result(
                worlds,
                (int) tried.stream().filter(Tried::succeeded).count(),
                flawed.values().stream().mapToInt(List::size).sum(),
                findings);
    }

    private Tried attempt(WorldRunner runner, WorldGenerator generator, long seed) {
        World world = generator.draw(seed);
        WorldRunner.Judged judged = runner.judge(world);
        coverage.add(judged.run());
        return new Tried(
                seed,
                world.size(),
                judged.flaw().isEmpty() && judged.run().outcome().succeeded(),
                judged.flaw());
    }

    private static Finding finding(List<Tried> alike, WorldRunner runner, WorldGenerator generator) {
        Flaw flaw = alike.get(0).flaw().orElseThrow();
        Shrinker shrinker = new Shrinker(runner, flaw);
        List<World> shrunk = new ArrayList<>();
        for (Tried one : alike.stream()
                .sorted(Comparator.comparingInt(Tried::size))
                .limit(MOST_SHRUNK)
                .toList()) {
            if (shrunk.stream().noneMatch(world -> world.size() == 1)) {
                shrunk.add(shrinker.shrink(generator.draw(one.seed())));
            }
        }
        WorldRunner.Judged best = runner.judge(shrinker.withoutOwnEvents(
                shrunk.stream().min(Comparator.comparingInt(World::size)).orElseThrow()));
        World world = best.world();
        return new Finding(
                best.flaw().orElse(flaw),
                alike.size(),
                world.size() + world.kept().size(),
                world.lines(),
                runner.trial(world));
    }
}
