package merlin4j.pddl.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Excerpt;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.pddl.Derivation;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Metric;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/** Reads one piece of PDDL on its own, for {@link Fragments}. */
public record FragmentParser(Vocabulary vocabulary, List<TypedName> freeVariables) {
    public Condition condition(Excerpt text) {
        return read(text, "a condition such as (robot_at hall)", (form, parser) -> parser.condition(form));
    }

    public Effect fact(Excerpt text) {
        return read(text, "a fact such as (robot_at hall)", (form, parser) -> parser.initial(form));
    }

    public Action action(Excerpt text) {
        return read(text, "(:action ...)", ActionParser::parse);
    }

    public Derivation derivation(Excerpt text) {
        return read(text, "(:derived ...)", DomainParser::derivation);
    }

    public Metric metric(Excerpt text) {
        return read(text, "(:metric ...)", (form, parser) -> parser.metric(form));
    }

    public Fragments.Section section(Excerpt text) {
        return read(
                text,
                "a fact, or a section such as (:objects ana - person)",
                (form, parser) -> new Fragments.Section(
                        form.head(),
                        switch (form.head()) {
                            case ":types", ":objects", ":constants" ->
                                TypedLists.read(form.tail()).stream()
                                        .map(one -> new TypedName(one.name().name(), one.typeNames()))
                                        .toList();
                            case ":predicates", ":functions" ->
                                form.tail().stream()
                                        .map(one -> DomainParser.signature(one, vocabulary.types(), false))
                                        .toList();
                            case ":action", ":durative-action" -> List.of(ActionParser.parse(form, parser));
                            case ":derived" -> List.of(DomainParser.derivation(form, parser));
                            case ":goal" ->
                                List.of(parser.condition(form.operands(1).get(0)));
                            case ":metric" -> List.of(parser.metric(form));
                            case ":note" ->
                                form.operands(2).stream().map(Form::name).toList();
                            default -> List.of(parser.initial(form));
                        }));
    }

    private <T> T read(Excerpt text, String expected, BiFunction<Form, FormulaParser, T> reader) {
        Diagnostics diagnostics = new Diagnostics(warning -> {});
        FormulaParser parser = new FormulaParser(vocabulary, Map.of(), null, diagnostics).with(freeVariables);
        Optional<T> result = diagnostics.attempt(() -> reader.apply(FormScanner.single(text, expected), parser));
        diagnostics.throwIfAny();
        return result.orElseThrow();
    }
}
