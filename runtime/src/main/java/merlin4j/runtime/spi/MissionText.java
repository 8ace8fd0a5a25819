package merlin4j.runtime.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import merlin4j.input.spi.Assignment;
import merlin4j.input.spi.Yaml;

/** The YAML of a mission file, after the changes that were asked for beside it. */
public record MissionText(Yaml root, List<Assignment> changes) {
    public static MissionText read(Path file) {
        return new MissionText(Yaml.read(file), List.of());
    }

    public MissionText with(List<Assignment> more) {
        Yaml changed = root;
        for (Assignment change : more) {
            changed = change.applyTo(changed);
        }
        return new MissionText(
                changed, Stream.concat(changes.stream(), more.stream()).toList());
    }
}
