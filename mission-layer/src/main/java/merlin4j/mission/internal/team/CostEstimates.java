package merlin4j.mission.internal.team;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.RealWaypoints;
import merlin4j.input.spi.Diagnostics;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Problem;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult.Found;
import merlin4j.planning.Planner;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skills;

/** What each task would cost this robot, found by planning for it. A task without a plan is not applicable. */
final class CostEstimates {
    private static final double FRESH_SECONDS = 2;
    private static final int MAX_FAILURES = 3;
    private static final double REST_SECONDS = 10;
    private static final Duration PLANNING_TIME = Duration.ofSeconds(10);

    private record Estimate(OptionalDouble cost, long revision, double time) {}

    private record Failures(int count, double restUntil) {}

    private final KnowledgeBase knowledge;
    private final Planner planner;
    private final PlanExecutor executor;
    private final Map<String, Estimate> estimates = new HashMap<>();
    private final Map<String, Failures> failures = new HashMap<>();
    private final Map<String, Optional<Condition>> conditions = new HashMap<>();
    private boolean busy;
    private int generation;

    CostEstimates(KnowledgeBase knowledge, Planner planner, PlanExecutor executor) {
        this.executor = executor;
        this.knowledge = knowledge;
        this.planner = planner;
    }

    /** Empty if it names what this robot does not know. */
    Optional<Condition> condition(String text) {
        Optional<Condition> known = conditions.get(text);
        if (known == null || known.isEmpty()) {
            known = new Diagnostics(warning -> {})
                    .attempt(() -> knowledge.snapshot().parse(text));
            conditions.put(text, known);
        }
        return known;
    }

    OptionalDouble cost(TeamTask task) {
        return Optional.ofNullable(estimates.get(task.id())).map(Estimate::cost).orElse(OptionalDouble.empty());
    }

    /** Whether it is worth planning for: it has not failed of late, and is not known to be out of reach as things stand. */
    boolean isHopeful(TeamTask task, double now) {
        Failures failed = failures.get(task.id());
        Estimate estimate = estimates.get(task.id());
        return (failed == null || (failed.count() < MAX_FAILURES && now >= failed.restUntil()))
                && (estimate == null || estimate.cost().isPresent() || isStale(estimate, now));
    }

    private boolean isStale(Estimate estimate, double now) {
        return estimate.revision() != knowledge.snapshot().revision() && now - estimate.time() >= FRESH_SECONDS;
    }

    void failed(TeamTask task, double now) {
        failures.merge(
                task.id(),
                new Failures(1, now + REST_SECONDS),
                (before, one) -> new Failures(before.count() + 1, now + REST_SECONDS * (before.count() + 1)));
    }

    /** After its own work the robot is elsewhere, and no estimate holds. */
    void forgetAll() {
        estimates.clear();
        generation++;
    }

    /** Forgets the tasks that are over, since a team on duty is given new ones without end. */
    void keepOnly(Collection<TeamTask> open) {
        Set<String> ids = open.stream().map(TeamTask::id).collect(Collectors.toSet());
        estimates.keySet().retainAll(ids);
        failures.keySet().retainAll(ids);
        conditions.clear();
    }

    /** Plans, on a worker, for those of the tasks whose estimate is missing or stale. */
    void refresh(List<TeamTask> tasks, Run<?> run) {
        double now = run.loop().seconds();
        List<TeamTask> due = busy
                ? List.of()
                : tasks.stream()
                        .filter(task -> !estimates.containsKey(task.id()) || isStale(estimates.get(task.id()), now))
                        .toList();
        if (due.isEmpty()) {
            return;
        }
        busy = true;
        int asked = generation;
        Snapshot known = Snapshot.of(knowledge);
        List<Optional<Condition>> goals =
                due.stream().map(task -> condition(task.goal())).toList();
        List<List<Atom>> guesses = executor.guesses();
        run.start(Skills.computing(worker -> costs(known, guesses, goals)), outcome -> {
            busy = false;
            for (int i = 0;
                    asked == generation && outcome instanceof Succeeded<List<OptionalDouble>> costs && i < due.size();
                    i++) {
                estimates.put(due.get(i).id(), new Estimate(costs.result().get(i), known.revision(), now));
            }
        });
    }

    private List<OptionalDouble> costs(Snapshot known, List<List<Atom>> guesses, List<Optional<Condition>> goals) {
        List<Problem> problems = Stream.concat(Stream.of(List.<Atom>of()), guesses.stream())
                .map(guess -> Edits.supposing(
                                known, guess.stream().map(Change::add).toList())
                        .problem())
                .toList();
        boolean stopped = known.vocabulary().objects().containsKey(Navigator.STOP);
        return goals.stream()
                .map(goal -> goal.flatMap(wanted -> problems.stream()
                                .map(problem -> planner.plan(new PlanRequest(
                                        known.evaluator().domain(),
                                        problem.withGoal(stopped ? RealWaypoints.only(wanted) : wanted),
                                        PLANNING_TIME)))
                                .filter(Found.class::isInstance)
                                .findFirst())
                        .map(found -> OptionalDouble.of(((Found) found).plan().makespan()))
                        .orElse(OptionalDouble.empty()))
                .toList();
    }

    /** What failed for a step in doubt may work once that is settled. */
    void forgetFailures() {
        failures.clear();
    }
}
