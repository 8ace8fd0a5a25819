package merlin4j.pddl.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.spi.Formulas;

/** The order in which derived predicates are worked out, so that a rule negates only what is already settled. */
public final class Strata {
    private final Map<String, Integer> levels = new HashMap<>();
    private final Set<String> paradoxes = new TreeSet<>();

    public Strata(Collection<Derivation> rules) {
        rules.forEach(rule -> levels.put(rule.head().name(), 0));
        boolean raised = true;
        while (raised && paradoxes.isEmpty()) {
            raised = false;
            for (Derivation rule : rules) {
                String head = rule.head().name();
                int needed = needed(rule.body(), true);
                if (needed > level(head)) {
                    levels.put(head, needed);
                    raised = true;
                    if (needed > levels.size()) {
                        paradoxes.add(head);
                    }
                }
            }
        }
    }

    private int needed(Condition condition, boolean positive) {
        if (condition instanceof Atom atom) {
            return levels.containsKey(atom.predicate()) ? level(atom.predicate()) + (positive ? 0 : 1) : 0;
        }
        int needed = 0;
        List<Condition> parts = Formulas.parts(condition);
        for (int i = 0; i < parts.size(); i++) {
            needed = Math.max(needed, needed(parts.get(i), positive != Formulas.negates(condition, i)));
        }
        return needed;
    }

    /** From 0 up; -1 for a predicate that is not derived. */
    public int level(String predicate) {
        return levels.getOrDefault(predicate, -1);
    }

    /** A predicate that rests on a cycle through a negation, which has no meaning. */
    public Optional<String> paradox() {
        return paradoxes.stream().findFirst();
    }
}
