package merlin4j.mission.internal.yaml;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.internal.OutlinedBody;
import merlin4j.pddl.spi.Fragments;
import merlin4j.reactive.AbortException;

/** Reads from a duty's text what it will do, so that its way can be foreseen. Every branch counts once, and trees and classes not at all. */
final class Outlines {
    private static final int MOST_ROUNDS = 20;

    private Outlines() {}

    static State read(Yaml body, BodyReader reader) {
        return new OutlinedBody(
                reader.body(body), context -> intents(body, context).toList());
    }

    private static Stream<Intent> intents(Yaml body, Context context) {
        if (!body.isMap()) {
            return body.isList() ? body.list().stream().flatMap(step -> intents(step, context)) : Stream.empty();
        }
        int rounds = body.find("repeat")
                .map(times -> (int)
                        Math.min(MOST_ROUNDS, Quantities.number(times.text()).orElse(1)))
                .orElse(1);
        return IntStream.range(0, rounds)
                .boxed()
                .flatMap(round -> body.fields().stream())
                .flatMap(field -> {
                    try {
                        return intents(field.key().name(), field.value(), context).toList().stream();
                    } catch (AbortException notKnownYet) {
                        return Stream.empty();
                    }
                });
    }

    private static Stream<Intent> intents(String verb, Yaml value, Context context) {
        return switch (verb) {
            case "achieve" ->
                Stream.of(new Intent.Achieves(new Template(value.text()).asPddl(context, Fragments::condition)));
            case "navigate", "dock" -> Stream.of(new Intent.Goes(new Template(value.text()).asText(context)));
            case "add", "remove" ->
                Stream.of(new Intent.Changes(
                        Edits.of(value.oneOrMore().stream().map(Yaml::text).toList(), verb.equals("add"), context)));
            case "wait" -> Quantities.duration(value.text()).<Intent>map(Intent.Waits::new).stream();
            case "do", "parallel" -> intents(value, context);
            case "states" -> value.fields().stream().flatMap(state -> intents(state.value(), context));
            default -> Stream.empty();
        };
    }
}
