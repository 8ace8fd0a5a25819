package merlin4j.planning.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.internal.ground.Axiom;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Num;
import merlin4j.planning.internal.ground.Num.Variable;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Propositions;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Origin.OfClock;
import org.jspecify.annotations.Nullable;

/** A ground task with only what is reachable and relevant. Immutable, so that searches on several threads share it. */
public final class Task {
    public final Operator[] operators;
    public final int[] goal;
    public final Axiom[] axioms;
    public final Threshold[] thresholds;
    public final int facts;
    public final int firstDerived;
    public final int firstThreshold;
    /** The variables that belong to a state; the others only add up for the metric. */
    public final int[] stateVariables;

    /** For each operator, the facts that it is sure to leave true, and those that it is sure to leave false. */
    public final int[][] adds;

    public final int[][] deletes;
    /** What each operator is likely to add to the objective; never negative. */
    public final double[] costs;

    final long[] initialFacts;
    final double[] initialValues;

    /** The facts that say that a split step is running, as bits; no words if there are none. */
    final long[] runningFacts;

    final int[][] invariants;
    final int[][] axiomsNeeding;
    final Draft draft;
    final Triggers triggers;

    private final IntList original;
    private final Renumbering numbers;

    /** The goal must be within reach. */
    public Task(Reach reach, Budget budget) {
        this(reach, reach.draft.goal.toArray(), budget);
    }

    private Task(Reach reach, int[] mayBeWanted, Budget budget) {
        draft = reach.draft;
        Propositions propositions = draft.grounding.propositions();
        Relevance relevance = new Relevance(reach, mayBeWanted, budget);
        numbers = new Renumbering(reach, relevance);
        original = numbers.original;
        facts = numbers.facts;
        firstDerived = numbers.firstDerived;
        firstThreshold = numbers.firstThreshold;
        List<Operator> kept = new ArrayList<>();
        relevance.operators.stream().mapToObj(draft.operators::get).forEach(operator -> {
            budget.spend(60);
            Operator renumbered = reach.hasAll(operator.midway()) ? numbers.operator(operator) : null;
            if (renumbered != null && !changesNothing(renumbered)) {
                kept.add(renumbered);
            }
        });
        operators = kept.toArray(Operator[]::new);
        goal = numbers.literals(draft.goal.toSet());
        axioms = propositions.axioms().stream()
                .filter(axiom -> numbers.of(axiom.head()) >= 0 && reach.hasAll(axiom.body()))
                .map(axiom -> new Axiom(numbers.of(axiom.head()), numbers.literals(axiom.body()), axiom.level()))
                .sorted(Comparator.comparingInt(Axiom::level))
                .toArray(Axiom[]::new);
        axiomsNeeding = IntList.invert(
                Arrays.stream(axioms).map(Axiom::body).toArray(int[][]::new), axioms.length == 0 ? 0 : literals());
        thresholds = IntStream.range(firstThreshold, original.size())
                .mapToObj(i -> propositions.threshold(original.get(i)))
                .toArray(Threshold[]::new);
        stateVariables = relevance.variables.stream().toArray();
        initialValues = draft.values;
        initialFacts = new long[(firstThreshold + Long.SIZE - 1) / Long.SIZE];
        draft.initial.stream()
                .map(numbers::of)
                .filter(fact -> fact >= 0)
                .forEach(fact -> initialFacts[fact >> 6] |= 1L << fact);
        BitSet running = new BitSet();
        draft.invariants.keySet().stream()
                .mapToInt(numbers::of)
                .filter(fact -> fact >= 0)
                .forEach(running::set);
        runningFacts = running.toLongArray();
        invariants = new int[facts][];
        for (int fact : running.stream().toArray()) {
            invariants[fact] = numbers.literals(draft.invariants.getOrDefault(original.get(fact), IntList.NONE));
        }
        adds = new int[operators.length][];
        deletes = new int[operators.length][];
        costs = new double[operators.length];
        for (int i = 0; i < operators.length; i++) {
            adds[i] = lasting(operators[i], true);
            deletes[i] = lasting(operators[i], false);
            costs[i] = cost(operators[i]);
        }
        triggers = new Triggers(this);
    }

