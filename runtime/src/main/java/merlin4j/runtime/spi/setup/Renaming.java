package merlin4j.runtime.spi.setup;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlDocument;
import merlin4j.input.spi.YamlText;

/** Gives waypoints new names wherever a mission file names them, and leaves what the robot says as it is. */
final class Renaming {
    /** The keys whose values are names of objects. */
    private static final Set<String> NAMING = Set.of(
            "navigate",
            "relocate",
            "dock",
            "start",
            "chargers",
            "edges",
            "between",
            "block",
            "unblock",
            "walks",
            "places",
            "objects");

    private static final Set<String> SPOKEN = Set.of("say", "said", "not_said", "replies");

    /** Any word of a formula but the first of a list. */
    private static final Pattern ARGUMENT = Pattern.compile("(?<=\\s)[^\\s()]++(?=[\\s)])");

    private final Map<String, String> names;
    private final Map<Yaml, UnaryOperator<String>> changes = new HashMap<>();

    private Renaming(Map<String, String> names) {
        this.names = names;
    }

    /** {@code key} is what the whole document stands under in the mission. */
    static void apply(Map<String, String> names, YamlDocument document, String key) {
        Renaming renaming = new Renaming(names);
        renaming.visit(document.root(), key);
        document.rewrite(renaming.changes);
    }

    private void visit(Yaml value, String key) {
        if (value.isMap()) {
            for (Yaml.Field field : value.fields()) {
                if (key.equals("waypoints")) {
                    rename(field.key());
                }
                visit(
                        field.value(),
                        key.equals("objects") ? key : Names.fold(field.key().text()));
            }
        } else if (value.isList()) {
            value.list().forEach(item -> visit(item, key));
        } else if (value.text().stripLeading().startsWith("(") && !SPOKEN.contains(key)) {
            changes.put(
                    value,
                    formula -> ARGUMENT.matcher(formula)
                            .replaceAll(word -> Matcher.quoteReplacement(
                                    names.getOrDefault(Names.fold(word.group()), word.group()))));
        } else if (NAMING.contains(key)) {
            rename(value);
        }
    }

    private void rename(Yaml name) {
        String next = names.get(Names.fold(name.text()));
        if (next != null) {
            changes.put(name, old -> YamlText.scalar(next));
        }
    }
}
