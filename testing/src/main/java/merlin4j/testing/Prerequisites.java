package merlin4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** What some tests need beyond a JDK. Without it they are skipped, unless MERLIN_REQUIRE_ALL is set, as in CI. */
public final class Prerequisites {
    public static final Path ROOT = Path.of(System.getProperty("merlin.home"));

    private Prerequisites() {}

    public static void require(boolean present, String what) {
        if (System.getenv("MERLIN_REQUIRE_ALL") != null) {
            assertThat(present).as(what + " is missing").isTrue();
        }
        Assumptions.assumeTrue(present, what + " is missing");
    }

    /** A path in the folder of other people's data, which lies beside the checkout. */
    public static Path shared(String name) {
        Path path = ROOT.resolveSibling("shared").resolve("data").resolve(name);
        require(Files.exists(path), "the test data ../shared/data/" + name);
        return path;
    }

    public static void program(String name) {
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        require(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(path)
                        .anyMatch(folder -> new File(folder, name).canExecute()),
                "the program " + name);
    }
}
