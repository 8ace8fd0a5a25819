package merlin4j.mission.internal.yaml;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.ActionBody;
import merlin4j.executive.spi.LeafKind;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Action;
import merlin4j.reactive.Skill;

/** What the steps of one action's body say about the action as a whole. It is filled in while they are read. */
final class ActionTraits {
    final Set<String> resources = new HashSet<>();
    final List<Function<Context, Skill<?>>> needs = new ArrayList<>();
    final Set<Conduct> conduct = EnumSet.noneOf(Conduct.class);

    /** The ports that can only be a time, as a step writes them. */
    final Set<String> times = new HashSet<>();

    boolean irreversible;
    Optional<State> verify = Optional.empty();

    /** A leaf's traits become those of whatever runs its tree. */
    void include(ActionTraits leaf) {
        resources.addAll(leaf.resources);
        conduct.addAll(leaf.conduct);
        irreversible |= leaf.irreversible;
        verify = verify.or(() -> leaf.verify);
    }

    /** As a leaf of a tree. */
    LeafKind.Role role() {
        if (irreversible) {
            return LeafKind.Role.IRREVERSIBLE;
        }
        return resources.isEmpty() ? Conduct.roleOf(conduct) : LeafKind.Role.ACTION;
    }

    /** Whether a changed part of the body keeps within what was worked out from these. */
    boolean covers(ActionTraits part, boolean ofLeaf) {
        return resources.containsAll(part.resources)
                && (irreversible || !part.irreversible)
                && (!ofLeaf || role().acts() || role() == part.role());
    }

    /** {@code text} is what the body was read from. */
    ActionBody of(State body, Yaml text, Action action) {
        Optional<String> drivesTo = Optional.of(
                        text.isList() && text.list().size() == 1 ? text.list().get(0) : text)
                .filter(step -> step.isMap()
                        && step.fields().stream()
                                .allMatch(field -> Set.of("navigate", "timeout")
                                        .contains(field.key().name())))
                .flatMap(step -> step.find("navigate"))
                .filter(place -> !place.isMap() && !place.isList() && !place.isEmpty())
                .flatMap(place -> action.parameters().stream()
                        .map(parameter -> parameter.name().substring(1))
                        .filter(name -> Names.fold(place.text()).equals("$" + name))
                        .findFirst());
        return new ActionBody(body, Set.copyOf(resources), irreversible, verify, drivesTo);
    }
}
