package merlin4j.planning.execution.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Intent;
import merlin4j.input.spi.Names;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.planning.PlanRequest;
import merlin4j.planning.PlanResult;
import merlin4j.reactive.Navigator;

/** Finds where some work would take the robot, by planning its goals without carrying them out. It runs on a worker. */
final class Forecaster {
    private final DefaultPlanExecutor executor;
    private final Set<String> waypoints;
    private final List<String> places = new ArrayList<>();
    private Snapshot known;
    private double seconds;

    Forecaster(DefaultPlanExecutor executor) {
        this.executor = executor;
        known = executor.components().known();
        List<String> names =
                executor.components().navigator().map(Navigator::waypoints).orElse(List.of());
        waypoints = Set.copyOf(names);
        executor.guesses().stream()
                .findFirst()
                .ifPresent(best -> change(best.stream().map(Change::add).toList()));
        // A robot that is driving is nowhere, and from nowhere there is no plan.
        if (executor.senses().position(known).isEmpty() && !names.isEmpty()) {
            executor.senses().positionAt(names.get(0)).ifPresent(fact -> change(List.of(Change.add(fact))));
        }
    }

    Intent.Forecast of(List<Intent> intents) {
        for (Intent intent : intents) {
            if (intent instanceof Intent.Changes changes) {
                change(changes.changes());
            } else if (intent instanceof Intent.Achieves achieves) {
                plan(achieves.goal());
            } else if (intent instanceof Intent.Goes goes) {
                visit(Names.fold(goes.waypoint().strip()));
            } else if (intent instanceof Intent.Waits waits) {
                seconds += waits.time().toMillis() / 1000.0;
            }
        }
        return new Intent.Forecast(List.copyOf(places), seconds);
    }

    private void change(List<Change> changes) {
        known = Edits.supposing(known, changes);
    }

    private void visit(String place) {
        if (waypoints.contains(place)
                && (places.isEmpty() || !places.get(places.size() - 1).equals(place))) {
            places.add(place);
        }
    }

    /** Waypoints that are only driven through do not count, since the way depends on where the robot will start. */
    private void plan(Condition goal) {
        TaskGenerator.Pair task = TaskGenerator.generate(known, goal, new Delta(), List.of(), List.of());
        if (executor.planner()
                        .plan(new PlanRequest(
                                task.domain(), task.problem(), executor.limits().planningTimeout()))
                instanceof PlanResult.Found found) {
            Optional<String> at = Optional.empty();
            for (BoundStep step : BoundStep.bind(known.evaluator(), found.plan())) {
                Optional<String> destination =
                        executor.destinations(step).stream().findFirst();
                if (destination.isPresent()) {
                    at = destination;
                } else {
                    at.or(() -> step.step().arguments().stream()
                                    .filter(waypoints::contains)
                                    .findFirst())
                            .ifPresent(this::visit);
                    seconds += step.step().duration();
                }
            }
            at.ifPresent(this::visit);
        }
    }
}