    /** {@code kept} lists the operators that stay; null for all. */
    private Task(
            Task same,
            Operator[] operators,
            int @Nullable [] kept,
            long[] initialFacts,
            double[] initialValues,
            int[] goal) {
        this.operators = only(kept, operators);
        this.initialFacts = initialFacts;
        this.initialValues = initialValues;
        this.goal = goal;
        draft = same.draft;
        original = same.original;
        numbers = same.numbers;
        facts = same.facts;
        firstDerived = same.firstDerived;
        firstThreshold = same.firstThreshold;
        axioms = same.axioms;
        axiomsNeeding = same.axiomsNeeding;
        thresholds = same.thresholds;
        stateVariables = same.stateVariables;
        runningFacts = same.runningFacts;
        invariants = same.invariants;
        adds = only(kept, same.adds);
        deletes = only(kept, same.deletes);
        costs = kept == null
                ? same.costs
                : Arrays.stream(kept).mapToDouble(i -> same.costs[i]).toArray();
        triggers = kept == null ? same.triggers : new Triggers(this);
    }

    private static <T> T[] only(int @Nullable [] kept, T[] all) {
        return kept == null ? all : Arrays.stream(kept).mapToObj(i -> all[i]).toArray(size -> Arrays.copyOf(all, size));
    }

    /** The other operators are numbered anew. */
    public Task without(BitSet dropped) {
        int[] kept = IntStream.range(0, operators.length)
                .filter(i -> !dropped.get(i))
                .toArray();
        return new Task(this, operators, kept, initialFacts, initialValues, goal);
    }

    /** The task with nothing cut away, so that it can be {@link #retargeted}. */
    public Task forAnyGoal(Budget budget) {
        return new Task(new Reach(draft), IntStream.range(0, 2 * draft.size).toArray(), budget);
    }

    /**
     * The same operators for another problem of the same grounding. Empty if its goal is of a new kind, or its metric
     * or the order of its timed literals differs.
     */
    public Optional<Task> retargeted(Problem problem, Budget budget) {
        int[] wanted = draft.grounding.literals(problem.goal(), budget);
        List<TimedLiteral> timed = Draft.inOrder(problem);
        if (wanted == null
                || Arrays.stream(wanted).anyMatch(literal -> literal >> 1 >= draft.firstOwn)
                || !problem.metric().equals(draft.problem.metric())
                || !timed.stream()
                        .map(TimedLiteral::effect)
                        .toList()
                        .equals(Draft.inOrder(draft.problem).stream()
                                .map(TimedLiteral::effect)
                                .toList())) {
            return Optional.empty();
        }
        Operator[] retimed = timed.isEmpty() ? operators : operators.clone();
        IntList all = IntList.of(wanted);
        for (int i = 0; i < timed.size(); i++) {
            int clock = retimed.length - timed.size() + i;
            retimed[clock] =
                    new Operator(new OfClock(timed.get(i)), retimed[clock].precondition(), retimed[clock].first());
            all.add(2 * (draft.size - timed.size() + i));
        }
        long[] start = new long[initialFacts.length];
        for (Atom atom : problem.facts()) {
            int fact = number(atom);
            if (fact >= 0) {
                start[fact >> 6] |= 1L << fact;
            }
        }
        return Optional.of(
                new Task(this, retimed, null, start, draft.grounding.values(problem), numbers.literals(all.toSet())));
    }

    /** What is left to do once an operator has been applied at the start. */
    public Task after(int operator) {
        WorldState state = new WorldState(this);
        state.apply(operator);
        return new Task(this, operators, null, state.bits, state.values, goal);
    }

