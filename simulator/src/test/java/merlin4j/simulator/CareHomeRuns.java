package merlin4j.simulator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.testing.CareHome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** For tests that run missions in the care home. */
abstract class CareHomeRuns {
    CareHome home;

    @BeforeEach
    void furnish(@TempDir Path folder) {
        home = new CareHome(folder);
    }

    Simulated run(String... lines) throws IOException {
        return Simulated.run(home.mission(lines));
    }

    static String events(String... events) {
        return Stream.of(events).collect(Collectors.joining("}, {", "simulation: {events: [{", "}]}"));
    }
}
