package merlin4j.planning.internal.external;

import merlin4j.planning.Planner;
import merlin4j.planning.PlannerProvider;

/** Offers {@code external:COMMAND}. */
public final class ExternalProvider implements PlannerProvider {
    @Override
    public String name() {
        return "external";
    }

    @Override
    public Planner create(String argument) {
        return new ExternalPlanner(PlannerCommand.parse(argument));
    }
}
