package merlin4j.runtime.internal.perform;

import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Performers;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.StepType;
import merlin4j.runtime.spi.Target;

/** The step {@code perform}. */
public final class PerformExtension implements Extension {
    private record Named(String name) {}

    @Override
    public int priority() {
        return -18;
    }

    @Override
    public List<StepType> steps() {
        return List.of(new StepType(
                "perform", TEXT, "Have the process that offers this name over gRPC do it.", (value, reader, source) -> {
                    reader.uses("performer " + value.name());
                    source.add(new Named(value.name()));
                    reader.needs(context -> Performers.ready(context, value.name()));
                    return Performers.state(value.name());
                }));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return Optional.of(new Equipment() {
            @Override
            public void attach(AssembledRobot robot) {
                robot.robot()
                        .blackboard()
                        .put(
                                Performers.KEY,
                                new Performers(
                                        robot.robot(),
                                        scenario.settings().all(Named.class).stream()
                                                .map(Named::name)
                                                .collect(Collectors.toSet()),
                                        scenario.target() == Target.SIMULATION));
            }
        });
    }
}
