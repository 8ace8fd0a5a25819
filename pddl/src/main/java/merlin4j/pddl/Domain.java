package merlin4j.pddl;

import java.util.List;
import java.util.Optional;
import merlin4j.input.spi.Names;

/** What exists and what can be done, apart from any one situation. {@code types} leaves out the root, {@code object}. */
public record Domain(
        String name,
        List<String> requirements,
        List<TypedName> types,
        List<TypedName> constants,
        List<Signature> predicates,
        List<Signature> functions,
        List<Derivation> derivations,
        List<Action> actions) {
    public Domain {
        name = Names.fold(name);
        requirements = List.copyOf(requirements);
        types = List.copyOf(types);
        constants = List.copyOf(constants);
        predicates = List.copyOf(predicates);
        functions = List.copyOf(functions);
        derivations = List.copyOf(derivations);
        actions = List.copyOf(actions);
    }

    /** The action of this name, in any letter case. */
    public Optional<Action> action(String name) {
        String folded = Names.fold(name);
        return actions.stream().filter(action -> action.name().equals(folded)).findFirst();
    }

    /** The same domain with other actions. */
    public Domain withActions(List<Action> others) {
        return new Domain(name, requirements, types, constants, predicates, functions, derivations, others);
    }
}
