package merlin4j.pddl;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Names;

/** A situation and a goal. Facts and values keep the order in which they were given. */
public record Problem(
        String name,
        String domain,
        List<TypedName> objects,
        Set<Atom> facts,
        Map<Fluent, Double> values,
        List<TimedLiteral> timedLiterals,
        Condition goal,
        Optional<Metric> metric) {
    public Problem {
        name = Names.fold(name);
        domain = Names.fold(domain);
        objects = List.copyOf(objects);
        facts = Collections.unmodifiableSet(new LinkedHashSet<>(facts));
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        timedLiterals = List.copyOf(timedLiterals);
    }

    /** The same situation with another goal. */
    public Problem withGoal(Condition other) {
        return new Problem(name, domain, objects, facts, values, timedLiterals, other, metric);
    }
}
