package merlin4j.knowledge;

import java.util.List;

/**
 * What a batch really changed, cascades included. A batch that changes nothing leaves the revision as it was.
 *
 * @param held whether its actions last only while their author lives
 */
public record Commit(long revision, Provenance provenance, boolean held, List<Change> changes) {
    public Commit {
        changes = List.copyOf(changes);
    }

    /** Who made the changes. */
    public String source() {
        return provenance.source();
    }
}
