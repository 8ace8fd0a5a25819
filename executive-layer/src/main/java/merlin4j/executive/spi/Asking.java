package merlin4j.executive.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.internal.Resumable;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Skills;

/** The states that read the knowledge and the blackboard back. Those that hold others keep their choice in their {@link Checkpoint}. */
public final class Asking {
    private static final String INNER = "in";

    private Asking() {}

    private static Query query(String pattern, Context context) {
        return new Template(pattern).asPddl(context, (fragments, text) -> Query.read(text, fragments.vocabulary()));
    }

    private static List<Map<String, String>> answers(String pattern, Context context) {
        return query(pattern, context).answers(Snapshot.of(context.knowledge()));
    }

    /** An answer is the body's own, and what interrupts it may ask with the same variable. */
    private static State storing(boolean answer, Function<Context, Map<String, String>> values) {
        return ComposedState.quiet(ComposedState.of(
                Set.of(),
                context -> Skills.of(() -> values.apply(context).forEach((name, value) -> {
                    context.blackboard().put(new Key<>(name, String.class), value);
                    if (answer) {
                        BodyContext.of(context).scheduler().reliesOn(name);
                    }
                }))));
    }

    /** {@code prefix} goes before the name of each value. */
    public static State find(String pattern, String prefix) {
        return storing(
                true,
                context -> answers(pattern, context).stream()
                        .findFirst()
                        .orElseThrow(() -> new AbortException(
                                Cause.CONDITION_UNMET,
                                "nothing that is known matches "
                                        + new Template(pattern)
                                                .asFormula(context)
                                                .strip()))
                        .entrySet()
                        .stream()
                        .collect(Collectors.toMap(found -> prefix + found.getKey(), Map.Entry::getValue)));
    }

    public static State count(String pattern, String into) {
        return storing(
                true,
                context ->
                        Map.of(into, Integer.toString(answers(pattern, context).size())));
    }

    /** All are worked out before any is stored. */
    public static State set(Map<String, String> templates) {
        return storing(
                false,
                context -> templates.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, value -> filled(new Template(value.getValue()), context))));
    }

    /** What looks like PDDL may become a goal, and what has several words may be said. */
    private static String filled(Template text, Context context) {
        String written = text.text().strip();
        return written.startsWith("(")
                ? text.asFormula(context)
                : written.contains(" ") ? text.asSpoken(context) : text.asText(context);
    }

    /** The answers are those at its start, whatever the body changes. */
    public static State forEach(String pattern, State body) {
        return ComposedState.of(body.ports(), given -> {
            BodyContext context = BodyContext.of(given);
            List<Map<String, String>> answers = Orders.read(context.checkpoint().value())
                    .or(() -> Optional.of(new Template(pattern))
                            .filter(Template::isOneValue)
                            .flatMap(value -> Orders.read(value.asText(context))))
                    .orElseGet(() -> answers(pattern, context));
            context.checkpoint().set(Orders.write(answers));
            return Resumable.sequence(answers.size(), i -> knowing(answers.get(i), body), context.child(INNER));
        });
    }

    private static State knowing(Map<String, String> values, State body) {
        return ComposedState.of(body.ports(), given -> {
            Map<String, String> arguments = new HashMap<>(BodyContext.of(given).arguments());
            arguments.putAll(values);
            return ComposedState.entering(body, BodyContext.of(given).with(arguments));
        });
    }

    private static String caseOf(String text) {
        return Names.fold(text.strip()).replaceAll("\\s+", "_");
    }

    public static State choose(String value, Map<String, State> cases, Optional<State> otherwise) {
        Map<String, State> folded = cases.entrySet().stream()
                .collect(Collectors.toMap(one -> caseOf(one.getKey()), Map.Entry::getValue, (first, second) -> first));
        return ComposedState.of(
                ComposedState.portsOf(Stream.concat(cases.values().stream(), otherwise.stream())
                        .toList()),
                given -> {
                    BodyContext context = BodyContext.of(given);
                    String chosen = context.checkpoint().value().isEmpty()
                            ? caseOf(new Template(value).asText(context))
                            : context.checkpoint().value().substring(1);
                    State branch = Optional.ofNullable(folded.get(chosen))
                            .or(() -> otherwise)
                            .orElseThrow(() -> new AbortException(
                                    Cause.CONDITION_UNMET,
                                    "there is no case for '" + chosen + "'. "
                                            + Names.suggest(chosen, folded.keySet())));
                    context.checkpoint().set("=" + chosen);
                    return ComposedState.entering(branch, context.child(INNER));
                });
    }

    /** For as long as the text says, or until it holds if it is a condition. */
    public static State await(String text) {
        return ComposedState.of(Set.of(), context -> {
            String filled = new Template(text).asText(context).strip();
            return ComposedState.entering(
                    filled.startsWith("(")
                            ? States.until(text)
                            : States.sleep(Quantities.duration(filled)
                                    .orElseThrow(() -> new AbortException(
                                            Cause.CONDITION_UNMET,
                                            text.strip() + " is '" + filled + "', which is not a duration"))),
                    context);
        });
    }
}
