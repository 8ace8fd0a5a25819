package merlin4j.app.options;

import java.nio.file.Path;
import java.util.List;
import merlin4j.input.spi.Assignment;
import merlin4j.runtime.spi.MissionText;
import picocli.CommandLine.Option;

/** Values that stand in for those of the mission file. */
public final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Read the mission as if it had this value, such as execution.attempts=5. May be repeated.")
    private List<String> given = List.of();

    public List<Assignment> assignments() {
        return given.stream().map(text -> Assignment.parse("--set", text)).toList();
    }

    public MissionText read(Path file) {
        return MissionText.read(file).with(assignments());
    }
}
