package merlin4j.knowledge.spi;

import java.util.ArrayList;
import java.util.List;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Effect.Add;
import merlin4j.pddl.Effect.Delete;
import merlin4j.pddl.Effect.Update;
import merlin4j.pddl.Expression.Constant;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Fragments;

/** Turns what PDDL says of facts and values into changes. */
public final class FactChanges {
    private FactChanges() {}

    /** Adds or removes what {@link Fragments#fact} read. */
    public static Change of(Effect fact, boolean adds) {
        if (fact instanceof Update update && update.operand() instanceof Constant number) {
            return new Change(adds, new ValueEntry(update.fluent(), number.value()));
        }
        return fact instanceof Add add
                ? new Change(adds, new FactEntry(add.atom()))
                : new Change(!adds, new FactEntry(((Delete) fact).atom()));
    }

    public static List<Change> of(Delta delta) {
        List<Change> changes = new ArrayList<>();
        delta.facts().forEach((fact, holds) -> changes.add(new Change(holds, new FactEntry(fact))));
        delta.values()
                .forEach((fluent, value) ->
                        changes.add(value.isNaN() ? Change.unset(fluent) : Change.set(fluent, value)));
        return changes;
    }

    /** Whether it says how the world stands, and so may expire, where other entries declare. */
    public static boolean isFactOrValue(Entry entry) {
        return entry instanceof FactEntry || entry instanceof ValueEntry;
    }

    /** What the changes do to facts and values. */
    public static Delta delta(List<Change> changes) {
        Delta delta = new Delta();
        for (Change change : changes) {
            if (change.entry() instanceof FactEntry entry) {
                delta.facts().put(entry.fact(), change.saves());
            } else if (change.entry() instanceof ValueEntry entry) {
                delta.values().put(entry.fluent(), change.saves() ? entry.value() : Double.NaN);
            }
        }
        return delta;
    }
}
