package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.planning.internal.ground.Num.Fixed;
import merlin4j.planning.internal.ground.Num.Variable;

/** What each ground fluent is: a constant if no action changes its function, else a numbered variable. */
final class Numbers {
    private static final Num UNDEFINED = new Fixed(Double.NaN);

    final List<Fluent> variables = new ArrayList<>();
    private final Symbols symbols;
    private final Map<Tuples, List<Num>> rows = new HashMap<>();
    private int constants;

    Numbers(Symbols symbols, Problem problem) {
        this.symbols = symbols;
        problem.values().forEach((fluent, value) -> {
            Tuples table = symbols.function(fluent.function());
            if (table.isStatic) {
                table.add(symbols.terms(fluent.arguments()), IntList.NONE);
                rows(table).add(new Fixed(value));
                constants++;
            }
        });
    }

    private List<Num> rows(Tuples table) {
        return rows.computeIfAbsent(table, unseen -> new ArrayList<>());
    }

    Num of(Tuples table, int[] terms, int[] env) {
        if (!table.isStatic && table.add(terms, env)) {
            rows(table).add(new Variable(variables.size()));
            variables.add(new Fluent(table.name, symbols.row(table, table.size() - 1)));
        }
        int row = table.find(terms, env);
        if (row < 0) {
            return table.name.equals(Fluent.TOTAL_COST.function()) ? new Fixed(0) : UNDEFINED;
        }
        return rows(table).get(row);
    }

    /** Whether the problem gives the same constants. */
    boolean suit(Problem problem) {
        int same = 0;
        for (Map.Entry<Fluent, Double> value : problem.values().entrySet()) {
            Tuples table = symbols.function(value.getKey().function());
            if (table.isStatic) {
                if (!of(table, symbols.terms(value.getKey().arguments()), IntList.NONE)
                        .equals(new Fixed(value.getValue()))) {
                    return false;
                }
                same++;
            }
        }
        return same == constants;
    }
}
