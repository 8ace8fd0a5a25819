package merlin4j.planning.spi;

import java.nio.file.Path;
import merlin4j.planning.Planner;
import merlin4j.planning.internal.external.PlannerCommand;

/** Outside planners, for comparing with. */
public final class ExternalPlanners {
    private ExternalPlanners() {}

    /** A planner that reads these files as they are, rather than the text that we would generate. */
    public static Planner onFiles(String command, Path domain, Path problem) {
        return PlannerCommand.parse(command).on(domain, problem);
    }
}
