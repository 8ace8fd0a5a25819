package merlin4j.planning.execution.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.Intent;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Condition;
import merlin4j.pddl.PlanStep;
import merlin4j.pddl.spi.BoundStep;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Happening.Exogenous;
import merlin4j.pddl.spi.PlanFault;
import merlin4j.pddl.spi.Projection;
import merlin4j.planning.Overlapping;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skills;

/** One plan being carried out: which of its nodes have happened, and which may happen next. */
final class Dispatch {
    private final DefaultPlanExecutor executor;
    private final Timeline.Outlook outlook;
    private final double origin;
    private final Map<CausalOrder.Node, Double> happened = new HashMap<>();
    private final Map<Step, BoundStep> running = new LinkedHashMap<>();
    private final List<CausalOrder.Node> pending;
    private CausalOrder order;

    /** While a better plan is awaited, nothing but the first step starts. */
    private Optional<Supplier<Planning.Answer>> awaited;

    /** {@code outlook} is what was to come at {@code origin}, when the plan's task was generated. */
    Dispatch(DefaultPlanExecutor executor, Planning.Answer answer, Timeline.Outlook outlook, double origin) {
        this.executor = executor;
        order = answer.order().orElseThrow();
        awaited = answer.better();
        this.outlook = outlook;
        this.origin = origin;
        pending = new ArrayList<>(order.nodes);
    }

    /** Takes over those of the running steps that this plan starts with too, and returns the others. */
    List<Step> adopt(Collection<Step> steps) {
        List<Step> others = new ArrayList<>(steps);
        for (CausalOrder.Node node : order.nodes) {
            BoundStep planned = node.step;
            if (planned != null && !node.isEnd && !others.isEmpty() && isFree(node) && !isHeldBack(planned)) {
                others.stream()
                        .filter(step ->
                                !step.isStopping() && step.bound.toString().equals(planned.toString()))
                        .findFirst()
                        .ifPresent(step -> {
                            others.remove(step);
                            started(step, planned);
                        });
            }
        }
        return others;
    }

    /** Has the plan improved, if the planner offered that, and goes on with the better one. */
    void improve(Run<?> state, Runnable onFinal) {
        awaited.ifPresent(better -> state.start(Skills.computing(worker -> better.get()), outcome -> {
            awaited = Optional.empty();
            if (outcome instanceof Succeeded<Planning.Answer> success && !state.isCanceling()) {
                success.result().order().filter(this::isAnotherWayOn).ifPresent(other -> {
                    executor.components().events().emit(success.result().announcement(happened.size() / 2));
                    switchTo(other);
                });
            }
            onFinal.run();
        }));
    }

    private boolean isAnotherWayOn(CausalOrder other) {
        List<PlanStep> mine = order.steps.stream().map(BoundStep::step).toList();
        List<PlanStep> theirs = other.steps.stream().map(BoundStep::step).toList();
        return !theirs.equals(mine)
                && theirs.get(0).toString().equals(mine.get(0).toString());
    }

    private void switchTo(CausalOrder other) {
        BoundStep first = other.steps.get(0);
        Map<CausalOrder.Node, Double> past = Map.copyOf(happened);
        order = other;
        happened.clear();
        past.forEach((node, time) -> happened.put(node.isEnd ? other.end(first) : other.start(first), time));
        pending.clear();
        other.nodes.stream().filter(node -> !happened.containsKey(node)).forEach(pending::add);
        running.replaceAll((step, planned) -> first);
    }

    private boolean isHeldBack(BoundStep step) {
        return awaited.isPresent() && step.index() > 0;
    }

    void started(Step step, BoundStep planned) {
        running.put(step, planned);
        happen(order.start(planned));
    }

    void ended(Step step) {
        BoundStep planned = running.remove(step);
        if (planned != null) {
            happen(order.end(planned));
        }
    }

    private void happen(CausalOrder.Node node) {
        happened.put(node, executor.components().loop().seconds());
        pending.remove(node);
    }

    private boolean hasHappened(CausalOrder.Node node) {
        return node.happening instanceof Exogenous timed
                ? outlook.hasCome().test(timed.literal())
                : happened.containsKey(node);
    }

    private boolean isFree(CausalOrder.Node node) {
        for (CausalOrder.Node earlier : node.after) {
            if (!hasHappened(earlier)) {
                return false;
            }
        }
        return true;
    }

    /** A step that has done its work and waits for nothing more. */
    Optional<Step> nextToConclude() {
        return running.keySet().stream()
                .filter(step -> step.isWorkDone() && isFree(order.end(Objects.requireNonNull(running.get(step)))))
                .findFirst();
    }

