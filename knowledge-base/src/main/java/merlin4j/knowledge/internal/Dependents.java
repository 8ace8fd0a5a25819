package merlin4j.knowledge.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.FunctionEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.PredicateEntry;
import merlin4j.knowledge.Entry.TypeEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;

/** Finds the entries that refer to a declaration: deleting it takes them along, and redefining it must suit them. */
final class Dependents {
    private Dependents() {}

    static List<Entry> of(Entry declaration, TableSnapshot known) {
        List<Entry> found = new ArrayList<>();
        Schema schema = known.schema();
        Predicate<Object> mentions;
        if (declaration instanceof TypeEntry entry) {
            Predicate<TypedName> typed =
                    name -> name.types().contains(entry.type().name());
            mentions =
                    formula -> Formulas.find(formula, TypedName.class).stream().anyMatch(typed);
            schema.types().values().stream().filter(typed).forEach(type -> found.add(new TypeEntry(type)));
            known.declarations().objects().stream().filter(typed).forEach(object -> found.add(new ObjectEntry(object)));
            schema.predicates().values().stream()
                    .filter(mentions)
                    .forEach(predicate -> found.add(new PredicateEntry(predicate)));
            schema.functions().values().stream()
                    .filter(mentions)
                    .forEach(function -> found.add(new FunctionEntry(function)));
        } else if (declaration instanceof ObjectEntry entry) {
            String name = entry.object().name();
            mentions = formula -> Formulas.objects(formula).contains(name);
            schema.predicates()
                    .values()
                    .forEach(predicate -> addFacts(predicate, known.factRows.naming(predicate, name), found));
            schema.functions()
                    .values()
                    .forEach(function -> addValues(function, known.valueRows.naming(function, name), known, found));
        } else if (declaration instanceof PredicateEntry entry) {
            String name = entry.predicate().name();
            mentions = formula -> Formulas.find(formula, Atom.class).stream()
                            .anyMatch(atom -> atom.predicate().equals(name))
                    || (formula instanceof Derivation rule && rule.head().name().equals(name));
            addFacts(entry.predicate(), known.factRows.all(entry.predicate()), found);
        } else if (declaration instanceof FunctionEntry entry) {
            String name = entry.function().name();
            mentions = formula -> Formulas.find(formula, Fluent.class).stream()
                    .anyMatch(fluent -> fluent.function().equals(name));
            addValues(entry.function(), known.valueRows.all(entry.function()), known, found);
        } else {
            return found;
        }
        schema.formulas().stream()
                .filter(entry -> mentions.test(Schema.formula(entry)))
                .forEach(found::add);
        return found;
    }

    private static void addFacts(Signature predicate, Collection<List<String>> rows, List<Entry> found) {
        rows.forEach(row -> found.add(new FactEntry(new Atom(predicate.name(), row))));
    }

    private static void addValues(
            Signature function, Collection<List<String>> rows, TableSnapshot known, List<Entry> found) {
        rows.stream()
                .map(row -> new Fluent(function.name(), row))
                .forEach(fluent -> found.add(new ValueEntry(fluent, known.valueOf(fluent))));
    }
}
