package merlin4j.knowledge;

import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

/** An entry to save, or one to delete. Named entries are deleted by name alone. */
public record Change(boolean saves, Entry entry) {
    public static Change save(Entry entry) {
        return new Change(true, entry);
    }

    public static Change delete(Entry entry) {
        return new Change(false, entry);
    }

    public static Change add(Atom fact) {
        return save(new FactEntry(fact));
    }

    public static Change remove(Atom fact) {
        return delete(new FactEntry(fact));
    }

    public static Change set(Fluent fluent, double value) {
        return save(new ValueEntry(fluent, value));
    }

    public static Change unset(Fluent fluent) {
        return delete(new ValueEntry(fluent, 0));
    }

    @Override
    public String toString() {
        return (saves ? "+ " : "- ") + entry;
    }
}
