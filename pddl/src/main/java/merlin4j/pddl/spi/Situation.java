package merlin4j.pddl.spi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import merlin4j.input.spi.Quantities;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Condition.And;
import merlin4j.pddl.Condition.Comparison;
import merlin4j.pddl.Condition.Forall;
import merlin4j.pddl.Condition.Same;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.ForEach;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Effect.When;
import merlin4j.pddl.Effect.WhenStarted;
import merlin4j.pddl.Expression;
import merlin4j.pddl.Expression.Arithmetic;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.Fluent;

/** What holds in one state, and what effects would do to it. Not thread-safe: it remembers what it has derived. */
public final class Situation {
    private final Evaluator evaluator;
    private final Facts state;
    private final Map<Atom, Boolean> derived = new HashMap<>();

    Situation(Evaluator evaluator, Facts state) {
        this.evaluator = evaluator;
        this.state = state;
    }

    public boolean holds(Condition condition) {
        return holds(condition, Bindings.NONE);
    }

    public boolean holds(Condition condition, Bindings bindings) {
        return is(true, condition, bindings);
    }

    /** Whether the condition comes out as {@code wanted}. One on an undefined number comes out as neither. */
    public boolean is(boolean wanted, Condition condition, Bindings bindings) {
        return is(wanted, condition, bindings, this::isTrue);
    }

    private boolean is(boolean wanted, Condition condition, Bindings bindings, Predicate<Atom> truth) {
        if (condition instanceof Atom atom) {
            return truth.test(bindings.apply(atom)) == wanted;
        } else if (condition instanceof Same same) {
            return bindings.resolve(same.left()).equals(bindings.resolve(same.right())) == wanted;
        } else if (condition instanceof Comparison comparison) {
            double left = value(comparison.left(), bindings);
            double right = value(comparison.right(), bindings);
            return !Double.isNaN(left - right) && comparison.relation().test(left, right) == wanted;
        }
        boolean all = Formulas.needsAll(condition, wanted);
        List<Condition> parts = Formulas.parts(condition);
        return all
                != evaluator.any(Formulas.quantified(condition), bindings, inner -> {
                    for (int i = 0; i < parts.size(); i++) {
                        if (is(wanted != Formulas.negates(condition, i), parts.get(i), inner, truth) != all) {
                            return true;
                        }
                    }
                    return false;
                });
    }

    private boolean isTrue(Atom fact) {
        if (evaluator.rules(fact.predicate()).isEmpty()) {
            return state.contains(fact);
        }
        if (!derived.containsKey(fact)) {
            derive(fact);
        }
        return derived.getOrDefault(fact, false);
    }

    /** The least fixed point over just the facts that {@code query} rests on, by a work list rather than recursion. */
    private void derive(Atom query) {
        int level = evaluator.stratum(query.predicate());
        Map<Atom, Set<Atom>> waiting = new HashMap<>(Map.of(query, new HashSet<>()));
        Deque<Atom> open = new ArrayDeque<>(List.of(query));
        while (!open.isEmpty()) {
            Atom head = open.pop();
            Predicate<Atom> soFar = fact -> {
                if (evaluator.stratum(fact.predicate()) != level || derived.containsKey(fact)) {
                    return isTrue(fact);
                }
                if (!waiting.containsKey(fact)) {
                    open.add(fact);
                }
                waiting.computeIfAbsent(fact, unseen -> new HashSet<>()).add(head);
                return false;
            };
            if (!derived.containsKey(head)
                    && evaluator.rules(head.predicate()).stream().anyMatch(rule -> fires(rule, head, soFar))) {
                derived.put(head, true);
                open.addAll(waiting.getOrDefault(head, Set.of()));
            }
        }
        waiting.keySet().forEach(fact -> derived.putIfAbsent(fact, false));
    }

