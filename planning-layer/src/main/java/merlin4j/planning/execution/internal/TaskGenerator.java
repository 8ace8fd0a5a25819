package merlin4j.planning.execution.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.spi.Routes;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Action.Simple;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Navigator;

/** Generates the PDDL domain and problem for a goal from what is known. */
final class TaskGenerator {
    private static final String SET_ASIDE = "-keeps-failing";

    private static final String UNREACHABLE = "out-of-reach-for-now";

    record Pair(Domain domain, Problem problem) {
        /** The same task, in which no action takes the robot to these waypoints. */
        Pair avoiding(Set<String> waypoints, SensedKnowledge senses) {
            if (waypoints.isEmpty()) {
                return this;
            }
            Signature mark = Signature.of(UNREACHABLE, TypedName.OBJECT);
            Domain narrowed = domain;
            for (Action action : domain.actions()) {
                List<Atom> marks = Formulas.find(action, Effect.Add.class).stream()
                        .flatMap(add -> senses.placeIn(add.atom()).stream())
                        .filter(term -> !term.startsWith("?")
                                || action.parameters().stream()
                                        .anyMatch(parameter -> parameter.name().equals(term)))
                        .map(term -> Atom.of(UNREACHABLE, term))
                        .toList();
                narrowed = guarded(narrowed, action, mark, marks);
            }
            Delta marked = new Delta();
            waypoints.forEach(waypoint -> marked.facts().put(Atom.of(UNREACHABLE, waypoint), true));
            return new Pair(narrowed, marked.applyTo(problem));
        }
    }

    private TaskGenerator() {}

    /**
     * Generates the task.
     *
     * @param undone what takes back the start effects of the running steps, so that the new plan may start them anew
     * @param setAside steps that the plan must do without
     * @param literals those still to come, with times from now
     */
    static Pair generate(
            Snapshot known, Condition goal, Delta undone, Collection<PlanStep> setAside, List<TimedLiteral> literals) {
        Problem stored = known.problem();
        Vocabulary vocabulary = known.vocabulary();
        Set<Atom> facts = new LinkedHashSet<>(stored.facts());
        Map<Fluent, Double> values = new LinkedHashMap<>(stored.values());
        undone.facts().forEach((fact, holds) -> {
            if (!holds) {
                facts.remove(fact);
            } else if (vocabulary.check(fact, Map.of()).isEmpty()) {
                facts.add(fact);
            }
        });
        undone.values()
                .forEach((fluent, value) ->
                        values.computeIfPresent(fluent, (same, old) -> value.isNaN() ? null : value));
        Domain domain = known.evaluator().domain();
        for (PlanStep step : setAside) {
            Atom mark = new Atom(step.action() + SET_ASIDE, step.arguments());
            Optional<Action> action = domain.action(step.action())
                    .filter(found -> vocabulary
                            .check(new Signature(step.action(), found.parameters()), step.arguments(), Map.of())
                            .isEmpty());
            if (action.isPresent()) {
                Signature guard = new Signature(mark.predicate(), action.get().parameters());
                if (!domain.predicates().contains(guard)) {
                    domain = guarded(
                            domain,
                            action.get(),
                            guard,
                            List.of(new Atom(
                                    guard.name(),
                                    guard.parameters().stream()
                                            .map(TypedName::name)
                                            .toList())));
                }
                facts.add(mark);
            }
        }
        boolean stopped = vocabulary.objects().containsKey(Navigator.STOP);
        Problem problem = new Problem(
                stored.name(),
                stored.domain(),
                stored.objects(),
                facts,
                values,
                literals.stream()
                        .filter(literal ->
                                vocabulary.check(literal.atom(), Map.of()).isEmpty())
                        .toList(),
                stopped ? RealWaypoints.only(goal) : goal,
                stored.metric());
        return new Pair(
                domain,
                Routes.in(known).map(routes -> routes.complete(problem, known)).orElse(problem));
    }

    /** A condition on a predicate of its own is something that every planner obeys. No message may show it. */
    private static Domain guarded(Domain domain, Action action, Signature mark, List<Atom> forbidden) {
        Condition start = Condition.all(
                Stream.concat(Stream.of(action.atStart()), forbidden.stream().map(Not::new))
                        .toList());
        Action guarded = action instanceof Durative
                ? new Durative(
                        action.name(),
                        action.parameters(),
                        action.duration(),
                        start,
                        action.overAll(),
                        action.atEnd(),
                        action.startEffects(),
                        action.endEffects())
                : new Simple(action.name(), action.parameters(), start, action.endEffects());
        return new Domain(
                domain.name(),
                domain.requirements(),
                domain.types(),
                domain.constants(),
                Stream.concat(domain.predicates().stream(), Stream.of(mark))
                        .distinct()
                        .toList(),
                domain.functions(),
                domain.derivations(),
                domain.actions().stream()
                        .map(other -> other.equals(action) ? guarded : other)
                        .toList());
    }
}
