package merlin4j.pddl.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.pddl.spi.Requirements;

/** The frame that domains and problems share: {@code (define (kind name) sections...)}. */
record Definition(Form header, String name, List<Form> sections) {
    private static final Map<String, String> BEYOND = Map.of(
            ":constraints",
            "trajectory constraints",
            ":process",
            "processes",
            ":event",
            "events",
            ":task",
            "hierarchical tasks",
            ":method",
            "hierarchical tasks",
            ":htn",
            "hierarchical tasks");

    static Definition read(Source source, String kind, List<String> keywords, Diagnostics diagnostics) {
        String expected = "(define (" + kind + " NAME) ...)";
        Form define = FormScanner.single(source.whole(), expected);
        if (!define.head().equals("define") || define.tail().isEmpty()) {
            throw define.error("expected " + expected);
        }
        Form header = define.tail().get(0);
        if (!header.head().equals(kind)) {
            throw header.position()
                    .error("expected (" + kind + " NAME)", "Give the domain first and the problem second.");
        }
        List<Form> sections =
                diagnostics.each(define.items().subList(2, define.items().size()), section -> {
                    if (BEYOND.containsKey(section.head())) {
                        throw section.unsupported(BEYOND.get(section.head()));
                    }
                    if (section.word().startsWith(":")) {
                        throw section.position()
                                .error(
                                        "'" + section.word() + "' stands outside its section",
                                        "Look for a ')' too many before it.");
                    }
                    if (section.items().isEmpty() || !keywords.contains(section.head())) {
                        throw section.position().unknown("section", section.head(), keywords);
                    }
                    return section;
                });
        return new Definition(header, header.operands(1).get(0).word(), sections);
    }

    List<Form> all(String... keywords) {
        return sections.stream()
                .filter(section -> List.of(keywords).contains(section.head()))
                .toList();
    }

    List<Form> contents(String keyword) {
        return all(keyword).stream().flatMap(section -> section.tail().stream()).toList();
    }

    Optional<Form> atMostOne(String keyword) {
        List<Form> found = all(keyword);
        if (found.size() > 1) {
            throw found.get(1).error("'" + keyword + "' is given twice");
        }
        return found.stream().findFirst();
    }

    List<String> requirements(Diagnostics diagnostics) {
        for (Form requirement : contents(":requirements")) {
            if (!Requirements.SUPPORTED.contains(requirement.word())) {
                diagnostics.warn(
                        requirement.position(),
                        "the requirement '" + requirement.word() + "' is not supported, so it has no effect",
                        Names.suggest(requirement.word(), Requirements.SUPPORTED));
            }
        }
        return contents(":requirements").stream()
                .filter(form -> !form.isList())
                .map(Form::word)
                .distinct()
                .toList();
    }

    void warnOfMissingRequirements(List<?> parts, List<String> declared, Diagnostics diagnostics) {
        List<String> missing = Requirements.missing(parts, declared);
        if (!missing.isEmpty()) {
            diagnostics.warn(
                    all(":requirements").stream().findFirst().orElse(header).position(),
                    "used but not declared: " + String.join(" ", missing),
                    "Add to (:requirements ...) for the sake of other planners.");
        }
    }
}
