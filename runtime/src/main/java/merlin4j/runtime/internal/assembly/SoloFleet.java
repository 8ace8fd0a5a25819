package merlin4j.runtime.internal.assembly;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import merlin4j.executive.States;
import merlin4j.mission.Goal;
import merlin4j.mission.Mission;
import merlin4j.mission.Submission;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Done;
import merlin4j.reactive.Events;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;

/** One robot on its own, with the mission that its file may have. */
public record SoloFleet(
        AssembledRobot only, Optional<Mission> mission, MissionDefinition definition, Optional<Duration> shift)
        implements Fleet {
    public static SoloFleet of(AssembledRobot robot, Scenario scenario) {
        MissionDefinition definition = scenario.definition();
        return new SoloFleet(
                robot,
                definition.mission().map(body -> new Mission(definition.name(), body, definition.reactions())),
                definition,
                Shift.end(scenario));
    }

    @Override
    public Map<String, AssembledRobot> robots() {
        return Map.of("", only);
    }

    @Override
    public Events events() {
        return only.robot().events();
    }

    @Override
    public Skill<Done> work() {
        return Supervisor.of(only.robot())
                .work(
                        mission.orElseGet(
                                () -> new Mission(definition.name(), States.sequence(), definition.reactions())),
                        shift);
    }

    /** The reactions stay armed after the mission has ended. */
    @Override
    public Skill<Done> serve() {
        return Supervisor.of(only.robot()).serve(mission, definition.reactions());
    }

    @Override
    public Ticket add(Goal goal) {
        return ticket(only.robot().submit(goal));
    }

    @Override
    public List<Ticket> open() {
        return only.robot().goals().stream().map(SoloFleet::ticket).toList();
    }

    private static Ticket ticket(Submission goal) {
        return new Ticket(goal.id(), goal.goal().condition(), goal.goal().priority(), goal.outcome(), goal::cancel);
    }

    @Override
    public List<String> doubts() {
        return only.robot().doubts();
    }

    @Override
    public CompletableFuture<Boolean> settle(String step, boolean done) {
        return only.robot().settle(step, done);
    }
}
