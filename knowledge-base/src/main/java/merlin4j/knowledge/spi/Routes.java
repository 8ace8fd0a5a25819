package merlin4j.knowledge.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;

/**
 * A function that gives the length of the way between two places, of which only the edges' are stored. The rest are
 * worked out when asked for. A note says which function it is, so every copy of the knowledge gives the same answers.
 *
 * @param edges the predicate that says which places an edge joins
 * @param aside a place at which ways may begin or end, but through which none leads
 */
public record Routes(String function, String edges, String aside) {
    public static final String NOTE = "routes";

    public static Optional<Routes> in(Snapshot known) {
        return known.note(NOTE)
                .map(text -> text.split(" ", -1))
                .filter(words -> words.length == 3)
                .map(words -> new Routes(words[0], words[1], words[2]));
    }

    public NoteEntry note() {
        return new NoteEntry(NOTE, function + " " + edges + " " + aside);
    }

    /** The problem with each length that a plan for it could read. */
    public Problem complete(Problem problem, Snapshot known) {
        Domain domain = known.evaluator().domain();
        boolean fluid = changesEdges(domain);
        List<Fluent> wanted = new ArrayList<>();
        List<Object> others = List.of(
                domain.derivations(), problem.goal(), problem.metric().stream().toList());
        Stream.concat(
                        lengthsIn(others),
                        domain.actions().stream()
                                .flatMap(action ->
                                        lengthsIn(action).filter(length -> fluid || !isOfEdge(length, action))))
                .distinct()
                .forEach(length -> places(length, 0, known)
                        .forEach(from ->
                                places(length, 1, known).forEach(to -> wanted.add(Fluent.of(function, from, to)))));
        Stream.concat(problem.facts().stream(), problem.timedLiterals().stream().map(TimedLiteral::atom))
                .filter(fact -> fact.predicate().equals(edges))
                .forEach(edge -> wanted.add(new Fluent(function, edge.arguments())));
        Delta found = new Delta();
        for (Fluent length : wanted) {
            if (!problem.values().containsKey(length)) {
                known.value(length).ifPresent(metres -> found.values().put(length, metres));
            }
        }
        return found.values().isEmpty() ? problem : found.applyTo(problem);
    }

    /** Whether the domain reads lengths only along edges, and makes no edges and changes no lengths itself. */
    public boolean suffice(Domain domain) {
        return !changesEdges(domain)
                && lengthsIn(domain.derivations()).findAny().isEmpty()
                && domain.actions().stream()
                        .allMatch(action -> lengthsIn(action).allMatch(length -> isOfEdge(length, action)));
    }

    private boolean changesEdges(Domain domain) {
        return domain.derivations().stream().anyMatch(rule -> rule.head().name().equals(edges))
                || Formulas.find(domain.actions(), Add.class).stream()
                        .anyMatch(add -> add.atom().predicate().equals(edges))
                || Formulas.find(domain.actions(), Update.class).stream()
                        .anyMatch(update -> update.fluent().function().equals(function));
    }

    private Stream<Fluent> lengthsIn(Object formulas) {
        return Formulas.find(formulas, Fluent.class).stream()
                .filter(fluent -> fluent.function().equals(function));
    }

    private boolean isOfEdge(Fluent length, Action action) {
        return Formulas.conjuncts(new And(List.of(action.atStart(), action.overAll(), action.atEnd())))
                .contains(new Atom(edges, length.arguments()));
    }

    private List<String> places(Fluent length, int argument, Snapshot known) {
        String term = length.arguments().get(argument);
        Signature signature =
                Objects.requireNonNull(known.vocabulary().functions().get(function));
        return term.startsWith("?")
                ? known.evaluator().objects(signature.parameters().get(argument).types())
                : List.of(term);
    }
}
