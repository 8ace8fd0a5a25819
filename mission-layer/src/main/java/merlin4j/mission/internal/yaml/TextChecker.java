package merlin4j.mission.internal.yaml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Effect;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;

/** Checks the texts of one body, in which {@code $name} stands for one of its parameters or for a value. Each method gives the text back. */
record TextChecker(Declarations declared, List<TypedName> parameters) {
    private static final Pattern ARITHMETIC =
            Pattern.compile("(?s)\\(\\s*([<>]=?\\s|[-+*/]\\s|=\\s(?:\\s*[-\\d(]|[^()]*\\s[-\\d(])).*");

    private List<Template.Use> references(Excerpt text) {
        Set<String> known = new HashSet<>(declared.values());
        parameters.forEach(parameter -> known.add(parameter.name().substring(1)));
        List<Template.Use> uses = new Template(text.text()).uses(known::contains);
        for (Template.Use use : uses) {
            if (!use.name().isEmpty() && !known.contains(use.name())) {
                throw text.at(use.start())
                        .unknown(
                                "parameter or value",
                                "$" + use.name(),
                                known.stream().map(name -> "$" + name).toList());
            }
        }
        return uses;
    }

    String text(Yaml value) {
        references(value.excerpt());
        return value.text();
    }

    /** A name that a step may set. */
    String settable(String name, Yaml place) {
        if (parameters.stream().anyMatch(parameter -> parameter.name().equals("?" + name))) {
            throw place.position()
                    .error(
                            "'" + name + "' is a parameter here, and cannot be set",
                            "To use its value, write $" + name + ".");
        }
        return name;
    }

    String condition(Yaml value) {
        parse(value, Fragments::condition);
        return value.text();
    }

    String pattern(Yaml value) {
        variables(value);
        return value.text();
    }

    /** The free variables of a pattern; none if it is known only when the step runs. */
    List<TypedName> variables(Yaml pattern) {
        Set<String> written =
                Query.variablesIn(pattern.text()).stream().map(TypedName::name).collect(Collectors.toSet());
        return parse(pattern, (fragments, text) -> Query.read(text, fragments.vocabulary()))
                .map(Query::variables)
                .orElse(List.of())
                .stream()
                .filter(variable -> written.contains(variable.name()))
                .toList();
    }

    String edit(Yaml value, boolean adds) {
        if (Edits.declaresObjects(value.text())) {
            String named = new Template(text(value)).fill(name -> false, name -> "_".repeat(name.length() + 1));
            for (TypedName object : Edits.objects(
                    new Fragments(declared.vocabulary()),
                    new Excerpt(named, value.excerpt().places()))) {
                Set<String> types = declared.vocabulary().types().names();
                if (!types.contains(object.type()) && !object.type().startsWith("_")) {
                    throw value.position().unknown("type", object.type(), types);
                }
            }
        } else if (parse(value, (fragments, text) -> Edits.pattern(fragments, text, adds))
                .filter(fact -> !(fact instanceof Effect.Add) && value.text().contains("?"))
                .isPresent()) {
            throw value.error("only a plain fact can be removed by a pattern");
        }
        return value.text();
    }

    /** With each {@code $name} as a variable, or as a number where one belongs, in the same place. Empty if the whole text is a value. */
    private <T> Optional<T> parse(Yaml value, BiFunction<Fragments, Excerpt, T> reader) {
        Excerpt text = value.excerpt();
        StringBuilder standIn = new StringBuilder(text.text());
        List<TypedName> variables = new ArrayList<>();
        for (Template.Use use : references(text)) {
            String variable = "?" + use.name();
            String word = isNumeric(text.text(), use.start()) ? "0" : variable;
            standIn.replace(
                    use.start(), use.end(), word + " ".repeat(Math.max(0, use.end() - use.start() - word.length())));
            variables.add(parameters.stream()
                    .filter(parameter -> parameter.name().equals(variable))
                    .findFirst()
                    .orElse(new TypedName(variable, List.of())));
        }
        return new Template(text.text()).isOneValue()
                ? Optional.empty()
                : Optional.of(reader.apply(
                        new Fragments(declared.vocabulary(), variables),
                        new Excerpt(standIn.toString(), text.places())));
    }

    /** Whether the list that holds this place compares or computes numbers. */
    private static boolean isNumeric(String text, int place) {
        int open = place;
        for (int depth = 0; open > 0 && depth >= 0; ) {
            open--;
            depth += text.charAt(open) == ')' ? 1 : text.charAt(open) == '(' ? -1 : 0;
        }
        return ARITHMETIC.matcher(text.substring(open)).matches();
    }
}
