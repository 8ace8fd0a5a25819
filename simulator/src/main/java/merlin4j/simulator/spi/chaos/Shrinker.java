package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import merlin4j.simulator.spi.trial.Flaw;

/** Finds the fewest and simplest events that still show one flaw. */
record Shrinker(WorldRunner runner, Flaw flaw) {
    /** Each of the file's own events costs up to two runs to rule out. */
    private static final int MOST_RULED_OUT = 30;

    private boolean shows(World world) {
        return !Thread.currentThread().isInterrupted()
                && runner.judge(world).flaw().filter(flaw::isLike).isPresent();
    }

    World shrink(World world) {
        return simplified(fewestTroubles(simplified(fewestTroubles(world))));
    }

    /** A world has so few troubles that every subset can be tried. */
    private World fewestTroubles(World world) {
        List<Trouble> all = world.troubles();
        return IntStream.range(1, (1 << all.size()) - 1)
                .mapToObj(subset -> world.with(IntStream.range(0, all.size())
                        .filter(i -> (subset >> i & 1) == 1)
                        .mapToObj(all::get)
                        .toList()))
                .sorted(Comparator.comparingInt(World::size))
                .filter(this::shows)
                .findFirst()
                .orElse(world);
    }

    private World simplified(World start) {
        World world = start;
        for (int i = 0; i < world.troubles().size(); i++) {
            for (Optional<World> next = simpler(world, i); next.isPresent(); next = simpler(world, i)) {
                world = next.get();
            }
        }
        return world;
    }

    private Optional<World> simpler(World world, int index) {
        return world.troubles().get(index).simpler().stream()
                .map(other -> {
                    List<Trouble> troubles = new ArrayList<>(world.troubles());
                    troubles.set(index, other);
                    return world.with(troubles);
                })
                .filter(this::shows)
                .findFirst();
    }

    /** The mission may wait for an event of its file, so one is left out only if that alone does no harm. */
    World withoutOwnEvents(World start) {
        if (start.kept().isEmpty() || canDoWith(start.keeping(List.of()))) {
            return start.keeping(List.of());
        }
        World world = start;
        for (String event : start.kept().size() > MOST_RULED_OUT ? List.<String>of() : start.kept()) {
            List<String> others = new ArrayList<>(world.kept());
            others.remove(event);
            world = canDoWith(world.keeping(others)) ? world.keeping(others) : world;
        }
        return world;
    }

    private boolean canDoWith(World world) {
        return shows(world) && !shows(world.with(List.of()));
    }
}
