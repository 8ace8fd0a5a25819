package merlin4j.runtime.internal.team;

import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Delegation;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.StepReader;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.pddl.Condition;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.StepType;
import merlin4j.runtime.spi.TeamNetwork;
import merlin4j.runtime.spi.team.TeamSpec;

/** The sections and the step of a team, and the fleet that works on its tasks. */
public final class TeamExtension implements Extension {
    private static final String NEEDS_TEAM = "this needs a 'team'";
    private static final Section NEW_TASK =
            Section.named("newTask").required("goal", TEXT).key("own", FLAG);

    /** First of our own, since the others ask who the members are. */
    @Override
    public int priority() {
        return -1;
    }

    @Override
    public Section keys() {
        return TeamReader.KEYS;
    }

    @Override
    public List<StepType> steps() {
        return List.of(
                new StepType("task", anyOf(TEXT, NEW_TASK), "Open a task for the team.", TeamExtension::taskStep));
    }

    private static State taskStep(Yaml value, StepReader reader, MissionSource source) {
        if (source.root().find("team").isEmpty()) {
            throw value.error(NEEDS_TEAM);
        }
        Function<Context, Condition> goal =
                reader.condition(value.isMap() ? value.allow(NEW_TASK).get("goal") : value);
        boolean own = value.isMap() && value.find("own").map(Yaml::flag).orElse(false);
        return States.fromSkill(context -> (Skill<Done>) run -> {
            Condition wanted = goal.apply(context);
            context.blackboard().get(TeamMember.KEY).add(wanted.toString(), own);
            run.attached(Delegation.class).ifPresent(duty -> duty.goals().accept(wanted));
            run.succeed(Done.DONE);
        });
    }

    @Override
    public void prepare(MissionSource source) {
        Optional<Yaml> team = source.root().find("team");
        if (team.isPresent()) {
            source.diagnostics().check(() -> TeamReader.profiles(team.get()).forEach(source::add));
        } else {
            keys().keys().stream()
                    .flatMap(key -> source.root().find(key).stream())
                    .forEach(value -> source.diagnostics().add(value.error(NEEDS_TEAM)));
        }
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        if (source.root().find("team").isPresent()) {
            source.add(TeamReader.read(source, scenario.definition(), scenario.world()));
        }
    }

    @Override
    public Optional<Fleet> fleet(Scenario scenario, Host host, Fleet.RobotFactory robots) {
        List<TeamSpec.RobotSpec> here = TeamSpec.isForMember(scenario)
                ? List.of(TeamSpec.member(scenario, "the member"))
                : TeamSpec.of(scenario).map(TeamSpec::robots).orElse(List.of());
        return TeamSpec.of(scenario).map(team -> {
            TeamNetwork network = scenario.ask(extension -> extension.network(scenario, host))
                    .orElseThrow(() -> new UsageException("no extension carries the team's broadcasts"));
            TeamFleet fleet = new TeamFleet(scenario.definition(), Shift.end(scenario), team, host.loop(), network);
            for (int number = 0; number < here.size(); number++) {
                fleet.enlist(
                        here.get(number),
                        robots.assemble(
                                keepingSchedule(
                                        here.get(number).partOf(scenario),
                                        here.get(number).equals(team.robots().get(0))),
                                number));
            }
            return fleet;
        });
    }

    /** The first robot of the list keeps the jobs, or each would be done by all. Every robot keeps the hours. */
    private static Scenario keepingSchedule(Scenario part, boolean keepsJobs) {
        return keepsJobs ? part : part.with(part.definition().withoutJobs(), part.world());
    }
}
