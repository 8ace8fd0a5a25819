package merlin4j.knowledge.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.ActionEntry;
import merlin4j.knowledge.Entry.GoalEntry;
import merlin4j.knowledge.Entry.MetricEntry;
import merlin4j.knowledge.Entry.RuleEntry;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Metric;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** Every entry but objects, facts and values. There are few, so a change copies them. */
public record Schema(
        Map<String, TypedName> types,
        Map<String, Signature> predicates,
        Map<String, Signature> functions,
        Set<Derivation> rules,
        Map<String, Action> actions,
        Set<Condition> goals,
        Set<Metric> metric) {
    static final Schema EMPTY = new Schema(Map.of(), Map.of(), Map.of(), Set.of(), Map.of(), Set.of(), Set.of());

    /** A copy that one transaction may change until it ends. */
    Schema copy() {
        return new Schema(
                new LinkedHashMap<>(types),
                new LinkedHashMap<>(predicates),
                new LinkedHashMap<>(functions),
                new LinkedHashSet<>(rules),
                new LinkedHashMap<>(actions),
                new LinkedHashSet<>(goals),
                new LinkedHashSet<>(metric));
    }

    /** The entries that hold formulas. */
    List<Entry> formulas() {
        List<Entry> entries = new ArrayList<>();
        rules.forEach(rule -> entries.add(new RuleEntry(rule)));
        actions.values().forEach(action -> entries.add(new ActionEntry(action)));
        goals.forEach(goal -> entries.add(new GoalEntry(goal)));
        metric.forEach(one -> entries.add(new MetricEntry(one)));
        return entries;
    }

    static Object formula(Entry entry) {
        if (entry instanceof RuleEntry rule) {
            return rule.rule();
        } else if (entry instanceof ActionEntry action) {
            return action.action();
        }
        return entry instanceof GoalEntry goal ? goal.goal() : ((MetricEntry) entry).metric();
    }
}
