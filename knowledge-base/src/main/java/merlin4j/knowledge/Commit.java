package merlin4j.knowledge;

import java.util.List;

/** What a batch really changed, cascades included. A batch that changes nothing leaves the revision as it was. */
public record Commit(long revision, String source, List<Change> changes) {
    public Commit {
        changes = List.copyOf(changes);
    }
}
