package merlin4j.planning.internal.explain;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Not;
import merlin4j.pddl.Domain;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.internal.errands.ErrandPlanner;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.search.GreedySearch;
import merlin4j.planning.internal.search.RelaxedGraph;
import merlin4j.planning.internal.search.Search;
import merlin4j.planning.internal.search.Style;
import merlin4j.planning.internal.task.Draft;
import merlin4j.planning.internal.task.Overlap;
import merlin4j.planning.internal.task.Reach;
import merlin4j.planning.internal.task.Task;

/**
 * Blames a deadline or a number for a goal that is out of reach, if there is a plan once that is out of the way. By how
 * much it falls short is the most that can be added while the goal is still proved out of reach.
 */
final class Shortfall {
    private static final double PLENTY = 1e6;

    /** Room, in seconds, for the milliseconds that a plan leaves between its steps. */
    private static final double GAPS = 0.5;

    private static final long MOST_WORK_PER_SEARCH = 30_000_000;
    private static final long WORK_PER_QUESTION = 600_000_000;

    /** A function with more values than this is a table, such as the distances, and no supply. */
    private static final int MOST_VALUES = 12;

    private final Grounding grounding;
    private final Domain domain;
    private final Problem problem;
    private final Budget budget;
    private final long workPerSearch;
    private long until = WORK_PER_QUESTION;

    Shortfall(Grounding grounding, Problem problem, Budget budget) {
        this.grounding = grounding;
        this.domain = grounding.evaluator().domain();
        this.problem = problem;
        this.budget = budget.fork();
        workPerSearch = Math.min(
                MOST_WORK_PER_SEARCH, 100_000L * (10 + grounding.actions().size()));
    }

    Optional<String> find() {
        return ofTime().or(() ->
                supplies().map(this::ofSupply).flatMap(Optional::stream).findFirst());
    }

    private Optional<String> ofTime() {
        Map<Atom, TimedLiteral> lastTurns = new LinkedHashMap<>();
        problem.timedLiterals().stream()
                .sorted(Comparator.comparingDouble(TimedLiteral::time))
                .forEach(one ->
                        lastTurns.merge(one.atom(), one, (old, later) -> old.holds() == later.holds() ? old : later));
        List<TimedLiteral> last =
                lastTurns.values().stream().filter(this::takesAway).toList();
        if (last.isEmpty() || !hasPlan(delayed(last, PLENTY))) {
            return Optional.empty();
        }
        List<TimedLiteral> blamed = Explainer.core(
                last,
                binding -> isRefuted(delayed(
                        last.stream().filter(one -> !binding.contains(one)).toList(), PLENTY)));
        Problem bare =
                delayed(last.stream().filter(one -> !blamed.contains(one)).toList(), PLENTY);
        double late = leastToAdd(seconds -> delayed(bare, blamed, seconds));
        String limits = Explainer.list(blamed.stream()
                .map(one -> one.atom() + (one.holds() ? " begins" : " ends") + " at " + number(one.time()) + " s")
                .toList());
        if (blamed.size() > 1) {
            return Optional.of("the deadlines cannot all be met: " + limits
                    + (late == 0 ? "." : ", and one is missed by at least " + number(late) + " s."));
        }
        String earliest = number(blamed.get(0).time() + late) + " s, and ";
        boolean exact = budget.spent() < until && hasPlan(delayed(bare, blamed, late + GAPS));
        return Optional.of("a deadline cannot be met: "
                + (late == 0 ? "" : exact ? "the earliest is " + earliest : "it takes at least " + earliest) + limits
                + ".");
    }

    /** A literal that makes a fact true is a deadline only where something wants it false. */
    private boolean takesAway(TimedLiteral literal) {
        return !literal.holds()
                || Formulas.find(Formulas.find(domain.actions(), Not.class), Atom.class).stream()
                        .anyMatch(atom -> atom.predicate().equals(literal.atom().predicate()));
    }

    private Problem delayed(List<TimedLiteral> literals, double seconds) {
        return delayed(problem, literals, seconds);
    }

    private static Problem delayed(Problem base, List<TimedLiteral> literals, double seconds) {
        return new Problem(
                base.name(),
                base.domain(),
                base.objects(),
                base.facts(),
                base.values(),
                base.timedLiterals().stream()
                        .map(one -> literals.stream()
                                        .anyMatch(turn -> turn.atom().equals(one.atom()) && turn.time() <= one.time())
                                ? new TimedLiteral(one.time() + seconds, one.atom(), one.holds())
                                : one)
                        .toList(),
                base.goal(),
                base.metric());
    }

