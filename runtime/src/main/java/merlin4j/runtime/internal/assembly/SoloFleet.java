package merlin4j.runtime.internal.assembly;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import merlin4j.executive.State;
import merlin4j.mission.Goal;
import merlin4j.mission.Mission;
import merlin4j.mission.Reaction;
import merlin4j.mission.Submission;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.Progress;
import merlin4j.reactive.Done;
import merlin4j.reactive.Events;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Fleet;

/** One robot on its own, with the mission that its file may have. */
public record SoloFleet(AssembledRobot only, Optional<Mission> mission, List<Reaction> reactions) implements Fleet {
    public static SoloFleet of(AssembledRobot robot, MissionDefinition definition) {
        return of(robot, definition, body -> body);
    }

    /** The mission's progress, and the last waypoint that the robot stood at, go into its knowledge. */
    public static SoloFleet keepingProgress(AssembledRobot robot, MissionDefinition definition) {
        robot.navigator()
                .ifPresent(navigator -> navigator.watch(news -> navigator
                        .place()
                        .filter(place -> !place.equals(Navigator.STOP))
                        .ifPresent(place -> robot.robot().knowledge().commit(Progress.reached(place)))));
        return of(robot, definition, body -> Progress.kept(body, definition.values()));
    }

    private static SoloFleet of(AssembledRobot robot, MissionDefinition definition, UnaryOperator<State> around) {
        return new SoloFleet(
                robot,
                definition
                        .mission()
                        .map(body -> new Mission(definition.name(), around.apply(body), definition.reactions())),
                definition.reactions());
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
        return only.robot().perform(mission.orElseThrow());
    }

    /** The reactions stay armed after the mission has ended. */
    @Override
    public Skill<Done> serve() {
        return run -> {
            run.start(only.robot().attend(reactions), run::end);
            mission.ifPresent(first ->
                    run.start(only.robot().perform(new Mission(first.name(), first.body(), List.of())), ended -> {}));
        };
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
}
