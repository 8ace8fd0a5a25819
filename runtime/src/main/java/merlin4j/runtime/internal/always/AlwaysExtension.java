package merlin4j.runtime.internal.always;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.List;
import java.util.Optional;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Section;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Invariant;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;

/** The section {@code always}. */
public final class AlwaysExtension implements Extension {
    @Override
    public int priority() {
        return -18;
    }

    @Override
    public Section keys() {
        return Section.EMPTY.key("always", oneOrMore(TEXT), "Conditions that must hold after every commit.");
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        source.diagnostics()
                .each(
                        source.root().items("always"),
                        text -> new Invariant(
                                Query.read(text.excerpt(), scenario.definition().vocabulary())))
                .forEach(source::add);
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        List<Invariant> invariants = scenario.settings().all(Invariant.class);
        boolean aborts = scenario.target() == Target.SIMULATION
                && host.options().first(Host.Serving.class).isEmpty();
        return Optional.<Equipment>of(new Equipment() {
                    @Override
                    public void attach(AssembledRobot robot) {
                        host.keep(new InvariantWatch(invariants, robot, aborts).start());
                    }
                })
                .filter(any -> !invariants.isEmpty());
    }
}
