package merlin4j.planning.internal.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import merlin4j.pddl.Action;
import merlin4j.pddl.Action.DurationBound;
import merlin4j.pddl.Action.Durative;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Relation;
import merlin4j.pddl.spi.Formulas;
import merlin4j.planning.internal.ground.Lifted.Junction;
import merlin4j.planning.internal.ground.Lifted.Quantity;
import merlin4j.planning.internal.ground.Lifted.Result;

/** One action, compiled for the joins that find its instances and for making each of them ground. */
final class LiftedAction {
    private static final double[] NO_VARIABLES = {};

    private final Action action;
    private final Lifter lifter;
    private final Tuples instances;
    private final Lifted atStart;
    private final Lifted overAll;
    private final Lifted atEnd;
    private final List<Result> startResults;
    private final List<Result> endResults;
    private final Relation[] relations;
    private final List<Quantity> limits;

    LiftedAction(Action action, Symbols symbols, Numbers numbers, Explorer explorer) {
        this.action = action;
        lifter = new Lifter(symbols, numbers);
        Map<String, Integer> scope = lifter.declare(action.parameters(), Map.of());
        atStart = lifter.condition(action.atStart(), true, scope);
        overAll = lifter.condition(action.overAll(), true, scope);
        atEnd = lifter.condition(action.atEnd(), true, scope);
        startResults = lifter.results(action.startEffects(), scope);
        endResults = lifter.results(action.endEffects(), scope);
        relations = action.duration().stream().map(DurationBound::relation).toArray(Relation[]::new);
        limits = action.duration().stream()
                .map(bound -> lifter.quantity(bound.limit(), scope))
                .toList();
        instances = new Tuples(action.name(), action.parameters().size(), 0, false);
        explorer.addRule(instances, new Junction(true, List.of(atStart, overAll, atEnd)), endResults, lifter);
        if (!Formulas.find(action.startEffects(), Add.class).isEmpty()) {
            // What the start adds may be what lets the step end, so it must not wait for the later conditions.
            List<Lifted> early = new ArrayList<>(List.of(atStart));
            early.addAll(Lifter.statics(overAll));
            early.addAll(Lifter.statics(atEnd));
            explorer.addRule(
                    new Tuples(action.name(), instances.arity, 0, false),
                    new Junction(true, early),
                    startResults,
                    lifter);
        }
    }

    void instantiate(Instantiator instantiator, List<GroundAction> into) {
        int[] env = new int[lifter.slots.size()];
        for (int row = 0; row < instances.size(); row++) {
            for (int slot = 0; slot < instances.arity; slot++) {
                env[slot] = instances.get(row, slot);
            }
            int[] first = instantiator.literals(atStart, env);
            int[] middle = first == null ? null : instantiator.literals(overAll, env);
            int[] last = middle == null ? null : instantiator.literals(atEnd, env);
            if (first == null || middle == null || last == null) {
                continue;
            }
            Span span = action instanceof Durative ? span(env) : null;
            if (span == null || !span.isConstant() || span.shortest(NO_VARIABLES) <= span.longest(NO_VARIABLES)) {
                Instantiator.Effects start = instantiator.new Effects(IntList.NONE);
                Instantiator.Effects end = instantiator.new Effects(IntList.NONE);
                start.gather(startResults, env, start, start);
                end.gather(endResults, env, end, start);
                into.add(new GroundAction(
                        action,
                        Arrays.copyOf(env, instances.arity),
                        span,
                        first,
                        middle,
                        last,
                        start.all(),
                        end.all()));
            }
        }
    }

    private Span span(int[] env) {
        Num[] ground = new Num[limits.size()];
        Arrays.setAll(ground, i -> limits.get(i).ground(env));
        return new Span(relations, ground);
    }
}
