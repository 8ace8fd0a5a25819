package merlin4j.pddl.spi;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Domain;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.internal.Strata;

/** The one meaning of PDDL, for a domain and its objects. Thread-safe; {@link #in} gives the answers for a state. */
public final class Evaluator {
    private final Domain domain;
    private final Vocabulary vocabulary;
    private final Strata strata;
    private final Map<String, List<Derivation>> rules;
    private final Map<List<String>, List<String>> members = new ConcurrentHashMap<>();

    public Evaluator(Domain domain, List<TypedName> objects) {
        this.domain = domain;
        this.vocabulary = Vocabulary.of(domain, objects);
        this.strata = new Strata(domain.derivations());
        this.rules = domain.derivations().stream()
                .collect(Collectors.groupingBy(rule -> rule.head().name()));
    }

    public Domain domain() {
        return domain;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The order in which derived predicates are worked out: from 0 up, and -1 for one that is not derived. */
    public int stratum(String predicate) {
        return strata.level(predicate);
    }

    /** None for a predicate that is not derived. */
    public List<Derivation> rules(String predicate) {
        return rules.getOrDefault(predicate, List.of());
    }

    /** The objects of any of these types, in the order of their declaration. */
    public List<String> objects(List<String> types) {
        return members.computeIfAbsent(
                types,
                wanted -> vocabulary.objects().values().stream()
                        .filter(object -> vocabulary.types().fits(object.types(), wanted))
                        .map(TypedName::name)
                        .toList());
    }

    /** Whether {@code test} passes for some way to bind the variables; it stops at the first. */
    public boolean any(List<TypedName> variables, Bindings outer, Predicate<Bindings> test) {
        if (variables.isEmpty()) {
            return test.test(outer);
        }
        TypedName first = variables.get(0);
        List<TypedName> others = variables.size() == 1 ? List.of() : variables.subList(1, variables.size());
        for (String object : objects(first.types())) {
            if (any(others, outer.with(first.name(), object), test)) {
                return true;
            }
        }
        return false;
    }

    public void each(List<TypedName> variables, Bindings outer, Consumer<Bindings> visitor) {
        any(variables, outer, bindings -> {
            visitor.accept(bindings);
            return false;
        });
    }

    /** The state must not change while the result is in use. */
    public Situation in(Facts state) {
        return new Situation(this, state);
    }
}
