package merlin4j.runtime.spi.team;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.pddl.spi.Delta;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.World;

/**
 * The {@code team}, {@code tasks} and {@code alliance} of a mission file.
 *
 * @param own the predicates and functions that are about each robot itself, and so are not shared
 */
public record TeamSpec(List<RobotSpec> robots, List<TeamTask> tasks, Alliance alliance, Set<String> own) {
    /** One robot; without {@code actions} it has all of the domain's. */
    public record RobotSpec(String name, Optional<World> world, Optional<Set<String>> actions, List<Change> facts) {
        /** What this robot is given of the team's scenario. */
        public Scenario partOf(Scenario whole) {
            Delta ownFacts = FactChanges.delta(facts);
            return whole.with(
                    whole.definition()
                            .startingFrom(ownFacts)
                            .keeping(action ->
                                    actions.map(own -> own.contains(action)).orElse(true)),
                    world);
        }
    }

    /** Empty for a robot on its own. */
    public static Optional<TeamSpec> of(Scenario scenario) {
        return scenario.settings().first(TeamSpec.class);
    }

    /** Whether the scenario is about one robot of a team: because it names one, or because real robots do not share a process. */
    public static boolean isForMember(Scenario scenario) {
        return scenario.member().isPresent()
                || (scenario.target() == Target.ROBOT && of(scenario).isPresent());
    }

    /** The robot that the scenario names. If there is none, a {@link UsageException} says so of {@code calledIt}. */
    public static RobotSpec member(Scenario scenario, String calledIt) {
        TeamSpec team =
                of(scenario).orElseThrow(() -> new UsageException(calledIt + " needs a mission file with a 'team'"));
        String name = scenario.member().orElse("");
        return team.robots().stream()
                .filter(robot -> robot.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        calledIt + " must name one robot of the team. " + Names.suggest(name, team.names())));
    }

    public List<String> names() {
        return robots.stream().map(RobotSpec::name).toList();
    }
}
