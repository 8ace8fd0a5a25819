package merlin4j.pddl;

/** A rule of a derived predicate: the head holds wherever the body does. */
public record Derivation(Signature head, Condition body) {
    @Override
    public String toString() {
        return "(:derived " + head + " " + body + ")";
    }
}
