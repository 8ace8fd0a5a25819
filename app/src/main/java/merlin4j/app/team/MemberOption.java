package merlin4j.app.team;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioReader;
import merlin4j.input.internal.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which robot of a team this process is about. */
public final class MemberOption {
    @Option(names = "--member", paramLabel = "NAME", description = "Only this robot of the team, on ROS 2.")
    private @Nullable String given;

    public Optional<String> name() {
        return Optional.ofNullable(given).map(Names::fold);
    }

    /** The mission, with the ROS 2 settings of the member's profile. */
    public Scenario read(Path file, RobotKind kind, Terminal terminal) {
        return ScenarioReader.mission(file, kind, name(), terminal::report);
    }

    /** Throws a {@link UsageException} unless the option names a robot of the scenario's team. */
    public TeamSpec.RobotSpec in(Scenario scenario) {
        TeamSpec team =
                scenario.team().orElseThrow(() -> new UsageException("--member needs a mission file with a 'team'"));
        List<String> names =
                team.robots().stream().map(TeamSpec.RobotSpec::name).toList();
        int index = names.indexOf(name().orElse(""));
        if (index < 0) {
            throw new UsageException(
                    "--member must name one robot of the team. " + Names.suggest(name().orElse(""), names));
        }
        return team.robots().get(index);
    }

    /** The mission as one robot has it: the member, or a robot on its own. */
    public Scenario readAlone(Path file, RobotKind kind, Terminal terminal) {
        Scenario whole = read(file, kind, terminal);
        return whole.team().isEmpty() && name().isEmpty() ? whole : in(whole).partOf(whole);
    }
}
