package merlin4j.knowledge;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;

/**
 * All that was known at one revision. It never changes, costs nothing to take, and may be read from any thread. Stores
 * implement it; users do not.
 */
public interface Knowledge {
    /** Rises by one with each commit that changes something. */
    long revision();

    /** Whether the condition is true, derived predicates included. */
    boolean holds(Condition condition);

    /** Empty if it is undefined. */
    OptionalDouble value(Fluent fluent);

    /** Where a stored fact or value came from. */
    Optional<Provenance> provenance(Entry entry);

    /** The stored facts that match a pattern such as {@code (person_at ?p kitchen)}, in alphabetical order. */
    List<Atom> query(Atom pattern);

    /** The objects of a type and of its subtypes, oldest first. */
    List<String> objectsOf(String type);

    /** Every entry, each after those that it refers to. */
    Stream<Entry> entries();

    /** Reads a condition over this knowledge; throws an {@link InputException} if it is ill-formed or ill-typed. */
    Condition parse(String condition);

    /** The PDDL domain. Objects that actions or rules name are its constants. */
    Domain domain();

    /** The PDDL problem, with the stored goals. */
    Problem problem();
}