    private static boolean changesNothing(Operator operator) {
        for (Consequence effect : operator.consequences()) {
            if (effect.deletes().length > 0 || effect.changes().length > 0) {
                return false;
            }
            for (int fact : effect.adds()) {
                if (!IntList.contains(operator.precondition(), 2 * fact)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static int[] lasting(Operator operator, boolean added) {
        Function<Consequence, int[]> mine = added ? Consequence::adds : Consequence::deletes;
        if (operator.first().length + operator.second().length == 1) {
            return mine.apply(operator.first()[0]);
        }
        IntList lasting = new IntList();
        for (Consequence[] stage : List.of(operator.first(), operator.second())) {
            int[] before = lasting.toArray();
            lasting.clear();
            Arrays.stream(before)
                    .filter(fact -> Arrays.stream(stage)
                            .noneMatch(effect -> IntList.contains(added ? effect.deletes() : effect.adds(), fact)))
                    .forEach(lasting::add);
            Arrays.stream(stage.length == 0 ? IntList.NONE : mine.apply(stage[0]))
                    .filter(fact ->
                            added || Arrays.stream(stage).noneMatch(effect -> IntList.contains(effect.adds(), fact)))
                    .forEach(lasting::add);
        }
        return lasting.toSet();
    }

    private double cost(Operator operator) {
        Span span = operator.span();
        long millis = span == null ? 0 : span.shortest(initialValues);
        double seconds = millis > Span.UNLIMITED ? 1 : millis / 1000.0;
        Num metric = draft.metric;
        if (metric == null) {
            return isTemporal() ? seconds : 1;
        }
        double cost = metric.slope(Variable.ELAPSED) * (isTemporal() ? seconds : 1);
        for (Consequence effect : operator.consequences()) {
            for (NumberChange change : effect.changes()) {
                double now = initialValues[change.variable()];
                double weight = metric.slope(change.variable());
                cost += weight == 0
                        ? 0
                        : weight
                                * (change.assignment()
                                                .apply(now, change.operand().value(initialValues, seconds))
                                        - now);
            }
        }
        return Double.isNaN(cost) ? 1 : Math.max(0, cost);
    }

    public int literals() {
        return 2 * original.size();
    }

    /** Whether its plans have times. */
    public boolean isTemporal() {
        return draft.isTemporal;
    }

    public boolean splitsSteps() {
        return runningFacts.length > 0;
    }

    public boolean isRunningFact(int proposition) {
        return proposition < facts && invariants[proposition] != null;
    }

    /** Whether the fact says that a timed literal is past. */
    boolean isClockMark(int proposition) {
        return original.get(proposition)
                >= draft.size - draft.problem.timedLiterals().size();
    }

    /** Whether an order of operators may turn out to have no schedule. */
    public boolean hasDeadlines() {
        return splitsSteps() || !draft.problem.timedLiterals().isEmpty();
    }

    /** Whether only some of the durations that a step may take are tried, so that a failed search proves nothing. */
    public boolean guessesDurations() {
        return draft.guessesDurations;
    }

    /** Whether the objective depends on the makespan. */
    public boolean countsTime() {
        return isTemporal() && (draft.metric == null || draft.metric.slope(Variable.ELAPSED) != 0);
    }

    public boolean hasUniformCosts() {
        return Arrays.stream(costs).allMatch(cost -> cost == costs[0]);
    }

    /** What a plan that ends with these values and this makespan is worth; less is better. */
    public double objective(double[] values, double makespan) {
        double value = draft.metric == null ? makespan : draft.metric.value(values, makespan);
        return Double.isNaN(value) ? makespan : value;
    }

    public int predicate(int proposition) {
        return draft.grounding.propositions().predicate(original.get(proposition));
    }

    /** Empty for a helper that no user names. */
    public Optional<Atom> atom(int proposition) {
        return draft.grounding.propositions().atom(original.get(proposition));
    }

    /** The number of a fact that was given or reached; -1 if it is static or does not matter. */
    int number(Atom fact) {
        int proposition = draft.grounding.proposition(fact);
        return proposition < 0 ? -1 : numbers.of(proposition);
    }

    /** Whether a condition of an operator's action holds this literal of the task. */
    boolean isAmong(int literal, int[] condition) {
        return IntList.contains(condition, 2 * original.get(literal >> 1) + (literal & 1));
    }
}
