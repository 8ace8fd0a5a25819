package merlin4j.knowledge.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import merlin4j.pddl.Action;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Domain;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Evaluator;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.TypeHierarchy;
import merlin4j.pddl.spi.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The schema and the objects, with what is worked out from them. Snapshots share it until one of them changes. */
public final class Declarations {
    static final Declarations EMPTY =
            new Declarations(Schema.EMPTY, ObjectTable.EMPTY, vocabulary(Schema.EMPTY, ObjectTable.EMPTY));

    final Schema schema;
    final ObjectTable table;
    private final Vocabulary vocabulary;
    private volatile @Nullable Evaluator evaluator;

    Declarations(Schema schema, ObjectTable table, Vocabulary vocabulary) {
        this.schema = schema;
        this.table = table;
        this.vocabulary = vocabulary;
    }

    static Vocabulary vocabulary(Schema schema, ObjectTable objects) {
        return new Vocabulary(
                new TypeHierarchy(schema.types().values()),
                objects,
                schema.predicates(),
                schema.functions(),
                schema.rules().stream().map(rule -> rule.head().name()).collect(Collectors.toSet()));
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public List<TypedName> objects() {
        return table.inOrder();
    }

    public Evaluator evaluator() {
        Evaluator made = evaluator;
        if (made == null) {
            List<Derivation> rules = List.copyOf(schema.rules());
            List<Action> actions = List.copyOf(schema.actions().values());
            Set<String> constants = Formulas.objects(List.of(rules, actions));
            List<TypedName> objects = objects();
            made = new Evaluator(
                    new Domain(
                            "merlin",
                            List.of(),
                            List.copyOf(schema.types().values()),
                            objects.stream()
                                    .filter(object -> constants.contains(object.name()))
                                    .toList(),
                            List.copyOf(schema.predicates().values()),
                            List.copyOf(schema.functions().values()),
                            rules,
                            actions),
                    objects);
            evaluator = made;
        }
        return made;
    }
}