    private boolean fires(Derivation rule, Atom head, Predicate<Atom> truth) {
        return evaluator
                        .vocabulary()
                        .check(rule.head(), head.arguments(), Map.of())
                        .isEmpty()
                && is(true, rule.body(), Bindings.of(rule.head().parameters(), head.arguments(), Double.NaN), truth);
    }

    /** NaN if undefined. */
    public double value(Expression expression, Bindings bindings) {
        if (expression instanceof Constant constant) {
            return constant.value();
        } else if (expression instanceof Fluent fluent) {
            double value = state.valueOf(bindings.apply(fluent));
            return Double.isNaN(value) && fluent.equals(Fluent.TOTAL_COST) ? 0 : value;
        } else if (expression instanceof Arithmetic sum) {
            return sum.operation().apply(value(sum.left(), bindings), value(sum.right(), bindings));
        }
        return bindings.duration();
    }

    /** The smallest part of the condition that is to blame for its being false; empty if it holds. */
    public Optional<String> unmet(Condition condition, Bindings bindings) {
        if (holds(condition, bindings)) {
            return Optional.empty();
        }
        List<String> blamed = new ArrayList<>();
        if (condition instanceof And || condition instanceof Forall) {
            evaluator.any(
                    Formulas.quantified(condition),
                    bindings,
                    inner -> Formulas.parts(condition).stream()
                            .anyMatch(
                                    part -> unmet(part, inner).map(blamed::add).isPresent()));
        }
        return Optional.of(blamed.isEmpty() ? describe(bindings.apply(condition)) : blamed.get(0));
    }

    /** The condition, followed by the present value of the numbers in it. */
    public String describe(Condition condition) {
        String values = Formulas.find(condition, Fluent.class).stream()
                .distinct()
                .filter(fluent -> fluent.arguments().stream().noneMatch(term -> term.startsWith("?")))
                .map(fluent -> {
                    double value = value(fluent, Bindings.NONE);
                    return fluent
                            + (Double.isNaN(value)
                                    ? " has no value"
                                    : " is " + Quantities.format(Math.rint(value * 1e6) / 1e6));
                })
                .collect(Collectors.joining(" and "));
        return values.isEmpty() ? condition.toString() : condition + ", where " + values;
    }

    /**
     * What the effects change.
     *
     * @param atStart the situation in which the step started, for end effects that look back to it
     * @throws PlanFault if a number would become undefined
     */
    public Delta changes(List<Effect> effects, Bindings bindings, Situation atStart) {
        Delta delta = new Delta();
        collect(effects, bindings, atStart, delta);
        return delta;
    }

    void collect(List<Effect> effects, Bindings bindings, Situation atStart, Delta delta) {
        for (Effect effect : effects) {
            if (effect instanceof Add add) {
                delta.facts().put(bindings.apply(add.atom()), true);
            } else if (effect instanceof Delete delete) {
                delta.facts().putIfAbsent(bindings.apply(delete.atom()), false);
            } else if (effect instanceof Update update) {
                update(update, bindings, delta);
            } else if (effect instanceof When when && holds(when.condition(), bindings)) {
                collect(when.effects(), bindings, atStart, delta);
            } else if (effect instanceof WhenStarted when && atStart.holds(when.condition(), bindings)) {
                collect(when.effects(), bindings, atStart, delta);
            } else if (effect instanceof ForEach each) {
                evaluator.each(each.variables(), bindings, inner -> collect(each.effects(), inner, atStart, delta));
            }
        }
    }

    private void update(Update update, Bindings bindings, Delta delta) {
        Fluent fluent = bindings.apply(update.fluent());
        double current = delta.values().getOrDefault(fluent, value(fluent, Bindings.NONE));
        double next = update.assignment().apply(current, value(update.operand(), bindings));
        if (Double.isNaN(next)) {
            throw new PlanFault(new Update(update.assignment(), fluent, bindings.apply(update.operand()))
                    + " uses a number that has no value, or divides by zero");
        }
        delta.values().put(fluent, next);
    }
}
