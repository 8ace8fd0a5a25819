package merlin4j.planning.internal.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Assignment;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Operation;
import merlin4j.pddl.Problem;
import merlin4j.pddl.TimedLiteral;
import merlin4j.planning.internal.ground.Budget;
import merlin4j.planning.internal.ground.Consequence;
import merlin4j.planning.internal.ground.GroundAction;
import merlin4j.planning.internal.ground.Grounding;
import merlin4j.planning.internal.ground.IntList;
import merlin4j.planning.internal.ground.Num;
import merlin4j.planning.internal.ground.Num.Combined;
import merlin4j.planning.internal.ground.Num.Fixed;
import merlin4j.planning.internal.ground.Num.Variable;
import merlin4j.planning.internal.ground.NumberChange;
import merlin4j.planning.internal.ground.Propositions;
import merlin4j.planning.internal.ground.Span;
import merlin4j.planning.internal.ground.Threshold;
import merlin4j.planning.internal.task.Origin.OfAction;
import merlin4j.planning.internal.task.Origin.OfClock;
import merlin4j.planning.internal.task.Origin.Part;
import org.jspecify.annotations.Nullable;

/** The operators of one problem over the grounding's own numbering, before what is useless has been cut away. */
public final class Draft {
    private static final double[] OPEN_SHARE = {Double.NaN};
    /** The durations tried where the effects depend on a duration that is free to vary. */
    private static final double[] SHARES = {1, 0.5, 0};

    /** Beside those, a duration is solved for each of up to so many thresholds. */
    private static final int MOST_AIMS = 8;

    final Grounding grounding;
    final Problem problem;
    final List<Operator> operators = new ArrayList<>();
    final BitSet initial = new BitSet();
    final IntList goal = new IntList();
    /** For the fact that says that a split step is running, what must hold meanwhile. */
    final Map<Integer, int[]> invariants = new LinkedHashMap<>();

    final boolean goalIsPossible;
    final boolean isTemporal;
    final @Nullable Num metric;
    private final Propositions propositions;
    private final Overlap overlap;
    private final Predicate<GroundAction> repeats;
    private final BitSet givenByStarts = new BitSet();
    private final BitSet takenByEnds = new BitSet();
    private final BitSet wantedFalse = new BitSet();
    private final Map<Integer, List<Integer>> thresholdsOn = new HashMap<>();
    private final BitSet readVariables = new BitSet();
    /** The propositions from here on are the draft's own. */
    final int firstOwn;

    double[] values;
    int size;
    boolean guessesDurations;

    /** A step for which {@code repeats} holds may start while it runs, and so may end many times. */
    public Draft(
            Grounding grounding, Problem problem, Overlap overlap, Predicate<GroundAction> repeats, Budget budget) {
        this.repeats = repeats;
        this.grounding = grounding;
        this.problem = problem;
        this.overlap = overlap;
        isTemporal = !problem.timedLiterals().isEmpty()
                || grounding.evaluator().domain().actions().stream().anyMatch(Durative.class::isInstance);
        propositions = grounding.propositions();
        int[] wanted = grounding.literals(problem.goal(), budget);
        goalIsPossible = wanted != null;
        goal.addAll(wanted == null ? IntList.NONE : wanted);
        metric = problem.metric()
                .map(given -> Num.of(
                        Operation.TIMES, new Fixed(given.minimize() ? 1 : -1), grounding.number(given.expression())))
                .orElse(null);
        values = grounding.values(problem);
        firstOwn = propositions.size();
        size = firstOwn;
        for (Atom fact : problem.facts()) {
            int proposition = grounding.proposition(fact);
            if (proposition >= 0) {
                initial.set(proposition);
            }
        }
        if (overlap == Overlap.WHERE_IT_MATTERS) {
            noteWhatIsRead();
        } else if (overlap == Overlap.UNBOUNDED) {
            noteWhatEndsDo();
        }
        for (GroundAction action : grounding.actions()) {
            budget.spend(40);
            add(action);
        }
        addTimedLiterals();
    }

