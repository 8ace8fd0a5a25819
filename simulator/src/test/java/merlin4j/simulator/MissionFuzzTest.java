package merlin4j.simulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.testing.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissionFuzzTest {
    @TempDir
    Path folder;

    @Test
    void noMissionOrTreeCrashesItsReader() throws IOException {
        Fuzzer.fuzzExamples(
                folder,
                List.of(
                        "apartment/care-round.yaml",
                        "apartment/recharging-patrol.yaml",
                        "apartment/closed-door.yaml",
                        "teams/apple-farm.yaml",
                        "speech/attend.yaml",
                        "trees/follow-person.yaml",
                        "trees/bump-and-go.xml"),
                file -> Scenarios.read(
                        file.toString().endsWith(".xml") ? file.resolveSibling("bump-and-go.yaml") : file,
                        Target.SIMULATION,
                        warning -> {}));
    }
}
