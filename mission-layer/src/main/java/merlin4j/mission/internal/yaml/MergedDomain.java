package merlin4j.mission.internal.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.Action;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;

/** Joins several domain files, each whole by itself, into one that has the name of the first. They may repeat what they agree on. */
final class MergedDomain {
    private record Part(Yaml file, Domain domain) {}

    private record Declared<T>(Part part, T item) {}

    private final List<Part> parts;
    private final Diagnostics diagnostics;

    private MergedDomain(List<Part> parts, Diagnostics diagnostics) {
        this.parts = parts;
        this.diagnostics = diagnostics;
    }

    /** Throws an {@link InputException} that names both places of each clash. */
    static Domain read(Yaml files, PddlReader reader) {
        List<Yaml> named = files.isList() ? files.list() : List.of(files);
        if (named.isEmpty()) {
            throw files.error("name at least one domain file");
        }
        Diagnostics diagnostics = new Diagnostics(warning -> {});
        List<Part> parts = diagnostics.each(named, file -> new Part(file, reader.readDomain(file.file())));
        diagnostics.throwIfAny();
        if (parts.size() == 1) {
            return parts.get(0).domain();
        }
        Domain merged = new MergedDomain(parts, diagnostics).merge();
        diagnostics.throwIfAny();
        try {
            // Files that agree on every name may still not fit, as when one's action changes what another derives.
            new PddlReader().parseDomain(PddlWriter.write(merged));
        } catch (InputException e) {
            throw files.error("these domains do not fit together: "
                    + e.diagnostics().get(0).message());
        }
        return merged;
    }

    private Domain merge() {
        Function<Signature, Object> types = signature ->
                signature.parameters().stream().map(TypedName::types).toList();
        return new Domain(
                parts.get(0).domain().name(),
                all(Domain::requirements),
                joined("type", Domain::types, TypedName::name, type -> type),
                joined("constant", Domain::constants, TypedName::name, constant -> constant),
                joined("predicate", Domain::predicates, Signature::name, types),
                joined("function", Domain::functions, Signature::name, types),
                all(Domain::derivations),
                joined("action", Domain::actions, Action::name, action -> action));
    }

    private <T> List<T> all(Function<Domain, List<T>> items) {
        return parts.stream()
                .flatMap(part -> items.apply(part.domain()).stream())
                .distinct()
                .toList();
    }

    /** Two of one name agree if their {@code meaning} is the same. */
    private <T> List<T> joined(
            String kind, Function<Domain, List<T>> items, Function<T, String> name, Function<T, Object> meaning) {
        Map<String, Declared<T>> first = new LinkedHashMap<>();
        List<T> joined = new ArrayList<>();
        for (Part part : parts) {
            for (T item : items.apply(part.domain())) {
                String own = name.apply(item);
                Declared<T> earlier = first.putIfAbsent(own, new Declared<>(part, item));
                if (earlier == null || earlier.part().equals(part)) {
                    joined.add(item);
                } else if (!meaning.apply(earlier.item()).equals(meaning.apply(item))) {
                    diagnostics.add(place(part, kind, own)
                            .error(
                                    "the " + kind + " '" + own + "' differs from that at "
                                            + place(earlier.part(), kind, own).label(),
                                    "Make them alike, or rename one."));
                }
            }
        }
        return joined;
    }

    /** A domain does not remember its places, so the name is looked for after the keyword that declares its kind. */
    private static Position place(Part part, String kind, String name) {
        Source source = Source.read(part.file().file());
        String text = Pattern.compile(";.*")
                .matcher(Names.fold(source.text()))
                .replaceAll(comment -> " ".repeat(comment.group().length()));
        String keyword = kind.equals("action") ? "action\\s+" : ":" + kind + "s\\b.*?[\\s(]";
        Matcher found = Pattern.compile(keyword + "(" + Pattern.quote(name) + ")(?=[\\s()])", Pattern.DOTALL)
                .matcher(text);
        return source.at(found.find() ? found.start(1) : 0);
    }
}