    private void add(GroundAction action) {
        Span span = action.span();
        if (span == null) {
            operators.add(
                    new Operator(origin(action, Part.WHOLE, Double.NaN, null), action.atStart(), action.endEffects()));
            return;
        }
        boolean mayVary = span.isFlexible() || span.isRounded();
        boolean matters = mayVary && (usesDuration(action.startEffects()) || usesDuration(action.endEffects()));
        boolean guess = matters && span.isFlexible();
        // What the rounded duration just misses, the exact one may reach.
        guessesDurations |= guess || (matters && !thresholdsMovedBy(action).isEmpty());
        for (double share : guess ? SHARES : OPEN_SHARE) {
            add(action, share, null);
        }
        if (guess && overlap != Overlap.UNBOUNDED) {
            aimsOf(action).forEach(aim -> add(action, 0, aim));
        }
    }

    private void add(GroundAction action, double share, @Nullable Threshold aim) {
        if (overlap == Overlap.WHERE_IT_MATTERS ? endMatters(action) : overlap != Overlap.NONE) {
            split(action, share, aim);
        } else {
            Operator whole =
                    Compressor.compress(origin(action, Part.WHOLE, share, aim), propositions, overlap == Overlap.NONE);
            if (whole != null) {
                operators.add(whole);
            }
        }
    }

    /** The thresholds that its duration bears on; where they are many, only those of the goal. */
    private List<Threshold> aimsOf(GroundAction action) {
        List<Integer> facts = thresholdsMovedBy(action);
        int[] wanted = goal.toArray();
        return facts.stream()
                .filter(fact -> facts.size() <= MOST_AIMS || IntList.contains(wanted, 2 * fact))
                .map(fact -> Objects.requireNonNull(propositions.threshold(fact)))
                .toList();
    }

    private List<Integer> thresholdsMovedBy(GroundAction action) {
        return Stream.of(action.startEffects()[0], action.endEffects()[0])
                .flatMap(stage -> Arrays.stream(stage.changes()))
                .filter(change -> change.operand().slope(Variable.ELAPSED) != 0)
                .flatMap(change -> thresholdsOn.computeIfAbsent(change.variable(), this::thresholdsOn).stream())
                .distinct()
                .toList();
    }

    private List<Integer> thresholdsOn(int variable) {
        return IntStream.range(0, propositions.size())
                .filter(fact -> {
                    Threshold threshold = propositions.threshold(fact);
                    return threshold != null && IntList.contains(threshold.variables(), variable);
                })
                .boxed()
                .toList();
    }

    private OfAction origin(GroundAction action, Part part, double share, @Nullable Threshold aim) {
        return new OfAction(action, part, operators.size(), share, aim);
    }

    static boolean usesDuration(Consequence[] stage) {
        return Arrays.stream(stage)
                .flatMap(effect -> Arrays.stream(effect.changes()))
                .anyMatch(change -> change.operand().slope(Variable.ELAPSED) != 0);
    }

    private void noteWhatEndsDo() {
        for (GroundAction action : grounding.actions()) {
            note(action.startEffects(), 0, givenByStarts);
            if (action.span() != null) {
                note(action.endEffects(), 1, takenByEnds);
            }
        }
        for (TimedLiteral literal : problem.timedLiterals()) {
            int fact = grounding.proposition(literal.atom());
            takenByEnds.set(2 * fact, 2 * fact + 2);
        }
    }

    /** Sets the literals that the effects make true, or with {@code sign} 1 those that they make false. */
    private static void note(Consequence[] stage, int sign, BitSet literals) {
        for (Consequence effect : stage) {
            Arrays.stream(effect.adds()).forEach(fact -> literals.set(2 * fact + sign));
            Arrays.stream(effect.deletes()).forEach(fact -> literals.set(2 * fact + 1 - sign));
        }
    }

    /** Simultaneous starts may give each other's over-all conditions, and simultaneous ends may take them. */
    private boolean surelyLasts(int literal) {
        return !givenByStarts.get(literal)
                && !takenByEnds.get(literal)
                && !propositions.isDerived(literal >> 1)
                && propositions.threshold(literal >> 1) == null;
    }

    private void noteWhatIsRead() {
        Consumer<int[]> note = literals -> Arrays.stream(literals)
                .filter(literal -> (literal & 1) == 1)
                .forEach(literal -> wantedFalse.set(literal >> 1));
        for (GroundAction action : grounding.actions()) {
            Stream.of(action.atStart(), action.overAll(), action.atEnd()).forEach(note);
        }
        propositions.axioms().forEach(axiom -> note.accept(axiom.body()));
        for (int proposition = 0; proposition < size; proposition++) {
            Threshold threshold = propositions.threshold(proposition);
            if (threshold != null) {
                Arrays.stream(threshold.variables()).forEach(readVariables::set);
            }
        }
    }

