package merlin4j.planning.execution.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.PlanValidator;
import merlin4j.pddl.Problem;
import merlin4j.pddl.Verdict.Valid;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.planning.PlanResult.Crashed;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.PlanResult.GaveUp;
import merlin4j.planning.PlanResult.NoPlan;
import merlin4j.planning.PlanResult.Refused;
import merlin4j.planning.execution.internal.search.Guesses;
import merlin4j.planning.spi.Sketch;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Event.PlanFound;

/** One call of the planner for a goal, with the further ones that tell why it failed. It runs on a worker. */
record Planning(
        DefaultPlanExecutor executor,
        Snapshot known,
        TaskGenerator.Pair task,
        List<Planning.Pending> pending,
        List<Entry> closedWays,
        double secondsLeft) {
    /** An unresolved step, and whether it may turn out not to have been done. */
    record Pending(UnresolvedStep step, boolean inDoubt) {}

    /**
     * What came of it.
     *
     * @param dependsOn a step that must be resolved before the goal can be pursued
     * @param closed what must open for there to be a plan; none if that is not the reason
     * @param better the answer after the planner's further work, if the first step need not wait for that
     */
    record Answer(
            PlanResult result,
            Optional<CausalOrder> order,
            double millis,
            Optional<UnresolvedStep> dependsOn,
            List<Entry> closed,
            Optional<Supplier<Answer>> better) {
        /** The event that tells of a plan, less its first steps. */
        PlanFound announcement(int skipped) {
            Found found = (Found) result;
            List<PlanStep> steps = found.plan().steps().stream().skip(skipped).toList();
            return new PlanFound(
                    steps.stream().map(PlanStep::toString).toList(),
                    found.planner(),
                    millis,
                    steps.stream().map(PlanStep::time).toList(),
                    steps.stream().map(PlanStep::duration).toList());
        }
    }

    /** An answer, and the facts that it takes to hold beyond what is known. */
    record Guessed(Answer answer, List<Atom> assumed) {}

    static Planning of(DefaultPlanExecutor executor, TaskGenerator.Pair task, double secondsLeft) {
        Snapshot known = executor.components().known();
        UnresolvedSteps unresolved = executor.unresolved();
        return new Planning(
                executor,
                known,
                task,
                unresolved.waiting().stream()
                        .map(step -> new Pending(step, unresolved.isInDoubt(step.step())))
                        .toList(),
                executor.senses().closedWays(known),
                secondsLeft);
    }

    /** A stale belief is set aside only if a step of the plan is about it. */
    Guessed run(Guesses guesses) {
        Guessed first = withUnknown(guesses.unknown(), guesses.moved().isEmpty());
        List<PlanStep> steps =
                first.answer().result() instanceof Found found ? found.plan().steps() : List.of();
        List<Atom> stale = guesses.moved().keySet().stream()
                .filter(old -> steps.stream().anyMatch(step -> step.arguments().containsAll(old.arguments())))
                .toList();
        if (stale.isEmpty()) {
            return first;
        }
        Guessed second = assuming(
                Stream.concat(first.assumed().stream(), stale.stream().map(guesses.moved()::get))
                        .toList(),
                stale);
        return second.answer().result() instanceof Found ? second : first;
    }

    private Guessed withUnknown(List<List<Atom>> guesses, boolean mayBegin) {
        Guessed plain = new Guessed(answer(mayBegin), List.of());
        Predicate<Guessed> settles = one -> !(one.answer().result() instanceof NoPlan)
                || one.answer().dependsOn().isPresent();
        return settles.test(plain)
                ? plain
                : guesses.stream()
                        .map(guess -> assuming(guess, List.of()))
                        .filter(settles)
                        .findFirst()
                        .orElse(plain);
    }

    private Guessed assuming(List<Atom> facts, List<Atom> without) {
        Delta assumed = new Delta();
        without.forEach(fact -> assumed.facts().put(fact, false));
        facts.forEach(fact -> assumed.facts().put(fact, true));
        return new Guessed(
                new Planning(
                                executor,
                                known,
                                new TaskGenerator.Pair(task.domain(), after(assumed)),
                                pending,
                                closedWays,
                                secondsLeft)
                        .answer(false),
                facts);
    }

    /** Only a drive is begun on a first plan: it does no harm if it turns out not to have been the best. */
    private Answer answer(boolean mayBegin) {
        long before = System.nanoTime();
        Sketch sketch = Sketch.of(executor.planner(), request(task.problem()));
        if (mayBegin
                && pending.isEmpty()
                && sketch.improvement().isPresent()
                && sketch.result() instanceof Found found
                && seconds(found.plan()) <= secondsLeft
                && drivesFirst(found.plan())) {
            Sketch.Improvement rest = sketch.improvement().get();
            return answer(found, before, Optional.of(() -> answer(rest.finish(true), before, Optional.empty())));
        }
        return answer(inTime(sketch.finished()), before, Optional.empty());
    }

    private boolean drivesFirst(Plan plan) {
        return BoundStep.bind(known.evaluator(), new Plan(plan.steps().subList(0, 1), plan.temporal())).stream()
                .anyMatch(step -> !executor.destinations(step).isEmpty());
    }

    private Answer answer(PlanResult result, long askedAt, Optional<Supplier<Answer>> better) {
        double millis = (System.nanoTime() - askedAt) / 1e6;
        if (result instanceof Found found) {
            return new Answer(
                    result,
                    Optional.of(new CausalOrder(
                            known.evaluator(), found.plan(), task.problem().timedLiterals())),
                    millis,
                    first(step -> leansOn(found.plan(), step)),
                    List.of(),
                    better);
        } else if (result instanceof NoPlan) {
            List<Entry> closed = closedWaysToBlame();
            PlanResult explained = closed.isEmpty() ? blameLoneWaypoints().orElse(result) : result;
            return new Answer(explained, Optional.empty(), millis, first(this::wouldHelp), closed, better);
        }
        return new Answer(result, Optional.empty(), millis, Optional.empty(), List.of(), better);
    }

    /** How long a plan takes; 0 if its steps have no durations. */
    static double seconds(Plan plan) {
        return plan.steps().stream()
                .filter(step -> step.duration() > 0)
                .mapToDouble(step -> step.time() + step.duration())
                .max()
                .orElse(0);
    }

    /** A deadline outranks the problem's own measure of a good plan. Without one, the planner aims at a quick plan anyway. */
    private PlanResult inTime(PlanResult best) {
        Problem problem = task.problem();
        Optional<Metric> time = Optional.of(new Metric(true, Expression.Elapsed.TOTAL_TIME));
        if (!(best instanceof Found found)
                || seconds(found.plan()) <= secondsLeft
                || problem.metric().isEmpty()
                || problem.metric().equals(time)) {
            return best;
        }
        PlanResult quickest = plan(new Problem(
                problem.name(),
                problem.domain(),
                problem.objects(),
                problem.facts(),
                problem.values(),
                problem.timedLiterals(),
                problem.goal(),
                time));
        return quickest instanceof Found other && seconds(other.plan()) < seconds(found.plan()) ? quickest : best;
    }

    private PlanResult plan(Problem problem) {
        return executor.planner().plan(request(problem));
    }

    private PlanRequest request(Problem problem) {
        return new PlanRequest(task.domain(), problem, executor.limits().planningTimeout());
    }

    private Optional<UnresolvedStep> first(Predicate<Pending> test) {
        return pending.stream().filter(test).findFirst().map(Pending::step);
    }

    private Problem after(Delta delta) {
        return delta.applyTo(task.problem());
    }

    /** The worlds that the step may turn out to have left. */
    private Stream<Problem> outcomes(Pending one) {
        return (one.inDoubt()
                        ? Stream.of(one.step().end(), one.step().undo())
                        : Stream.of(one.step().end()))
                .map(effects -> after(effects.on(known)));
    }

    private boolean isValid(Plan plan, Problem problem) {
        return PlanValidator.validate(task.domain(), problem, plan) instanceof Valid;
    }

    /** Whether the plan does the step's work again, or would be needless or wrong once the step is resolved. */
    private boolean leansOn(Plan plan, Pending one) {
        Plan nothing = new Plan(List.of(), false);
        boolean needless = !plan.steps().isEmpty()
                && isValid(nothing, after(one.step().end().on(known)));
        return needless
                || BoundStep.bind(known.evaluator(), plan).stream().anyMatch(step -> repeats(step, one.step()))
                || (one.inDoubt() && !outcomes(one).allMatch(world -> isValid(plan, world)));
    }

    private boolean repeats(BoundStep step, UnresolvedStep other) {
        return step.toString().equals(other.step())
                || Formulas.find(step.action(), Add.class).stream()
                        .map(add -> step.bindings().apply(add.atom()))
                        .anyMatch(fact -> other.end().facts().getOrDefault(fact, false) && !known.contains(fact));
    }

    private boolean wouldHelp(Pending one) {
        return outcomes(one).anyMatch(world -> plan(world) instanceof Found);
    }

    /** Those that a plan would use if all were open; failing that, all. */
    private List<Entry> closedWaysToBlame() {
        Delta reopened = new Delta();
        for (Entry entry : closedWays) {
            if (entry instanceof FactEntry edge) {
                reopened.facts().put(edge.fact(), true);
            } else if (entry instanceof ValueEntry route) {
                reopened.values().put(route.fluent(), route.value());
            }
        }
        reopened.facts()
                .keySet()
                .removeIf(fact -> known.vocabulary().check(fact, Map.of()).isPresent());
        reopened.values()
                .keySet()
                .removeIf(fluent -> known.vocabulary().check(fluent, Map.of()).isPresent());
        if (closedWays.isEmpty() || !(plan(after(reopened)) instanceof Found found)) {
            return List.of();
        }
        List<Entry> used = closedWays.stream()
                .filter(entry -> found.plan().steps().stream()
                        .anyMatch(step -> Collections.indexOfSubList(step.arguments(), ends(entry)) >= 0))
                .toList();
        return used.isEmpty() ? closedWays : used;
    }

    /** The planner cannot know that a waypoint is meant to have edges, and would wish that people were elsewhere. */
    private Optional<PlanResult> blameLoneWaypoints() {
        LoneWaypoints lone = LoneWaypoints.in(known, executor.senses(), closedWays);
        if (lone.names().isEmpty() || !(plan(after(lone.joined())) instanceof Found found)) {
            return Optional.empty();
        }
        return lone.names().stream()
                .filter(name -> found.plan().steps().stream()
                        .anyMatch(step -> step.arguments().contains(name)))
                .findFirst()
                .map(name -> new NoPlan(
                        task.problem().goal() + " is out of reach: no edge joins " + name + " to another waypoint."));
    }

    /** The two waypoints of an edge or of a distance. */
    static List<String> ends(Entry way) {
        return way instanceof FactEntry edge
                ? edge.fact().arguments()
                : ((ValueEntry) way).fluent().arguments();
    }

    /** For a result without a plan: throws unless the planner has found that there is none. */
    static NoPlan requireAnswer(PlanResult result) {
        if (result instanceof GaveUp gaveUp) {
            throw new AbortException(Cause.TIMEOUT, "the planner gave up: " + gaveUp.reason());
        } else if (result instanceof Refused refused) {
            throw new AbortException(Cause.UNAVAILABLE, refused.reason());
        } else if (result instanceof Crashed crashed) {
            throw new AbortException(Cause.ERROR, crashed.reason());
        }
        return (NoPlan) result;
    }
}
