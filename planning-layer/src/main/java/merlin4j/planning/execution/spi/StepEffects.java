package merlin4j.planning.execution.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Facts;
import merlin4j.pddl.spi.Formulas;

/**
 * What a step does to the knowledge, in a form that can be stored, sent and applied elsewhere.
 *
 * @param values numbers that are set, where NaN means none
 * @param shifts numbers that change by an amount, so that what others have done to them meanwhile is not lost
 */
public record StepEffects(Map<Atom, Boolean> facts, Map<Fluent, Double> values, Map<Fluent, Double> shifts) {
    public static final StepEffects NONE = new StepEffects(Map.of(), Map.of(), Map.of());

    private static final String SHIFT = "~";

    /** {@code delta} is what {@code effects} make of {@code before}. */
    public static StepEffects of(List<Effect> effects, Delta delta, Facts before) {
        Set<String> assigned = Formulas.find(effects, Update.class).stream()
                .filter(update -> !update.assignment().isAdditive())
                .map(update -> update.fluent().function())
                .collect(Collectors.toSet());
        Map<Fluent, Double> values = new LinkedHashMap<>();
        Map<Fluent, Double> shifts = new LinkedHashMap<>();
        delta.values().forEach((fluent, value) -> {
            if (assigned.contains(fluent.function()) || Double.isNaN(value)) {
                values.put(fluent, value);
            } else {
                shifts.put(fluent, value - orZero(before.valueOf(fluent)));
            }
        });
        return new StepEffects(new LinkedHashMap<>(delta.facts()), values, shifts);
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    /** What takes these back, given the state that they were applied to. */
    public StepEffects reversed(Facts before) {
        StepEffects undo = NONE.then(this);
        undo.facts.replaceAll((fact, holds) -> before.contains(fact));
        undo.values.replaceAll((fluent, value) -> before.valueOf(fluent));
        undo.shifts.replaceAll((fluent, shift) -> -shift);
        return undo;
    }

    public StepEffects then(StepEffects later) {
        StepEffects both =
                new StepEffects(new LinkedHashMap<>(facts), new LinkedHashMap<>(values), new LinkedHashMap<>(shifts));
        both.facts.putAll(later.facts);
        both.values.putAll(later.values);
        both.shifts.keySet().removeAll(later.values.keySet());
        later.shifts.forEach((fluent, shift) ->
                (both.values.containsKey(fluent) ? both.values : both.shifts).merge(fluent, shift, Double::sum));
        return both;
    }

    /** Only those on the facts and numbers that pass the test. */
    public StepEffects keeping(Predicate<Entry> wanted) {
        StepEffects kept = NONE.then(this);
        kept.facts.keySet().removeIf(fact -> !wanted.test(new FactEntry(fact)));
        List.of(kept.values, kept.shifts)
                .forEach(numbers -> numbers.keySet().removeIf(fluent -> !wanted.test(new ValueEntry(fluent, 0))));
        return kept;
    }

    /** What they make of the knowledge, as far as they name things that it has. */
    public Delta on(Snapshot known) {
        Delta delta = new Delta();
        delta.facts().putAll(facts);
        delta.values().putAll(values);
        shifts.forEach((fluent, shift) -> delta.values().put(fluent, orZero(known.valueOf(fluent)) + shift));
        delta.facts()
                .keySet()
                .removeIf(fact -> known.vocabulary().checkChange(fact, Map.of()).isPresent());
        delta.values()
                .keySet()
                .removeIf(fluent -> known.vocabulary().check(fluent, Map.of()).isPresent());
        return delta;
    }

    public List<String> lines() {
        Delta set = new Delta();
        set.facts().putAll(facts);
        set.values().putAll(values);
        return Stream.concat(
                        EntryText.lines(FactChanges.of(set)).lines(),
                        shifts.entrySet().stream()
                                .map(shift -> SHIFT + new ValueEntry(shift.getKey(), shift.getValue())))
                .toList();
    }

    /** Reads {@link #lines}; throws an {@link InputException} for anything else. */
    public static StepEffects parse(List<String> lines) {
        StepEffects effects = NONE.then(NONE);
        for (String line : lines) {
            Change change = EntryText.parseChange(line);
            if (change.entry() instanceof FactEntry fact) {
                effects.facts.put(fact.fact(), change.saves());
            } else if (change.entry() instanceof ValueEntry number && line.startsWith(SHIFT)) {
                effects.shifts.put(number.fluent(), number.value());
            } else if (change.entry() instanceof ValueEntry number) {
                effects.values.put(number.fluent(), change.saves() ? number.value() : Double.NaN);
            }
        }
        return effects;
    }
}
