package merlin4j.app.options;

import java.util.Optional;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.UsageException;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.team.TeamSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which robot of a team this process is about. */
public final class MemberOption {
    @Option(names = "--member", paramLabel = "NAME", description = "Only this robot of the team, on ROS 2.")
    private @Nullable String given;

    public Optional<String> name() {
        return Optional.ofNullable(given).map(Names::fold);
    }

    /** Throws a {@link UsageException} if the scenario needs a member, and the option names none of its team. */
    void check(Scenario scenario) {
        if (given != null || TeamSpec.isForMember(scenario)) {
            TeamSpec.member(scenario, "--member");
        }
    }

    /** The mission as one robot has it: the member, or a robot on its own. */
    public Scenario readAlone(MissionText file, Target target, Terminal terminal) {
        Scenario whole = Scenarios.read(file, target, name(), terminal::report);
        return TeamSpec.of(whole).isEmpty() && name().isEmpty()
                ? whole
                : TeamSpec.member(whole, "--member").partOf(whole);
    }
}
