package merlin4j.pddl.internal.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Requirements;
import merlin4j.pddl.spi.Vocabulary;

/** Reads a problem against its domain. */
public final class ProblemParser {
    private static final List<String> SECTIONS =
            List.of(":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length");

    private ProblemParser() {}

    public static Problem parse(Source source, Domain domain, Diagnostics diagnostics) {
        return parse(source, domain, List.of(), true, diagnostics);
    }

    /**
     * Reads a problem that is part of something larger.
     *
     * @param outside objects that exist without being declared here
     */
    public static Problem parse(
            Source source, Domain domain, List<TypedName> outside, boolean needsGoal, Diagnostics diagnostics) {
        Definition definition = Definition.read(source, "problem", SECTIONS, diagnostics);
        Optional<Form> named = definition
                .atMostOne(":domain")
                .map(section -> section.operands(1).get(0));
        named.filter(name -> !name.word().equals(domain.name()))
                .ifPresent(name -> diagnostics.warn(
                        name.position(),
                        "the problem is for the domain '" + name.word() + "', not '" + domain.name() + "'",
                        ""));
        Vocabulary vocabulary = Vocabulary.of(domain, outside);
        List<TypedName> objects = TypedLists.objects(
                definition.contents(":objects"),
                vocabulary,
                domain.constants().stream().map(TypedName::name).toList(),
                diagnostics);
        objects.forEach(object -> vocabulary.objects().put(object.name(), object));
        FormulaParser parser = new FormulaParser(vocabulary, Map.of(), null, diagnostics);

        Set<Atom> facts = new LinkedHashSet<>();
        Map<Fluent, Double> values = new LinkedHashMap<>();
        Set<String> unused = new HashSet<>();
        List<TimedLiteral> literals = new ArrayList<>();
        for (Form form : definition.contents(":init")) {
            diagnostics.check(() -> {
                if (form.head().equals("at")
                        && form.tail().size() == 2
                        && form.tail().get(1).isList()) {
                    literals.add(timedLiteral(form, parser));
                } else if (form.head().equals("=")
                        && form.tail().size() == 2
                        && lacks(vocabulary, form.tail().get(0))) {
                    warnOfUnusedValue(form.tail().get(0), vocabulary, unused, diagnostics);
                } else {
                    initial(form, parser, facts, values);
                }
            });
        }
        Optional<Form> goalSection = definition.atMostOne(":goal");
        if (goalSection.isEmpty() && needsGoal) {
            diagnostics.add(definition.header().error("the problem has no (:goal ...)"));
        }
        Condition goal = goalSection
                .flatMap(section -> diagnostics.attempt(
                        () -> parser.condition(section.operands(1).get(0))))
                .orElse(new And(List.of()));
        Optional<Metric> metric =
                definition.atMostOne(":metric").flatMap(section -> diagnostics.attempt(() -> parser.metric(section)));
        diagnostics.throwIfAny();

        List<String> declared = new ArrayList<>(domain.requirements());
        declared.addAll(definition.requirements(diagnostics));
        declared.addAll(Requirements.of(List.of(domain.predicates(), domain.derivations(), domain.actions())));
        definition.warnOfMissingRequirements(List.of(goal, literals), declared, diagnostics);
        return new Problem(
                definition.name(),
                named.map(Form::word).orElse(domain.name()),
                objects,
                facts,
                values,
                literals,
                goal,
                metric);
    }

    private static boolean lacks(Vocabulary vocabulary, Form fluent) {
        return fluent.isList()
                && Names.isName(fluent.head())
                && !vocabulary.functions().containsKey(fluent.head())
                && !vocabulary.predicates().containsKey(fluent.head())
                && !fluent.head().equals(Fluent.TOTAL_COST.function());
    }

    /** Published problems have such values. Each function is warned of once. */
    private static void warnOfUnusedValue(
            Form fluent, Vocabulary vocabulary, Set<String> told, Diagnostics diagnostics) {
        if (told.add(fluent.head())) {
            diagnostics.warn(
                    fluent.position(),
                    "the domain has no function '" + fluent.head() + "', so its values are ignored",
                    Names.suggest(fluent.head(), vocabulary.functions().keySet()));
        }
    }

    private static void initial(Form form, FormulaParser parser, Set<Atom> facts, Map<Fluent, Double> values) {
        Effect effect = parser.initial(form);
        if (effect instanceof Add add) {
            facts.add(add.atom());
        } else if (effect instanceof Delete delete && facts.contains(delete.atom())) {
            throw form.error(delete.atom() + " is given as both true and false");
        } else if (effect instanceof Update update && update.operand() instanceof Constant constant) {
            Double earlier = values.put(update.fluent(), constant.value());
            if (earlier != null && earlier != constant.value()) {
                throw form.error(update.fluent() + " already has the value " + Quantities.format(earlier));
            }
        }
    }

    private static TimedLiteral timedLiteral(Form form, FormulaParser parser) {
        double time = form.tail().get(0).number();
        if (time < 0 || time > 1e9) {
            throw form.tail().get(0).error("a time lies between 0 and 1000000000");
        }
        Effect effect = parser.initial(form.tail().get(1));
        if (effect instanceof Update) {
            throw form.unsupported("timed initial fluents");
        }
        return effect instanceof Add add
                ? new TimedLiteral(time, add.atom(), true)
                : new TimedLiteral(time, ((Delete) effect).atom(), false);
    }
}
