package merlin4j.mission.internal.yaml;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.State;
import merlin4j.executive.spi.ActionBody;

/** What the steps of one action's body say about the action as a whole. It is filled in while they are read. */
final class ActionTraits {
    final Set<String> resources = new HashSet<>();
    boolean irreversible;
    Optional<State> verify = Optional.empty();

    /** A leaf's traits become those of whatever runs its tree. */
    void include(ActionTraits leaf) {
        resources.addAll(leaf.resources);
        irreversible |= leaf.irreversible;
        verify = verify.or(() -> leaf.verify);
    }

    ActionBody of(State body) {
        return new ActionBody(body, Set.copyOf(resources), irreversible, verify);
    }
}
