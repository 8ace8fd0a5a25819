package merlin4j.pddl.spi;

import java.util.LinkedHashMap;
import java.util.Map;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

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
}
