package merlin4j.reactive;

/** The result of a skill that has none to give. */
public enum Done {
    DONE
}
