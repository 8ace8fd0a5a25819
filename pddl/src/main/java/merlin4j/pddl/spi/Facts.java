package merlin4j.pddl.spi;

import java.util.Map;
import java.util.Set;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

/** The facts and numbers of one moment, without what is derived from them. */
public interface Facts {
    boolean contains(Atom fact);

    /** NaN if the fluent has no value. */
    double valueOf(Fluent fluent);

    static Facts of(Set<Atom> facts, Map<Fluent, Double> values) {
        return new Facts() {
            @Override
            public boolean contains(Atom fact) {
                return facts.contains(fact);
            }

            @Override
            public double valueOf(Fluent fluent) {
                return values.getOrDefault(fluent, Double.NaN);
            }
        };
    }
}
