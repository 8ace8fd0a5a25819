package merlin4j.planning;

/** Offers a planner by name. Implementations are found through {@link java.util.ServiceLoader}. */
public interface PlannerProvider {
    /** What stands before the colon in {@code NAME} or {@code NAME:ARGUMENT}. */
    String name();

    /** Throws an {@link IllegalArgumentException} if the argument, which may be empty, makes no sense. */
    Planner create(String argument);
}