    /** A step that may start now. For one that only lacks time, {@code wake} is told how long to wait. */
    Optional<BoundStep> nextToStart(DoubleConsumer wake) {
        List<Step> working =
                running.keySet().stream().filter(step -> !step.isWorkDone()).toList();
        Overlapping overlap = executor.limits().overlap();
        if (overlap == Overlapping.NEVER && !working.isEmpty()) {
            return Optional.empty();
        }
        for (CausalOrder.Node node : pending) {
            if (node.step != null
                    && node.isEnd
                    && overlap != Overlapping.WHERE_POSSIBLE
                    && !hasDoneItsWork(node.step)) {
                // Whatever comes later in the plan starts after this step has ended.
                break;
            } else if (node.step != null && !node.isEnd && isFree(node) && !isHeldBack(node.step)) {
                double wait = earliest(node) - executor.components().loop().seconds();
                if (wait > 1e-6) {
                    wake.accept(wait);
                } else if (working.isEmpty()
                        || isClearOf(working, executor.bodies().apply(node.step.step()))) {
                    return Optional.of(node.step);
                }
            }
        }
        return Optional.empty();
    }

    private boolean hasDoneItsWork(BoundStep planned) {
        return running.entrySet().stream()
                .anyMatch(step -> step.getValue().index() == planned.index()
                        && step.getKey().isWorkDone());
    }

    private static boolean isClearOf(List<Step> working, ActionBody body) {
        return working.stream()
                .allMatch(step -> Collections.disjoint(step.ports, body.ports())
                        && Collections.disjoint(step.body.resources(), body.resources()));
    }

    private double earliest(CausalOrder.Node start) {
        double earliest = 0;
        for (Map.Entry<CausalOrder.Node, Double> anchor : start.anchors.entrySet()) {
            CausalOrder.Node node = anchor.getKey();
            double time = node.step == null
                    ? origin + node.happening.time()
                    : happened.getOrDefault(node, Double.POSITIVE_INFINITY);
            earliest = Math.max(earliest, time + anchor.getValue());
        }
        return earliest;
    }

    /** Where the next steps drive to, for as long as driving is all that there is to do. */
    List<String> onward() {
        List<String> waypoints = new ArrayList<>();
        for (CausalOrder.Node node : running.size() == 1 && awaited.isEmpty() ? pending : List.<CausalOrder.Node>of()) {
            BoundStep step = node.step;
            if (step == null
                    ? !hasHappened(node)
                    : executor.bodies().apply(step.step()).drivesTo().isEmpty()) {
                break;
            } else if (step != null && !node.isEnd) {
                waypoints.add(step.bindings()
                        .resolve("?"
                                + executor.bodies()
                                        .apply(step.step())
                                        .drivesTo()
                                        .orElseThrow()));
            }
        }
        return waypoints;
    }

    int stepsLeft() {
        return order.steps.size() - (happened.size() - running.size()) / 2;
    }

    /** Why the rest of the plan no longer reaches the goal from what is known now; empty while it does. */
    Optional<String> fault(Snapshot now, Condition goal) {
        Delta pictured = new Delta();
        running.keySet().forEach(step -> pictured.include(step.asPlanned(now)));
        Projection projection = new Projection(now.evaluator(), pictured.over(now));
        running.forEach((step, planned) -> projection.assumeRunning(planned, step.atStart()));
        try {
            for (CausalOrder.Node node : pending) {
                BoundStep step = node.step;
                if (step != null && !node.isEnd) {
                    if (!now.actionNames().contains(step.action().name())) {
                        throw new PlanFault("the action '" + step.action().name() + "' is no longer known");
                    }
                    step.checkArguments(now.evaluator());
                    projection.begin(step);
                } else if (step != null) {
                    projection.finish(step);
                } else if (!hasHappened(node)) {
                    projection.apply(List.of(node.happening));
                }
            }
            projection.require(goal);
            return Optional.empty();
        } catch (PlanFault fault) {
            return Optional.of(fault.reason());
        }
    }

    /** As {@link Intent.Ahead} tells it. */
    Intent.Forecast ahead() {
        List<String> places = new ArrayList<>();
        double seconds = 0;
        for (CausalOrder.Node node : pending) {
            if (node.step != null && !node.isEnd) {
                List<String> destinations = executor.destinations(node.step);
                if (!destinations.isEmpty() && seconds > 0) {
                    break;
                }
                places.addAll(destinations);
                seconds += destinations.isEmpty() ? node.step.step().duration() : 0;
            }
        }
        return new Intent.Forecast(places, seconds);
    }

    /** All its conditions, with its objects. */
    static List<Condition> needs(BoundStep step) {
        return Stream.of(
                        step.action().atStart(),
                        step.action().overAll(),
                        step.action().atEnd())
                .map(step.bindings()::apply)
                .toList();
    }
}
