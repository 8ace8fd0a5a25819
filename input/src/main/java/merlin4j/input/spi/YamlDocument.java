package merlin4j.input.spi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Changes a YAML file in place, and leaves the rest of it as its author wrote it. A comment among what is taken out moves to a
 * line of its own. Each change takes values of the present {@link #root}, and makes them stale. A new value is a text, a
 * number, a list or a map.
 */
public final class YamlDocument {
    private static final String INDENT = "  ";

    private Source source;
    private Yaml root;

    public YamlDocument(Source source) {
        this.source = source;
        root = Yaml.parse(source);
    }

    public Yaml root() {
        return root;
    }

    public Source source() {
        return source;
    }

    /** Gives the key this value, whether or not the map has it. The map has at least one key, or is in braces. */
    public void put(Yaml map, String key, Object value) {
        Optional<Yaml> old = map.find(key);
        if (old.isEmpty()) {
            add(map, map.isBlock() ? block(key, value, indentOf(map)) : YamlText.scalar(key) + ": " + flow(value));
        } else if (old.get().isBlock() || (map.isBlock() && needsLines(value))) {
            Yaml name = parts(map).get(indexOf(map, key)).key();
            splice(start(name), end(old.get()), block(name.text(), value, indentOf(map)));
        } else if (old.get().end() == start(old.get())) {
            splice(start(old.get()), start(old.get()), " " + flow(value));
        } else {
            splice(start(old.get()), end(old.get()), flow(value));
        }
    }

    public void append(Yaml list, Object item) {
        add(list, (list.isBlock() ? "- " : "") + flow(item));
    }

    public void remove(Yaml map, String key) {
        if (map.find(key).isPresent()) {
            remove(map, indexOf(map, key));
        }
    }

    /** Takes out the key or the item of this number. */
    public void remove(Yaml collection, int index) {
        List<Yaml.Field> parts = parts(collection);
        int start = start(parts.get(index).key());
        int end = end(parts.get(index).value());
        if (collection.isBlock()) {
            int dash = collection.isList() ? source.text().lastIndexOf('-', start - 1) : start;
            splice(lineStart(dash), Math.min(source.text().length(), lineEnd(end) + 1), "");
        } else if (index > 0) {
            splice(end(parts.get(index - 1).value()), end, "");
        } else {
            splice(start, parts.size() > 1 ? start(parts.get(1).key()) : collection.end() - 1, "");
        }
    }

    /** Rewrites single values, all at once. Each function gets the text as it is written, with any quotes. */
    public void rewrite(Map<Yaml, UnaryOperator<String>> values) {
        StringBuilder text = new StringBuilder(source.text());
        // An alias leads to the place of its anchor, which must be rewritten only once.
        Map<Integer, Yaml> fromTheEnd = new TreeMap<>(Comparator.reverseOrder());
        values.keySet().forEach(value -> fromTheEnd.put(start(value), value));
        fromTheEnd.forEach((start, value) -> text.replace(
                start,
                value.end(),
                Objects.requireNonNull(values.get(value)).apply(text.substring(start, value.end()))));
        become(text.toString());
    }

    private void add(Yaml collection, String text) {
        List<Yaml.Field> parts = parts(collection);
        if (collection.isBlock()) {
            int end = lineEnd(end(collection));
            splice(end, end, "\n" + indentOf(collection) + text);
        } else {
            int end = parts.isEmpty()
                    ? collection.end() - 1
                    : end(parts.get(parts.size() - 1).value());
            splice(end, end, (parts.isEmpty() ? "" : ", ") + text);
        }
    }

    /** An item of a list stands as its own key. */
    private static List<Yaml.Field> parts(Yaml collection) {
        return collection.isMap()
                ? collection.fields()
                : collection.list().stream()
                        .map(item -> new Yaml.Field(item, item))
                        .toList();
    }

    private static int indexOf(Yaml map, String key) {
        return map.fields().stream()
                .map(field -> Names.fold(field.key().text()))
                .toList()
                .indexOf(key);
    }

    private static int start(Yaml value) {
        return value.position().offset();
    }

    /** Just after its last word or bracket. */
    private int end(Yaml value) {
        int end = value.isBlock()
                ? parts(value).stream()
                        .mapToInt(part -> Math.max(end(part.key()), end(part.value())))
                        .max()
                        .orElseThrow()
                : value.end();
        while (end > start(value) && source.text().charAt(end - 1) == '\n') {
            end--;
        }
        return end;
    }

    private int lineStart(int offset) {
        return source.text().lastIndexOf('\n', offset - 1) + 1;
    }

    private int lineEnd(int offset) {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }

    private String indentOf(Yaml block) {
        int first = start(parts(block).get(0).key());
        first = block.isList() ? source.text().lastIndexOf('-', first - 1) : first;
        return " ".repeat(first - lineStart(first));
    }

    private void splice(int from, int to, String replacement) {
        String text = source.text();
        int line = lineStart(from);
        String indent = text.substring(line, lineEnd(from)).replaceFirst("\\S.*", "");
        String comments = commentsIn(from, to).stream()
                .map(comment -> indent + comment + "\n")
                .collect(Collectors.joining());
        become(text.substring(0, line) + comments + text.substring(line, from) + replacement + text.substring(to));
    }

    private List<String> commentsIn(int from, int to) {
        BitSet quoted = new BitSet();
        markScalars(root, quoted);
        List<String> comments = new ArrayList<>();
        int at = source.text().indexOf('#', from);
        while (at >= 0 && at < to) {
            int end = quoted.get(at) ? at + 1 : lineEnd(at);
            if (!quoted.get(at)) {
                comments.add(source.text().substring(at, end));
            }
            at = source.text().indexOf('#', end);
        }
        return comments;
    }

    private static void markScalars(Yaml value, BitSet characters) {
        if (value.isMap()) {
            value.fields()
                    .forEach(field ->
                            List.of(field.key(), field.value()).forEach(part -> markScalars(part, characters)));
        } else if (value.isList()) {
            value.list().forEach(item -> markScalars(item, characters));
        } else {
            characters.set(start(value), value.end());
        }
    }

    private void become(String text) {
        source = new Source(source.name(), text);
        root = Yaml.parse(source);
    }

    /** A map of maps gets a line for each. */
    private static boolean needsLines(Object value) {
        return value instanceof Map<?, ?> map && map.values().stream().anyMatch(Map.class::isInstance);
    }

    private static String block(String key, Object value, String indent) {
        if (value instanceof Map<?, ?> map && needsLines(value)) {
            return YamlText.scalar(key) + ":"
                    + map.entrySet().stream()
                            .map(one -> "\n" + indent + INDENT
                                    + block(one.getKey().toString(), one.getValue(), indent + INDENT))
                            .collect(Collectors.joining());
        }
        return YamlText.scalar(key) + ": " + flow(value);
    }

    private static String flow(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(one -> flow(one.getKey()) + ": " + flow(one.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(YamlDocument::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double number ? Quantities.format(number) : YamlText.scalar(value.toString());
    }
}
