package merlin4j.mission.internal.yaml;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Landmark;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;

/** Reads {@code states} into a state machine. The names of states ignore case, as all names do. */
final class MachineReader {
    private MachineReader() {}

    static State read(Yaml states, BodyReader reader) {
        List<Yaml.Field> fields = states.fields();
        if (fields.isEmpty()) {
            throw states.error("a machine needs at least one state");
        }
        Map<String, String> targets = new LinkedHashMap<>();
        Stream.of(State.SUCCEEDED, State.ABORTED, State.CANCELED).forEach(outcome -> targets.put(outcome, outcome));
        for (Yaml.Field field : fields) {
            if (targets.put(Names.fold(field.key().text()), field.key().text()) != null) {
                throw field.key().error("'" + field.key().text() + "' is an outcome, so it cannot name a state");
            }
        }
        StateMachine.Builder machine = StateMachine.named(reader.owner());
        Set<String> reached = new HashSet<>(List.of(fields.get(0).key().text()));
        for (Yaml.Field field : fields) {
            State state = field.value().isList()
                    ? reader.body(field.value())
                    : reader.stepOrStandIn(field.value(), StepKeys.OF_STATE);
            Landmark landmark =
                    new Landmark("state", field.key().text(), field.key().position());
            reader.context().landmarks().accept(landmark);
            machine.state(field.key().text(), landmark.mark(state));
            Optional<Yaml> next = field.value().isMap() ? field.value().find("next") : Optional.empty();
            BiConsumer<String, Yaml> route = (outcome, target) -> {
                String name = targets.get(Names.fold(target.text()));
                if (name == null) {
                    throw target.position().unknown("state or outcome", target.text(), targets.values());
                }
                reached.add(name);
                machine.on(outcome, name);
            };
            next.filter(target -> !target.isMap())
                    .ifPresent(target -> reader.diagnostics().check(() -> route.accept(State.SUCCEEDED, target)));
            for (Yaml.Field transition :
                    next.filter(Yaml::isMap).map(Yaml::fields).orElse(List.of())) {
                reader.diagnostics().check(() -> route.accept(outcome(transition.key(), state), transition.value()));
            }
        }
        fields.stream()
                .filter(field -> !reached.contains(field.key().text()))
                .forEach(field -> reader.diagnostics()
                        .warn(
                                field.key().position(),
                                "no transition leads to the state "
                                        + field.key().text(),
                                "A state without 'next' ends the machine."));
        try {
            return machine.build();
        } catch (IllegalArgumentException e) {
            throw states.error(String.valueOf(e.getMessage()));
        }
    }

    private static String outcome(Yaml key, State state) {
        Set<String> possible = ComposedState.outcomesOf(state);
        return possible.stream()
                .filter(outcome -> Names.fold(outcome).equals(Names.fold(key.text())))
                .findFirst()
                .orElseThrow(() -> key.position().unknown("outcome", key.text(), possible));
    }
}
