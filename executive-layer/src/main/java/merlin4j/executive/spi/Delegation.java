package merlin4j.executive.spi;

import java.util.function.Consumer;
import merlin4j.pddl.Condition;

/** Attached to the run of a duty, and told of each goal that its body leaves to a team. */
public record Delegation(Consumer<Condition> goals) {}
