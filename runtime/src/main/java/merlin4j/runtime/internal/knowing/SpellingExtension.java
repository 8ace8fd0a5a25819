package merlin4j.runtime.internal.knowing;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import merlin4j.executive.spi.Spellings;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;

/** Finds how a mission file spells the objects that it declares, for the robot to say them so. */
public final class SpellingExtension implements Extension {
    private static final Pattern DECLARATIONS = Pattern.compile("(?i)\\(\\s*:(?:objects|constants)\\s([^()]*)");

    @Override
    public int priority() {
        return -17;
    }

    /** What is wrong with these keys is reported by their own readers. */
    @Override
    public void read(MissionSource source, Scenario scenario) {
        Yaml root = source.root();
        StringJoiner words = new StringJoiner(" ");
        Diagnostics unheard = new Diagnostics(warning -> {});
        unheard.check(() -> root.find("objects")
                .ifPresent(types -> types.fields()
                        .forEach(type -> type.value().oneOrMore().forEach(name -> words.add(name.text())))));
        unheard.check(() -> root.find("world")
                .ifPresent(world -> world.find("floors")
                        .map(floors ->
                                floors.fields().stream().map(Yaml.Field::value).toList())
                        .orElse(List.of(world))
                        .forEach(floor -> {
                            Yaml waypoints = floor.get("waypoints");
                            (waypoints.isMap() ? waypoints : Yaml.read(waypoints.file()))
                                    .fields()
                                    .forEach(
                                            waypoint -> words.add(waypoint.key().text()));
                        })));
        for (String key : List.of("problem", "domain")) {
            unheard.check(() -> root.items(key)
                    .forEach(file -> DECLARATIONS
                            .matcher(Source.read(file.file()).text().replaceAll(";.*", ""))
                            .results()
                            .forEach(found -> words.add(found.group(1).replaceAll("\\s-\\s+\\S+", " ")))));
        }
        source.add(new Spellings(Spellings.in(words.toString())));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return scenario.settings().first(Spellings.class).map(spellings -> new Equipment() {
            @Override
            public void attach(AssembledRobot robot) {
                robot.robot().blackboard().put(Spellings.KEY, spellings);
            }
        });
    }
}
