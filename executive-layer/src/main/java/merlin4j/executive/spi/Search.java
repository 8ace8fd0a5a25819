package merlin4j.executive.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/**
 * A fact that holds for one place, which the robot can go and look at.
 *
 * @param fact with a variable for each argument that is not fixed
 * @param place the variable for the waypoint
 * @param places where to look; anywhere if there are none
 * @param look has the variables as its arguments. It succeeds if the fact holds here, and its condition is unmet if not
 */
public record Search(Atom fact, String place, List<String> places, State look) {
    /** Where a simulation leaves what decides each look. */
    public static final Key<Oracle> ORACLE = new Key<>("the truth", Oracle.class);

    /** Attached to the run of a look. It hears each list of detections, as the predicate of its places and the facts that it gave. */
    public record Witness(BiConsumer<String, List<Atom>> detections) {}

    /** Knows what is truly so. */
    @FunctionalInterface
    public interface Oracle {
        boolean holds(Atom fact);
    }

    /** Throws an {@link InputException} unless the fact is a plain one with that variable, once. */
    public static Atom pattern(Excerpt fact, Excerpt place, Vocabulary vocabulary) {
        if (!(Edits.pattern(new Fragments(vocabulary), fact, false) instanceof Effect.Add plain)) {
            throw fact.at(0).error("expected a plain fact, such as (person_at ?p ?w)");
        }
        List<String> variables = plain.atom().arguments().stream()
                .filter(term -> term.startsWith("?"))
                .toList();
        if (Set.copyOf(variables).size() < variables.size()) {
            throw fact.at(0).error("a variable stands twice in this fact");
        } else if (!variables.contains(Names.fold(place.text().strip()))) {
            throw place.at(0).unknown("variable", place.text(), variables);
        }
        return plain.atom();
    }

    private int index() {
        return fact.arguments().indexOf(place);
    }

    public boolean covers(Atom other) {
        return Formulas.matches(fact, other);
    }

    public String placeOf(Atom ground) {
        return ground.arguments().get(index());
    }

    /** The fact with its place left open, which stands for what is looked for. */
    public Atom subjectOf(Atom ground) {
        return at(ground, place);
    }

    public Atom at(Atom subject, String waypoint) {
        List<String> arguments = new ArrayList<>(subject.arguments());
        arguments.set(index(), waypoint);
        return new Atom(subject.predicate(), arguments);
    }

    /** Each with the type that its argument takes. */
    public List<TypedName> variables(Vocabulary vocabulary) {
        List<TypedName> parameters = Objects.requireNonNull(
                        vocabulary.predicates().get(fact.predicate()))
                .parameters();
        return IntStream.range(0, parameters.size())
                .filter(i -> fact.arguments().get(i).startsWith("?"))
                .mapToObj(i ->
                        new TypedName(fact.arguments().get(i), parameters.get(i).types()))
                .toList();
    }

    /** By the variables' names without {@code ?}. */
    public Map<String, String> argumentsOf(Atom ground) {
        return IntStream.range(0, fact.arguments().size())
                .boxed()
                .filter(i -> fact.arguments().get(i).startsWith("?"))
                .collect(Collectors.toMap(i -> fact.arguments().get(i).substring(1), ground.arguments()::get));
    }
}
