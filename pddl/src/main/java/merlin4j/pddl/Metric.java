package merlin4j.pddl;

/** What makes one plan better than another. */
public record Metric(boolean minimize, Expression expression) {
    @Override
    public String toString() {
        return "(:metric " + (minimize ? "minimize " : "maximize ") + expression + ")";
    }
}
