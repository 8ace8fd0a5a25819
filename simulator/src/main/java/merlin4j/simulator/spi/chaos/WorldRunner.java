package merlin4j.simulator.spi.chaos;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.simulator.spi.trial.Allowance;
import merlin4j.simulator.spi.trial.Flaw;
import merlin4j.simulator.spi.trial.Observed;
import merlin4j.simulator.spi.trial.Subject;
import merlin4j.simulator.spi.trial.Trial;

/** Runs worlds of one mission, on one thread. */
record WorldRunner(Subject subject, Observed undisturbed, UnaryOperator<Launch> choices) {
    /** The world as it was run, which may have been given another length. */
    record Judged(World world, Observed run, Optional<Flaw> flaw) {}

    Trial trial(World world) {
        Yaml keys = Yaml.parse(new Source("chaos", world.lines().isEmpty() ? "{}" : String.join("\n", world.lines())));
        return new Trial(subject.in(keys, List.of(), warning -> {}), Allowance.beside(undisturbed), choices);
    }

    /** A long shift is cut short once all should have settled. A short one is drawn out if it ends with work still open. */
    Judged judge(World world) {
        Optional<Duration> shift = Shift.end(subject.scenario());
        Duration settled = world.lastTrouble().plus(subject.patience().multipliedBy(2));
        World settling = world.with("lasts", Trouble.seconds((double) settled.toSeconds()));
        if (shift.filter(length -> length.compareTo(settled) > 0).isPresent()) {
            return once(settling);
        }
        Judged judged = once(world);
        if (judged.flaw().isEmpty() && judged.run().unfinished() && !undisturbed.unfinished()) {
            Judged longer = once(settling);
            return longer.flaw().filter(flaw -> flaw.kind().isEndless()).isPresent() ? longer : judged;
        }
        return judged;
    }

    private Judged once(World world) {
        Observed run = trial(world).run();
        return new Judged(world, run, run.flaw(() -> undisturbed, false));
    }
}
