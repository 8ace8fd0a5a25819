package merlin4j.knowledge;

import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;

/** An entry to save, or one to delete. Named entries are deleted by name alone. */
public record Change(boolean saves, Entry entry) {
    /** Adds the entry, or replaces the one of its name. */
    public static Change save(Entry entry) {
        return new Change(true, entry);
    }

    /** Deletes the entry, and with it all that refers to it. */
    public static Change delete(Entry entry) {
        return new Change(false, entry);
    }

    /** Makes a fact true. */
    public static Change add(Atom fact) {
        return save(new FactEntry(fact));
    }

    /** Makes a fact false. */
    public static Change remove(Atom fact) {
        return delete(new FactEntry(fact));
    }

    /** The value must be finite. */
    public static Change set(Fluent fluent, double value) {
        return save(new ValueEntry(fluent, value));
    }

    /** Makes a value undefined, which is not the same as 0. */
    public static Change unset(Fluent fluent) {
        return delete(new ValueEntry(fluent, 0));
    }

    @Override
    public String toString() {
        return (saves ? "+ " : "- ") + entry;
    }
}