    /** The values that conditions compare: first those that actions use up, then those with the fewest objects. */
    private Stream<Fluent> supplies() {
        Set<String> compared = functions(
                Formulas.find(List.of(domain.actions(), domain.derivations(), problem.goal()), Comparison.class));
        Set<String> drained = functions(Formulas.find(domain.actions(), Update.class).stream()
                .filter(update -> update.assignment() == Assignment.DECREASE)
                .map(Update::fluent)
                .toList());
        Set<String> raised = functions(Formulas.find(domain.actions(), Update.class).stream()
                .map(Update::fluent)
                .toList());
        Map<String, List<Fluent>> given = problem.values().keySet().stream()
                .filter(fluent -> compared.contains(fluent.function()))
                .filter(fluent -> drained.contains(fluent.function()) || !raised.contains(fluent.function()))
                .collect(Collectors.groupingBy(Fluent::function, LinkedHashMap::new, Collectors.toList()));
        return given.values().stream()
                .filter(fluents -> fluents.size() <= MOST_VALUES
                        || drained.contains(fluents.get(0).function()))
                .flatMap(List::stream)
                .sorted(Comparator.comparing((Fluent fluent) -> !drained.contains(fluent.function()))
                        .thenComparingInt(fluent -> fluent.arguments().size()));
    }

    private static Set<String> functions(List<?> formulas) {
        return Formulas.find(formulas, Fluent.class).stream()
                .map(Fluent::function)
                .collect(Collectors.toSet());
    }

    private Optional<String> ofSupply(Fluent supply) {
        double has = problem.values().getOrDefault(supply, 0.0);
        DoubleFunction<Problem> with = more -> {
            Delta raised = new Delta();
            raised.values().put(supply, has + more);
            return raised.applyTo(problem);
        };
        if (!hasPlan(with.apply(PLENTY))) {
            return Optional.empty();
        }
        double lacks = leastToAdd(with);
        // A strict limit is met a thousandth above a round number.
        double under = Math.rint(lacks * 1000) % 100 == 1 ? 0.001 : 0;
        return Optional.of(supply + " is too small: it is " + number(has)
                + (lacks - under <= 0
                        ? "."
                        : ", and the goal needs " + (under > 0 ? "more than " : "at least ")
                                + number(has + lacks - under) + ", so it is short by " + number(lacks - under)
                                + (under > 0 ? " and more." : ".")));
    }

    /** To a thousandth, by widening and then halving. 0 if no more than the problem itself could be refuted. */
    private double leastToAdd(DoubleFunction<Problem> with) {
        long refuted = 0;
        long open = Long.MAX_VALUE;
        until = budget.spent() + 2 * WORK_PER_QUESTION;
        try {
            while (open - refuted > 1 && refuted < 1000 * PLENTY && budget.spent() < until) {
                long next = open == Long.MAX_VALUE ? Math.max(4000, 4 * refuted) : (refuted + open) / 2;
                boolean still = isRefuted(with.apply(next / 1000.0));
                refuted = still ? next : refuted;
                open = still ? open : next;
            }
        } catch (Budget.Exceeded late) {
            // What has been refuted so far is still a bound.
            until = 0;
        }
        return refuted == 0 ? 0 : (open - refuted == 1 ? open : refuted) / 1000.0;
    }

    private static String number(double value) {
        return Quantities.format(Math.rint(value * 1000) / 1000);
    }

    private Grounding grounded(Problem other) {
        return grounding.serves(domain, other) ? grounding : new Grounding(domain, other, budget);
    }

    private boolean isRefuted(Problem other) {
        return budget.spent() < until
                && new Prover(grounded(other), other, budget).refutes(other.goal(), workPerSearch / 3);
    }

    private boolean hasPlan(Problem other) {
        if (budget.spent() > until) {
            return false;
        }
        Reach reach = new Reach(new Draft(grounded(other), other, Overlap.NONE, action -> false, budget), budget);
        if (!reach.hasGoal()) {
            return false;
        }
        Task task = new Task(reach, budget);
        return ErrandPlanner.like(task, budget)
                        .flatMap(
                                planner -> planner.taskOf(other, budget).flatMap(whole -> planner.first(whole, budget)))
                        .isPresent()
                || Stream.of(Style.DASH, Style.THOROUGH)
                        .anyMatch(style ->
                                new GreedySearch(new RelaxedGraph(task, budget), style, budget).advance(workPerSearch)
                                        == Search.Status.SOLVED);
    }
}
