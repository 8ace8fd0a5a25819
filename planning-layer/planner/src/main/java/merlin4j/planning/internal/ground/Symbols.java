package merlin4j.planning.internal.ground;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Formulas;

/** The numbers of a problem's objects, and the tables of its predicates and functions. */
final class Symbols {
    /** The objects of a type, as a list and as a test. */
    record Extent(int[] objects, boolean[] has) {}

    final Evaluator evaluator;
    final List<String> names;

    /** Each object paired with itself, so that a join can bind by an equality. */
    final Tuples identity;

    final Map<String, Tuples> predicates = new LinkedHashMap<>();
    final Map<String, Tuples> functions = new LinkedHashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<List<String>, Extent> extents = new HashMap<>();

    Symbols(Domain domain, Problem problem) {
        evaluator = new Evaluator(domain, problem.objects());
        names = List.copyOf(evaluator.vocabulary().objects().keySet());
        names.forEach(name -> numbers.put(name, numbers.size()));
        identity = new Tuples("=", 2, names.size(), true);
        for (int object = 0; object < names.size(); object++) {
            identity.add(new int[] {~object, ~object}, IntList.NONE);
        }
        identity.visible = names.size();
        Set<String> changing = new HashSet<>(evaluator.vocabulary().derived());
        problem.timedLiterals().forEach(literal -> changing.add(literal.atom().predicate()));
        Set<String> updated = new HashSet<>();
        for (Effect effect : Formulas.find(domain.actions(), Effect.class)) {
            if (effect instanceof Add add) {
                changing.add(add.atom().predicate());
            } else if (effect instanceof Delete delete) {
                changing.add(delete.atom().predicate());
            } else if (effect instanceof Update update) {
                updated.add(update.fluent().function());
            }
        }
        domain.predicates().forEach(signature -> predicates.put(signature.name(), table(signature, changing)));
        domain.functions().forEach(signature -> functions.put(signature.name(), table(signature, updated)));
    }

    private Tuples table(Signature signature, Set<String> changing) {
        return new Tuples(
                signature.name(), signature.parameters().size(), names.size(), !changing.contains(signature.name()));
    }

    Tuples predicate(String name) {
        return Objects.requireNonNull(predicates.get(name), name);
    }

    Tuples function(String name) {
        return Objects.requireNonNull(functions.get(name), name);
    }

    int term(String object) {
        return ~Objects.requireNonNull(numbers.get(object), object);
    }

    int[] terms(List<String> objects) {
        int[] terms = new int[objects.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = term(objects.get(i));
        }
        return terms;
    }

    List<String> row(Tuples table, int row) {
        return IntStream.range(0, table.arity)
                .mapToObj(column -> names.get(table.get(row, column)))
                .toList();
    }

    Extent extent(List<String> types) {
        return extents.computeIfAbsent(types, wanted -> {
            int[] objects = terms(evaluator.objects(wanted));
            boolean[] has = new boolean[names.size()];
            for (int i = 0; i < objects.length; i++) {
                objects[i] = ~objects[i];
                has[objects[i]] = true;
            }
            return new Extent(objects, has);
        });
    }
}
