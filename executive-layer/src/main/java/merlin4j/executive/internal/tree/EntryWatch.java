package merlin4j.executive.internal.tree;

import java.util.Objects;
import java.util.Optional;

/** Tells one node whether the entry in its port {@code entry} has been written since it last looked. */
final class EntryWatch {
    private final TreeBlackboard memory;
    private final String key;
    private final String note;

    EntryWatch(TreeNode.Slot slot) {
        memory = slot.memory();
        key = Entries.key(Objects.requireNonNull(slot.blueprint().ports().get("entry")));
        note = "seen " + slot.index();
        memory.countWrites(key);
    }

    /** A write from outside the tree is not counted, and shows only if it changes the value. */
    boolean wasUpdated() {
        Optional<String> version = memory.get(key).map(value -> memory.writes(key) + " " + value);
        boolean updated = version.isPresent() && !version.equals(memory.note(note));
        version.ifPresent(seen -> memory.note(note, seen));
        return updated;
    }
}
