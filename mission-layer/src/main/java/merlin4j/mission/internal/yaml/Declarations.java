package merlin4j.mission.internal.yaml;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.Orders;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.ReaderContext;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/**
 * What the steps of a file bring about, wherever they stand, so that any other step may name it.
 *
 * @param values the names that something puts on the blackboard
 * @param vocabulary with the objects that steps add
 */
record Declarations(Set<String> values, Vocabulary vocabulary) {
    /** What is wrong with a step is left to its own reader. */
    static Declarations of(Yaml root, Vocabulary given, Set<String> blackboard, ReaderContext context) {
        Declarations found = new Declarations(
                new HashSet<>(blackboard),
                new Vocabulary(
                        given.types(),
                        new LinkedHashMap<>(given.objects()),
                        given.predicates(),
                        given.functions(),
                        given.derived()));
        found.scan(root, context, new Diagnostics(warning -> {}));
        return found;
    }

    private void scan(Yaml value, ReaderContext context, Diagnostics unheard) {
        if (value.isList()) {
            value.list().forEach(item -> scan(item, context, unheard));
        } else if (value.isMap()) {
            unheard.attempt(value::fields).orElse(List.of()).forEach(field -> {
                unheard.check(() -> note(Names.fold(field.key().text()), field.value(), context));
                scan(field.value(), context, unheard);
            });
        }
    }

    private void note(String key, Yaml value, ReaderContext context) {
        switch (key) {
            case "into", "set" ->
                (value.isMap() ? value.fields().stream().map(Yaml.Field::key).toList() : value.oneOrMore())
                        .forEach(name -> values.add(name.name()));
            case "find" ->
                Query.variablesIn(value.text())
                        .forEach(variable -> values.add(variable.name().substring(1)));
            case "listen" ->
                addSlots(context.grammars().apply((value.isMap() ? value.get("grammar") : value).file(), vocabulary));
            case "add" ->
                value.oneOrMore().stream()
                        .map(Yaml::text)
                        .filter(Edits::declaresObjects)
                        .forEach(text -> Edits.objects(
                                        new Fragments(vocabulary),
                                        new Source("objects", text.replaceAll("[^\\s()]*\\$[^\\s()]*", "_")).whole())
                                .forEach(object -> vocabulary.objects().putIfAbsent(object.name(), object)));
            default -> {}
        }
    }

    void addSlots(Set<String> tags) {
        tags.stream()
                .flatMap(tag -> Orders.slotOf(tag).stream())
                .forEach(slot -> values.addAll(List.of(slot, Orders.ALL)));
    }
}
