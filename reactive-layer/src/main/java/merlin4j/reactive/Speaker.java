package merlin4j.reactive;

/** Says things. */
@FunctionalInterface
public interface Speaker extends Managed {
    /** Ends when the last word has been said. */
    Skill<Done> say(String text);
}
