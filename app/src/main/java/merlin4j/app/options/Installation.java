package merlin4j.app.options;

import java.nio.file.Path;
import java.util.Objects;

/** Where merlin4j's own files are. */
public final class Installation {
    private Installation() {}

    /** A bundled example, found through the folder that the launcher names. */
    public static Path example(String name) {
        return Path.of(System.getProperty("merlin.home", "."), "examples", name);
    }

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "development");
    }
}
