package merlin4j.pddl.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.input.Diagnostic;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** Finds the numbers that a problem leaves without a value although steps need one and none can give it. */
public final class MissingValues {
    private MissingValues() {}

    /**
     * One for each such function. A table that no action changes, such as of distances, may have gaps on purpose.
     *
     * @param supplied the functions that get their values from elsewhere
     */
    public static List<Diagnostic> warnings(Path file, Domain domain, Problem problem, Set<String> supplied) {
        List<Update> updates = Formulas.find(domain.actions(), Update.class);
        Set<String> fine = new HashSet<>(supplied);
        fine.add(Fluent.TOTAL_COST.function());
        updates.stream()
                .filter(update -> update.assignment() == Assignment.ASSIGN)
                .forEach(update -> fine.add(update.fluent().function()));
        Set<String> changed =
                updates.stream().map(update -> update.fluent().function()).collect(Collectors.toSet());
        Set<String> used = Formulas.find(List.of(domain.actions(), domain.derivations()), Fluent.class).stream()
                .map(Fluent::function)
                .collect(Collectors.toSet());
        Evaluator evaluator = new Evaluator(domain, problem.objects());
        List<String> sentences = new ArrayList<>();
        for (Signature function : domain.functions()) {
            String name = function.name();
            if (used.contains(name)
                    && !fine.contains(name)
                    && (changed.contains(name) || function.parameters().size() < 2)) {
                Fluent any = new Fluent(
                        name,
                        function.parameters().stream().map(TypedName::name).toList());
                evaluator.any(function.parameters(), Bindings.NONE, bindings -> {
                    Fluent fluent = new Fluent(
                            name,
                            any.arguments().stream().map(bindings::resolve).toList());
                    return !problem.values().containsKey(fluent)
                            && sentences.add(
                                    fluent + " has no value, so no step that reads or changes it can be taken");
                });
            }
        }
        return sentences.stream()
                .map(text -> new Diagnostic(false, file.toString(), 0, 0, text, "", ""))
                .toList();
    }
}
