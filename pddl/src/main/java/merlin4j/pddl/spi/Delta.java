package merlin4j.pddl.spi;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;

/** Changes to a state: facts set true or false, and new values, where NaN means none. */
public final class Delta {
    private final Map<Atom, Boolean> facts = new LinkedHashMap<>();
    private final Map<Fluent, Double> values = new LinkedHashMap<>();

    public Map<Atom, Boolean> facts() {
        return facts;
    }

    public Map<Fluent, Double> values() {
        return values;
    }

    public Delta include(Delta later) {
        facts.putAll(later.facts);
        values.putAll(later.values);
        return this;
    }

    /** A live view of {@code base} with these changes made. */
    public Facts over(Facts base) {
        return new Facts() {
            @Override
            public boolean contains(Atom fact) {
                Boolean changed = facts.get(fact);
                return changed == null ? base.contains(fact) : changed;
            }

            @Override
            public double valueOf(Fluent fluent) {
                Double changed = values.get(fluent);
                return changed == null ? base.valueOf(fluent) : changed;
            }
        };
    }

    /** The same problem in a world with these changes. */
    public Problem applyTo(Problem problem) {
        Set<Atom> holding = new LinkedHashSet<>(problem.facts());
        holding.addAll(facts.keySet());
        holding.removeIf(fact -> !facts.getOrDefault(fact, true));
        Map<Fluent, Double> numbers = new LinkedHashMap<>(problem.values());
        numbers.putAll(values);
        numbers.values().removeIf(value -> value.isNaN());
        return new Problem(
                problem.name(),
                problem.domain(),
                problem.objects(),
                holding,
                numbers,
                problem.timedLiterals(),
                problem.goal(),
                problem.metric());
    }
}
