package merlin4j.app.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.mission.Goal;
import merlin4j.mission.Mission;
import merlin4j.mission.Reaction;
import merlin4j.mission.Submission;
import merlin4j.reactive.Done;
import merlin4j.reactive.Events;
import merlin4j.reactive.Skill;

/** One robot on its own, with the mission that its file may have. */
public record SoloCrew(ScenarioRobot only, Optional<Mission> mission, List<Reaction> reactions) implements Crew {
    @Override
    public Map<String, ScenarioRobot> robots() {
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
        return only.robot().goals().stream().map(SoloCrew::ticket).toList();
    }

    private static Ticket ticket(Submission goal) {
        return new Ticket(goal.id(), goal.goal().condition(), goal.goal().priority(), goal.outcome(), goal::cancel);
    }
}
