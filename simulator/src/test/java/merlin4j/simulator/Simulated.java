package merlin4j.simulator;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.planning.Planners;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Skill;
import merlin4j.runtime.MissionFile;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.testing.Transcript;

/** A mission that was run in the simulator: whether it succeeded, its events, and the warnings about its file. */
record Simulated(boolean succeeded, String out, String err) implements Transcript {
    static Simulated run(Path mission) {
        return run(mission, launch -> launch);
    }

    static Simulated run(Path mission, UnaryOperator<Launch> choices) {
        return run(mission, choices, session -> session.fleet().work());
    }

    static Simulated run(Path mission, UnaryOperator<Launch> choices, Function<Session, Skill<Done>> work) {
        return run(warnings -> Scenarios.read(mission, Target.SIMULATION, warnings), choices, work);
    }

    static Simulated ofPddl(Path domain, Path problem, String planner) {
        return run(
                warnings -> Scenarios.ofPddl(domain, problem, warnings),
                launch -> launch.planners(() -> Planners.named(planner)),
                session -> session.fleet().work());
    }

    private static Simulated run(
            Function<Consumer<Diagnostic>, Scenario> reader,
            UnaryOperator<Launch> choices,
            Function<Session, Skill<Done>> work) {
        StringBuilder out = new StringBuilder();
        StringBuilder err = new StringBuilder();
        try (EventLoop loop = EventLoop.virtual();
                Session session = choices.apply(Launch.of(
                                        reader.apply(
                                                warning -> err.append(warning).append('\n')),
                                        loop)
                                .warnings(warning -> err.append(warning).append('\n')))
                        .start()) {
            session.subscribe((time, event) -> out.append(EventJson.write(
                            new EventJson.Stamped(time, session.fleet().stamp(time), event)))
                    .append('\n'));
            boolean succeeded = loop.run(work.apply(session)).succeeded();
            session.awaitStored();
            return new Simulated(succeeded, out.toString(), err.toString());
        }
    }

    /** What the loader says of a file that it must refuse. */
    static String refusal(Path mission) {
        return assertThrows(InputException.class, () -> MissionFile.forSimulation(mission))
                .getMessage();
    }
}
