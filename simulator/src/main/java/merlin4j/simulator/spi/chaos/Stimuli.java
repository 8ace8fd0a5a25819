package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.WorldFacts;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.YamlText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Formulas;
import merlin4j.simulator.spi.trial.Subject;

/** The changes by which the world can bring a reaction's condition about. What the robot senses or does itself is left to it. */
final class Stimuli {
    /**
     * Changes that make a condition true, and those that take them back.
     *
     * @param passes whether the world is known to take them back, so that a mission may wait for that
     */
    record Stimulus(List<String> changes, List<String> undoing, boolean passes) {}

    private record Literal(String fact, String undoing, String name) {}

    private final MissionDefinition file;
    private final Snapshot known;
    private final List<Query> conditions;
    private final Set<String> sensed = new HashSet<>();
    private final Set<String> passing = new HashSet<>();

    Stimuli(Subject subject, Snapshot known) {
        this.known = known;
        file = subject.scenario().definition();
        conditions = file.reactions().stream()
                .map(reaction -> Query.read(new Source("condition", reaction.when()).whole(), file.vocabulary()))
                .toList();
        WorldFacts world = file.world();
        Stream.of(
                        world.position().map(Atom::predicate),
                        world.connected(),
                        world.distance(),
                        world.battery().map(Fluent::function))
                .flatMap(Optional::stream)
                .forEach(sensed::add);
        file.schedule().hours().forEach(hours -> sensed.add(hours.fact().predicate()));
        // A topic that gives an object adds its facts, and leaves them for the robot to remove.
        Stream<String> followed = subject.text().root().find("ros").stream()
                .flatMap(ros -> ros.items("topics").stream())
                .map(YamlText::of)
                .filter(topic -> !topic.contains("$") || topic.contains("expire"));
        Stream<String> scripted = subject.simulation().items("events").stream()
                .filter(event ->
                        event.find("remove").or(() -> event.find("expires")).isPresent())
                .map(YamlText::of);
        Stream.concat(followed, scripted)
                .forEach(text -> passing.addAll(List.of(Names.fold(text).split("[\\s()]+", -1))));
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    Optional<Stimulus> draw(RandomGenerator random) {
        Query query = conditions.get(random.nextInt(conditions.size()));
        List<Map<String, String>> answers = new Query(new Condition.And(List.of()), query.variables()).answers(known);
        List<Literal> literals = answers.isEmpty()
                ? List.of()
                : literals(query.answered(answers.get(random.nextInt(answers.size()))), true, random)
                        .toList();
        return Optional.of(new Stimulus(
                        literals.stream().map(Literal::fact).toList(),
                        literals.stream().map(Literal::undoing).toList(),
                        literals.stream().anyMatch(literal -> passing.contains(literal.name()))))
                .filter(any -> !literals.isEmpty());
    }

    private Stream<Literal> literals(Condition condition, boolean wanted, RandomGenerator random) {
        if (condition instanceof Atom fact) {
            return literal(fact, wanted, random);
        } else if (condition instanceof Condition.Comparison comparison) {
            return value(comparison, wanted).stream();
        }
        List<Bindings> objects = new ArrayList<>();
        known.evaluator().each(Formulas.quantified(condition), Bindings.NONE, objects::add);
        List<Condition> parts = Formulas.parts(condition);
        if (parts.isEmpty() || objects.isEmpty()) {
            return Stream.empty();
        }
        boolean all = Formulas.needsAll(condition, wanted);
        return (all ? objects : List.of(objects.get(random.nextInt(objects.size()))))
                .stream()
                        .flatMap(bound -> (all
                                        ? IntStream.range(0, parts.size())
                                        : IntStream.of(random.nextInt(parts.size())))
                                .boxed()
                                .flatMap(i -> literals(
                                        bound.apply(parts.get(i)), wanted != Formulas.negates(condition, i), random)));
    }

    private Stream<Literal> literal(Atom fact, boolean wanted, RandomGenerator random) {
        Optional<Condition> derived = file.domain().derivations().stream()
                .filter(rule -> rule.head().name().equals(fact.predicate()))
                .findFirst()
                .map(rule -> Bindings.of(rule.head().parameters(), fact.arguments(), Double.NaN)
                        .apply(rule.body()));
        if (derived.isPresent()) {
            // A rule that leads to further rules might lead back to itself.
            return derived
                    .filter(body ->
                            Formulas.find(body, Atom.class).stream().noneMatch(inner -> isDerived(inner.predicate())))
                    .stream()
                    .flatMap(body -> literals(body, wanted, random));
        }
        Stream<Atom> own = wanted
                ? effects(Effect.Add.class).map(Effect.Add::atom)
                : effects(Effect.Delete.class).map(Effect.Delete::atom);
        String holds = fact.toString();
        String lacks = new Condition.Not(fact).toString();
        return sensed.contains(fact.predicate())
                        || own.anyMatch(atom -> atom.predicate().equals(fact.predicate()))
                ? Stream.empty()
                : Stream.of(new Literal(wanted ? holds : lacks, wanted ? lacks : holds, fact.predicate()));
    }

    private boolean isDerived(String predicate) {
        return file.domain().derivations().stream()
                .anyMatch(rule -> rule.head().name().equals(predicate));
    }

    private <T extends Effect> Stream<T> effects(Class<T> kind) {
        return Formulas.find(file.domain().actions(), kind).stream();
    }

    /** For a number that is compared with a constant. */
    private Optional<Literal> value(Condition.Comparison comparison, boolean wanted) {
        boolean leading = comparison.left() instanceof Fluent;
        if (!((leading ? comparison.left() : comparison.right()) instanceof Fluent fluent)
                || !((leading ? comparison.right() : comparison.left()) instanceof Expression.Constant bound)
                || sensed.contains(fluent.function())
                || effects(Effect.Update.class)
                        .anyMatch(update -> update.fluent().function().equals(fluent.function()))) {
            return Optional.empty();
        }
        List<Double> near = List.of(bound.value(), bound.value() + 1, bound.value() - 1);
        List<Double> fitting = near.stream()
                .filter(value -> wanted
                        == comparison.relation().test(leading ? value : bound.value(), leading ? bound.value() : value))
                .toList();
        double usual = file.problem()
                .values()
                .getOrDefault(
                        fluent,
                        near.stream()
                                .filter(value -> !fitting.contains(value))
                                .findFirst()
                                .orElseThrow());
        return Optional.of(
                new Literal(assignment(fluent, fitting.get(0)), assignment(fluent, usual), fluent.function()));
    }

    private static String assignment(Fluent fluent, double value) {
        return "(= " + fluent + " " + Quantities.format(value) + ")";
    }
}
