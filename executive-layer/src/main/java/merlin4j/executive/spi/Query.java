package merlin4j.executive.spi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Situation;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Navigator;

/** A PDDL condition whose free variables stand for objects. */
public record Query(Condition condition, List<TypedName> variables) {
    private static final Pattern VARIABLE = Pattern.compile("\\?[^\\s()]+");

    private static final Pattern OF_TYPE = Pattern.compile("\\s*\\(\\s*([^\\s()]+)\\s+(\\?[^\\s()]+)\\s*\\)\\s*");

    /** {@code (TYPE ?x)} alone asks for every object of a type. Throws an {@link InputException} if it is ill-formed or ill-typed. */
    public static Query read(Excerpt text, Vocabulary vocabulary) {
        Matcher kind = OF_TYPE.matcher(Names.fold(text.text()));
        if (kind.matches()
                && vocabulary.types().names().contains(kind.group(1))
                && !vocabulary.predicates().containsKey(kind.group(1))) {
            return new Query(
                    new Condition.Same(kind.group(2), kind.group(2)),
                    List.of(TypedName.of(kind.group(2), kind.group(1))));
        }
        List<TypedName> all = variablesIn(text.text());
        Condition condition = new Fragments(vocabulary, all).condition(text);
        List<TypedName> free = new ArrayList<>();
        for (TypedName variable : all) {
            // A name that no file can hold shows where the variable is free.
            Condition marked = Bindings.NONE.with(variable.name(), " ").apply(condition);
            if (!marked.equals(condition)) {
                free.add(new TypedName(variable.name(), typesOf(" ", marked, vocabulary)));
            }
        }
        return new Query(condition, List.copyOf(free));
    }

    /** Free or not, and of any type. */
    public static List<TypedName> variablesIn(String text) {
        return VARIABLE.matcher(Names.fold(text))
                .results()
                .map(found -> new TypedName(found.group(), List.of()))
                .distinct()
                .toList();
    }

    /** Those of the first argument that it is given for. */
    private static List<String> typesOf(String term, Condition condition, Vocabulary vocabulary) {
        Stream<Map.Entry<List<String>, Signature>> facts = Formulas.find(condition, Atom.class).stream()
                .map(atom -> Map.entry(
                        atom.arguments(),
                        Objects.requireNonNull(vocabulary.predicates().get(atom.predicate()))));
        Stream<Map.Entry<List<String>, Signature>> numbers = Formulas.find(condition, Fluent.class).stream()
                .filter(fluent -> fluent.arguments().contains(term))
                .map(fluent -> Map.entry(
                        fluent.arguments(),
                        Objects.requireNonNull(vocabulary.functions().get(fluent.function()))));
        return Stream.concat(facts, numbers)
                .filter(use -> use.getKey().contains(term))
                .findFirst()
                .map(use -> use.getValue()
                        .parameters()
                        .get(use.getKey().indexOf(term))
                        .types())
                .orElse(List.of(TypedName.OBJECT));
    }

    /** Each way to make it true, by the names of its variables without {@code ?}, in the order of the objects' names. */
    public List<Map<String, String>> answers(Snapshot known) {
        Situation now = known.situation();
        Condition real = RealWaypoints.only(condition);
        List<Map<String, String>> answers = new ArrayList<>();
        known.evaluator().each(variables, Bindings.NONE, bindings -> {
            if (now.holds(real, bindings)) {
                Map<String, String> answer = new TreeMap<>();
                variables.forEach(
                        variable -> answer.put(variable.name().substring(1), bindings.resolve(variable.name())));
                answers.add(answer);
            }
        });
        answers.removeIf(answer -> answer.containsValue(Navigator.STOP));
        answers.sort(Comparator.comparing(answer -> String.join(" ", answer.values())));
        return answers;
    }

    /** The condition with the objects of one answer. */
    public Condition answered(Map<String, String> answer) {
        return Bindings.of(
                        variables,
                        variables.stream()
                                .map(variable ->
                                        answer.getOrDefault(variable.name().substring(1), variable.name()))
                                .toList(),
                        Double.NaN)
                .apply(condition);
    }
}
