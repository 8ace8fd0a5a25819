package merlin4j.executive;

import java.util.List;
import java.util.Map;

/**
 * A state machine or a behaviour tree that is running, as it stands at one moment.
 *
 * @param parent the id of the behaviour that it runs inside, or 0
 * @param parentNode the index of the node there that it runs in, or -1
 */
public record Behaviour(
        long id,
        long parent,
        int parentNode,
        String name,
        boolean isTree,
        List<String> outcomes,
        List<Behaviour.Item> nodes) {

    /** How a node stands. A machine's states are only ever idle or running. */
    public enum Activity {
        IDLE,
        RUNNING,
        SUCCESS,
        FAILURE
    }

    /**
     * A state, or a node of a tree.
     *
     * @param above in a tree, the index of its parent; else -1
     * @param transitions in a machine, the state or outcome that each of its outcomes leads to
     */
    public record Item(String name, int above, Map<String, String> transitions, Activity activity) {}
}
