package merlin4j.simulator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import merlin4j.input.InputException;
import merlin4j.runtime.spi.MissionText;
import merlin4j.simulator.spi.check.Suite;
import merlin4j.simulator.spi.check.TraceFolder;
import merlin4j.simulator.spi.check.Verdict;

/**
 * The {@code tests} of a mission file, as {@code merlin test} runs them. A failure is an {@link AssertionError} with the
 * same report, so any test framework shows it. It is for one thread at a time.
 */
public final class MissionTests {
    private final Suite suite;

    private MissionTests(Suite suite) {
        this.suite = suite;
    }

    /** Throws an {@link InputException} with everything that is wrong in the file. */
    public static MissionTests of(Path mission) {
        return new MissionTests(Suite.load(
                MissionText.read(mission), launch -> launch, new TraceFolder(Optional.empty()), warning -> {}));
    }

    /** In the file's order. A file without tests has one, that its mission succeeds. */
    public List<String> names() {
        return suite.names();
    }

    /** Runs every test. */
    public void verify() throws InterruptedException {
        List<Verdict> verdicts = new ArrayList<>();
        for (int i = 0; i < names().size(); i++) {
            verdicts.add(suite.run(i));
        }
        require(verdicts);
    }

    /** Runs one. Throws an {@link IllegalArgumentException} if it is not among {@link #names}. */
    public void verify(String name) throws InterruptedException {
        if (!names().contains(name)) {
            throw new IllegalArgumentException("no test is called '" + name + "'; there are " + names());
        }
        require(List.of(suite.run(names().indexOf(name))));
    }

    /** Runs so many troubled worlds. One seed always gives the same. */
    public void verifyChaos(int worlds, long seed) throws InterruptedException {
        require(suite.chaos(worlds, seed, done -> {}).verdicts());
    }

    private static void require(List<Verdict> verdicts) {
        String report = verdicts.stream()
                .filter(verdict -> !verdict.passed())
                .map(verdict -> verdict.name() + "\n" + String.join("\n", verdict.lines()))
                .collect(Collectors.joining("\n\n"));
        if (!report.isEmpty()) {
            throw new AssertionError(report);
        }
    }
}
