package merlin4j.app.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.app.ros.RosSettings;
import merlin4j.app.team.TeamSpec;
import merlin4j.app.voice.VoiceSettings;
import merlin4j.input.internal.Position;
import merlin4j.input.internal.Source;
import merlin4j.mission.internal.yaml.MissionFile;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.speech.internal.grammar.Grammar;

/**
 * All that a mission file says, loaded and cross-checked.
 *
 * @param origin the start of the file, for errors about it as a whole
 */
public record Scenario(
        MissionFile file,
        Optional<World> world,
        Map<Path, Grammar> grammars,
        Script script,
        RobotKind kind,
        RosSettings ros,
        VoiceSettings voice,
        Optional<TeamSpec> team,
        Position origin) {

    /** A simulated scenario that comes from no mission file. */
    public static Scenario of(MissionFile file, Optional<World> world) {
        return new Scenario(
                file,
                world,
                Map.of(),
                Script.NONE,
                RobotKind.SIM,
                RosSettings.defaults(),
                VoiceSettings.defaults(),
                Optional.empty(),
                new Source(file.name(), "").at(0));
    }

    /** Tells this mission from others, and from itself once edited. */
    public String fingerprint() {
        return file.name() + " " + Integer.toHexString(origin.source().text().hashCode());
    }

    /** The same scenario over knowledge that has moved on: its initial facts are not said again. */
    public Scenario continuedFrom(Optional<String> place) {
        return with(
                file.withoutFacts(),
                world.map(
                        site -> new World(site.layout(), place.orElse(site.start()), site.chargers(), site.steered())));
    }

    public Scenario with(MissionFile otherFile, Optional<World> otherWorld) {
        return new Scenario(otherFile, otherWorld, grammars, script, kind, ros, voice, team, origin);
    }

    public Scenario withTeam(TeamSpec spec) {
        return new Scenario(file, world, grammars, script, kind, ros, voice, Optional.of(spec), origin);
    }

    /** The site, where the robot starts on it, and the waypoints at which it charges. */
    public record World(SiteLayout layout, String start, List<String> chargers, boolean steered) {}
}