    /** If the end needs nothing new and only adds what nobody wants false, nothing is gained by putting it off. */
    private boolean endMatters(GroundAction action) {
        Consequence end = action.endEffects()[0];
        return action.endEffects().length > 1
                || Arrays.stream(end.deletes()).anyMatch(fact -> !IntList.contains(end.adds(), fact))
                || Arrays.stream(end.adds()).anyMatch(wantedFalse::get)
                || Arrays.stream(end.changes()).anyMatch(change -> readVariables.get(change.variable()))
                || Arrays.stream(action.atEnd()).anyMatch(literal -> !IntList.contains(action.overAll(), literal));
    }

    private void split(GroundAction action, double share, @Nullable Threshold aim) {
        int running = size++;
        int[] invariant = Arrays.stream(action.overAll())
                .filter(literal -> overlap != Overlap.UNBOUNDED || surelyLasts(literal))
                .toArray();
        invariants.put(running, invariant);
        goal.add(2 * running + 1);
        Consequence[] start = action.startEffects().clone();
        Consequence[] end = action.endEffects().clone();
        NumberChange[] changes = start[0].changes();
        if (usesDuration(end)) {
            // The end happens in another state, so the duration is kept in a variable until then.
            guessesDurations |= repeats.test(action);
            Num kept = new Variable(values.length);
            changes = Arrays.copyOf(changes, changes.length + 1);
            changes[changes.length - 1] =
                    new NumberChange(Assignment.ASSIGN, values.length, new Variable(Variable.ELAPSED));
            values = Arrays.copyOf(values, values.length + 1);
            Arrays.setAll(
                    end,
                    i -> new Consequence(
                            end[i].condition(),
                            end[i].adds(),
                            end[i].deletes(),
                            Arrays.stream(end[i].changes())
                                    .map(change -> new NumberChange(
                                            change.assignment(),
                                            change.variable(),
                                            withDuration(change.operand(), kept)))
                                    .toArray(NumberChange[]::new)));
        }
        start[0] = new Consequence(IntList.NONE, union(start[0].adds(), running), start[0].deletes(), changes);
        int[] held = Arrays.stream(action.overAll())
                .filter(literal -> !Compressor.mayChange(start, literal, propositions) && !givenByStarts.get(literal))
                .toArray();
        OfAction ending = origin(action, Part.END, share, aim);
        int[] toStart = union(action.atStart(), held);
        operators.add(new Operator(
                origin(action, Part.START, share, aim),
                repeats.test(action) ? toStart : union(toStart, 2 * running + 1),
                start));
        int[] toEnd = union(union(action.atEnd(), invariant), 2 * running);
        if (repeats.test(action)) {
            operators.add(new Operator(ending, toEnd, end.clone()));
        }
        end[0] = new Consequence(IntList.NONE, end[0].adds(), union(end[0].deletes(), running), end[0].changes());
        operators.add(new Operator(ending, toEnd, end));
    }

    private static Num withDuration(Num number, Num duration) {
        if (number instanceof Combined sum) {
            return new Combined(
                    sum.operation(), withDuration(sum.left(), duration), withDuration(sum.right(), duration));
        }
        return number.equals(new Variable(Variable.ELAPSED)) ? duration : number;
    }

    static int[] union(int[] set, int... more) {
        IntList all = IntList.of(set);
        all.addAll(more);
        return all.toSet();
    }

    /** Each happens once, after the earlier ones on its fact, and the goal counts only when all have. */
    private void addTimedLiterals() {
        Map<Atom, Integer> latest = new HashMap<>();
        for (TimedLiteral literal : inOrder(problem)) {
            int done = size++;
            Integer previous = latest.put(literal.atom(), done);
            int[] fact = {grounding.proposition(literal.atom())};
            goal.add(2 * done);
            operators.add(new Operator(
                    new OfClock(literal),
                    previous == null ? new int[] {2 * done + 1} : new int[] {2 * previous, 2 * done + 1},
                    new Consequence(
                            IntList.NONE,
                            union(literal.holds() ? fact : IntList.NONE, done),
                            literal.holds() ? IntList.NONE : fact,
                            Consequence.NO_CHANGES)));
        }
    }

    static List<TimedLiteral> inOrder(Problem problem) {
        return problem.timedLiterals().stream()
                .sorted(Comparator.comparingDouble(TimedLiteral::time).thenComparing(TimedLiteral::holds))
                .toList();
    }
}
