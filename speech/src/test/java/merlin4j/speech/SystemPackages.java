package merlin4j.speech;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

/** A test that lacks a package is skipped, or fails if MERLIN_REQUIRE_ALL is set. */
public final class SystemPackages {
    private SystemPackages() {}

    public static void require(String name, boolean installed) {
        if (!installed) {
            String reason = "the package " + name + " is missing";
            if (System.getenv("MERLIN_REQUIRE_ALL") == null) {
                abort(reason);
            }
            fail(reason);
        }
    }
}
