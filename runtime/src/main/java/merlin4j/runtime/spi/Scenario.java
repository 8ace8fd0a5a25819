package merlin4j.runtime.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Position;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.speech.spi.Grammar;

/**
 * All that a mission file says, loaded and cross-checked.
 *
 * @param member the one robot of the team that this process is about
 * @param settings what the extensions have read
 * @param extensions in order of priority
 * @param origin the start of the file, for errors about it as a whole
 */
public record Scenario(
        MissionDefinition definition,
        Optional<World> world,
        Map<Path, Grammar> grammars,
        Target target,
        Optional<String> member,
        Settings settings,
        List<Extension> extensions,
        Position origin) {
    /** Tells this mission from others, and from itself once edited. Other names on the graph leave it the same. */
    public String fingerprint() {
        String changes = settings.first(MissionText.class).stream()
                .flatMap(text -> text.changes().stream())
                .filter(change -> !change.key().text().startsWith("ros."))
                .map(Assignment::toString)
                .collect(Collectors.joining("\n"));
        return definition.name() + " " + Integer.toHexString((origin.source().text() + changes).hashCode());
    }

    public Scenario with(MissionDefinition otherDefinition, Optional<World> otherWorld) {
        return new Scenario(otherDefinition, otherWorld, grammars, target, member, settings, extensions, origin);
    }

    public Path file() {
        return Path.of(origin.source().name());
    }

    /** That of its file. */
    public Path folder() {
        return file().resolveSibling("").normalize();
    }

    /** For a robot that only waits for goals. */
    public Scenario withoutMission() {
        return with(definition.withoutMission(), world);
    }

    public Scenario with(Settings other) {
        return new Scenario(definition, world, grammars, target, member, other, extensions, origin);
    }

    /** What the first extension that has an answer gives. */
    public <T> Optional<T> ask(Function<Extension, Optional<T>> question) {
        return extensions.stream()
                .map(question)
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(found -> found);
    }
}
