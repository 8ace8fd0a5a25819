package merlin4j.input.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A value for one key of a YAML document, in place of the document's. The key is a path such as
 * {@code execution.attempts}; in a list it gives the item's number, from 0, or its {@code name}.
 */
public record Assignment(Yaml key, Yaml value) {
    /** Reads {@code KEY=VALUE}, as it was given to this option. */
    public static Assignment parse(String option, String text) {
        int equals = text.indexOf('=');
        if (equals <= 0) {
            throw new UsageException(option + " takes KEY=VALUE, such as execution.attempts=5, and not '" + text + "'");
        }
        String key = text.substring(0, equals).strip();
        String value = text.substring(equals + 1);
        return new Assignment(
                Yaml.scalar(key, new Source(option, text).at(0), equals),
                Yaml.parse(new Source(option + " " + key, value.isBlank() ? "~" : value)));
    }

    /** Files that the value names are found as if it stood in the document. */
    public Yaml applyTo(Yaml document) {
        List<String> path = Arrays.stream(
                        key.text().replaceAll("\\[([^]]*)]", ".$1").split("\\.", -1))
                .map(String::strip)
                .toList();
        if (path.contains("")) {
            throw key.position().error("a part of this key is empty", "Write a key as in execution.attempts.");
        }
        return set(document, path, value.beside(document));
    }

    private Yaml set(Yaml within, List<String> path, Yaml given) {
        if (path.isEmpty()) {
            return given;
        }
        String part = path.get(0);
        List<String> rest = path.subList(1, path.size());
        if (within.isList()) {
            int index = indexOf(part, within.list());
            return within.withItem(index, set(within.list().get(index), rest, given));
        } else if (!within.isMap() && !within.isEmpty()) {
            throw key.error("'" + part + "' cannot be set inside the single value '" + within.text() + "'");
        }
        Optional<Yaml> old = within.find(Names.fold(part));
        if (old.isEmpty() && within.isMap() && part.equals("0")) {
            return set(within, rest, given);
        }
        Yaml name = Yaml.scalar(part, key.position(), key.text().length());
        return within.with(name, set(old.orElseGet(() -> name.withFields(List.of())), rest, given));
    }

    private int indexOf(String part, List<Yaml> items) {
        return IntStream.range(0, items.size())
                .filter(i -> part.equals(Integer.toString(i)) || isNamed(items.get(i), part))
                .findFirst()
                .orElseThrow(() -> key.position()
                        .error(
                                "the list has no item '" + part + "'",
                                "It has " + items.size() + ". Give an item's name, or its number from 0."));
    }

    private static boolean isNamed(Yaml item, String name) {
        return item.isMap()
                && item.find("name")
                        .filter(own -> !own.isMap() && !own.isList())
                        .filter(own -> Names.fold(own.text()).equals(Names.fold(name)))
                        .isPresent();
    }

    @Override
    public String toString() {
        return key.text() + "=" + YamlText.of(value);
    }
}
