package merlin4j.mission.internal.yaml;

import static merlin4j.executive.spi.TreePort.Type.TEXT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.Asking;
import merlin4j.executive.spi.LeafKind;
import merlin4j.executive.spi.TreePort;
import merlin4j.executive.spi.Trees;
import merlin4j.input.spi.Yaml;

/** Our steps, as the leaves that every tree of a mission may use. */
final class StepLeaves {
    private static final String INTO = "into";

    private final Map<String, LeafKind> leaves = new LinkedHashMap<>();
    private final Supplier<BodyReader> reader;

    private StepLeaves(Supplier<BodyReader> reader) {
        this.reader = reader;
    }

    static Map<String, LeafKind> of(Supplier<BodyReader> reader) {
        StepLeaves steps = new StepLeaves(reader);
        steps.addAll();
        return steps.leaves;
    }

    private void addAll() {
        TreePort into = TreePort.output(INTO, true);
        add("Achieve", Conduct.ACTS, "goal", BodyReader::achieve);
        add("Navigate", Conduct.ACTS, "to", (body, place) -> States.navigate(body.waypoint(place)));
        add("Say", Conduct.ACTS, "text", (body, text) -> States.say(body.text(text)));
        add(
                "Listen",
                Conduct.ACTS,
                "grammar",
                (body, grammar) -> States.listen(body.grammar(grammar), new Key<>(INTO, String.class)),
                TreePort.output(INTO, false));
        // Nav2's trees give their Wait two outputs, which ours never sets.
        add(
                "Wait",
                Conduct.SLEEPS,
                "duration",
                BodyReader::waiting,
                TreePort.output("error_code_id", false),
                TreePort.output("error_msg", false));
        add(
                "WaitUntil",
                Conduct.AWAITS,
                "until",
                (body, until) -> States.until(body.texts().condition(until)));
        add(
                "Add",
                Conduct.NOTES,
                "fact",
                (body, fact) -> States.add(body.texts().edit(fact, true)));
        add(
                "Remove",
                Conduct.NOTES,
                "fact",
                (body, fact) -> States.remove(body.texts().edit(fact, false)));
        add(
                "Require",
                Conduct.ASKS,
                "condition",
                (body, test) -> States.require(body.texts().condition(test)));
        add(
                "Find",
                Conduct.ASKS,
                LeafKind.PATTERN,
                (body, pattern) -> Asking.find(body.texts().pattern(pattern), LeafKind.OUTPUT));
        add(
                "Count",
                Conduct.NOTES,
                LeafKind.PATTERN,
                (body, pattern) -> Asking.count(body.texts().pattern(pattern), INTO),
                into);
        add("Set", Conduct.NOTES, "value", (body, text) -> Asking.set(Map.of(INTO, body.text(text))), into);
    }

    private void add(
            String name, Conduct conduct, String port, BiFunction<BodyReader, Yaml, State> make, TreePort... outputs) {
        List<TreePort> ports = Stream.concat(Stream.of(TreePort.required(port, TEXT)), Stream.of(outputs))
                .toList();
        leaves.put(name, new LeafKind(LeafKind.Origin.STEP, Conduct.roleOf(List.of(conduct)), ports, given -> {
            BodyReader body = reader.get();
            body.traits().conduct.add(conduct);
            return make.apply(body, template(Objects.requireNonNull(given.get(port))));
        }));
    }

    private static Yaml template(Yaml port) {
        String text = Trees.asTemplate(port.text());
        return text.equals(port.text())
                ? port
                : Yaml.scalar(text, port.position(), port.text().length());
    }
}
