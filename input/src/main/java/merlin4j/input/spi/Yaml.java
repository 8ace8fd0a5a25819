package merlin4j.input.spi;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.internal.YamlComposer;
import merlin4j.input.internal.YamlPlaces;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A YAML value and its place. Scalars stay text until a reader asks for a type, so {@code no} and {@code 1} can be
 * names and {@code "1.5"} a number. Every accessor throws an {@link InputException} that points at the value.
 */
public final class Yaml {
    private static final String MERGE = "<<";
    private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");

    private final YamlPlaces places;
    private final Node node;

    /** The name of the file that paths are relative to. */
    private final String home;

    /** Where a map or a list has been changed, what it holds in place of the node's. */
    private final @Nullable List<Field> ownFields;

    private final @Nullable List<Yaml> ownItems;

    private Yaml(
            YamlPlaces places, Node node, String home, @Nullable List<Field> ownFields, @Nullable List<Yaml> ownItems) {
        this.places = places;
        this.node = node;
        this.home = home;
        this.ownFields = ownFields;
        this.ownItems = ownItems;
    }

    private Yaml(YamlPlaces places, Node node) {
        this(places, node, places.source.name(), null, null);
    }

    private Yaml child(Node inner) {
        return new Yaml(places, inner, home, null, null);
    }

    /** This value, with the paths in it relative to the other's file. */
    public Yaml beside(Yaml other) {
        return new Yaml(places, node, other.home, ownFields, ownItems);
    }

    /** A map of these fields, at this place. */
    public Yaml withFields(List<Field> fields) {
        return new Yaml(places, node, home, List.copyOf(fields), null);
    }

    /** This map, with the value in place of the one that it has for the key, or else added. */
    public Yaml with(Yaml key, Yaml value) {
        Map<String, Field> fields = new LinkedHashMap<>();
        fields().forEach(field -> fields.put(Names.fold(field.key().text()), field));
        fields.merge(Names.fold(key.text()), new Field(key, value), (old, given) -> new Field(old.key(), value));
        return withFields(List.copyOf(fields.values()));
    }

    Yaml withItem(int index, Yaml item) {
        List<Yaml> items = new ArrayList<>(list());
        items.set(index, item);
        return new Yaml(places, node, home, null, List.copyOf(items));
    }

    public static Yaml read(Path file) {
        return parse(Source.read(file));
    }

    public static Yaml parse(Source source) {
        YamlPlaces places = YamlPlaces.of(source);
        return new Yaml(places, YamlComposer.compose(places));
    }

    /** A single value that stands in a file of another kind, so that the same readers can check it. */
    public static Yaml scalar(String text, Position place, int length) {
        Function<Integer, Optional<Mark>> mark = offset -> Optional.of(new Mark("", offset, 0, 0, new int[0], 0));
        return new Yaml(
                YamlPlaces.byChar(place.source()),
                new ScalarNode(
                        Tag.STR,
                        true,
                        text,
                        ScalarStyle.DOUBLE_QUOTED,
                        mark.apply(place.offset()),
                        mark.apply(place.offset() + length)));
    }

    public Position position() {
        return places.at(node.getStartMark());
    }

    /** Where the parser ended it, which for a block is only at what follows. */
    int end() {
        return places.at(node.getEndMark()).offset();
    }

    /** Whether it is a map or a list that is laid out by indentation. */
    boolean isBlock() {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() != FlowStyle.FLOW;
    }

    public InputException error(String message) {
        return position().error(message);
    }

    public boolean isMap() {
        return ownFields != null || node instanceof MappingNode;
    }

    public boolean isList() {
        return ownFields == null && node instanceof SequenceNode;
    }

    /** Whether nothing follows the key. */
    public boolean isEmpty() {
        return !isMap() && node instanceof ScalarNode scalar && scalar.isPlain() && NOTHING.contains(scalar.getValue());
    }

    public String text() {
        if (!isMap() && node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw position()
                .error(
                        "expected a single value, found a " + (isMap() ? "map" : "list"),
                        "Put text in quotes if it holds ': ' or starts with a bracket or brace.");
    }

    /** The text, with each of its characters traced to the file through any quoting and folding. */
    public Excerpt excerpt() {
        String text = text();
        return new Excerpt(text, index -> {
            int end = places.at(node.getEndMark()).offset();
            int offset = position().offset();
            for (int i = 0; i <= index && i < text.length(); i++) {
                int found = text.charAt(i) > ' ' ? places.source.text().indexOf(text.charAt(i), offset) : -1;
                if (found >= 0 && found < end) {
                    offset = i == index ? found : found + 1;
                }
            }
            return places.source.at(offset);
        });
    }

    /** A PDDL name, in lower case. */
    public String name() {
        String name = Names.fold(text().strip());
        if (!Names.isName(name)) {
            throw position().error("'" + text() + "' is not a name", "A name has letters, digits, '_' and '-'.");
        }
        return name;
    }

    public double number() {
        return Quantities.number(text().strip())
                .orElseThrow(() -> position()
                        .error(
                                "expected a number, found '" + text() + "'",
                                text().contains(",") ? "Write decimals with a point, as in 1.5." : ""));
    }

    public double positiveNumber() {
        if (number() <= 0) {
            throw error("expected a number above 0, found " + text());
        }
        return number();
    }

    public double numberBetween(double least, double most) {
        if (number() < least || number() > most) {
            throw error("expected a number from " + Quantities.format(least) + " to " + Quantities.format(most)
                    + ", found " + text());
        }
        return number();
    }

    public int count() {
        double number = numberBetween(0, Integer.MAX_VALUE);
        if (number != Math.rint(number)) {
            throw error("expected a whole number, found " + text());
        }
        return (int) number;
    }

    public boolean flag() {
        return switch (Names.fold(text().strip())) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> throw error("expected true or false, found '" + text() + "'");
        };
    }

    public Duration duration() {
        return Quantities.duration(text())
                .orElseThrow(() -> position()
                        .error(
                                "'" + text() + "' is not a duration",
                                "Write 500ms, 10s, 2m, 1h30m, 7d or a number of seconds."));
    }

    /** Relative to the file that holds this value. Throws an {@link InvalidPathException} for a name that no file can have. */
    public Path path() {
        return Path.of(home).resolveSibling(text());
    }

    /** An existing file, named relative to the file that holds this value. */
    public Path file() {
        try {
            Path file = path();
            if (!Files.isRegularFile(file)) {
                throw position().error("no such file: " + file, "Paths are relative to the file that names them.");
            }
            return file;
        } catch (InvalidPathException e) {
            throw error("this is not a valid path: " + e.getReason());
        }
    }

    public List<Yaml> list() {
        if (ownItems != null) {
            return ownItems;
        }
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream().map(this::child).toList();
        }
        if (isEmpty()) {
            return List.of();
        }
        throw error("expected a list");
    }

    /** The items of a list, or the value itself as the only item. */
    public List<Yaml> oneOrMore() {
        return isList() || isEmpty() ? list() : List.of(this);
    }

    /** A key and its value. */
    public record Field(Yaml key, Yaml value) {}

    public List<Field> fields() {
        if (ownFields != null) {
            return ownFields;
        }
        if (isEmpty()) {
            return List.of();
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error("expected a map of 'key: value' pairs");
        }
        Map<String, Field> fields = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Field field = new Field(child(tuple.getKeyNode()), child(tuple.getValueNode()));
            String key = Names.fold(field.key().text());
            if (!written.add(key)) {
                throw field.key().error("duplicate key '" + field.key().text() + "'");
            } else if (key.equals(MERGE) && ((ScalarNode) tuple.getKeyNode()).isPlain()) {
                field.value().oneOrMore().forEach(other -> other.mergeInto(fields));
            } else {
                fields.put(key, field);
            }
        }
        return List.copyOf(fields.values());
    }

    /** Not left to the library, which puts merged keys last: a machine starts at its first state. */
    private void mergeInto(Map<String, Field> fields) {
        if (!isMap()) {
            throw position().error("'<<' merges a map", "Name one by its anchor, as in '<<: *defaults'.");
        }
        for (Field field : fields()) {
            fields.putIfAbsent(Names.fold(field.key().text()), field);
        }
    }

    public Optional<Yaml> find(String key) {
        return fields().stream()
                .filter(field -> Names.fold(field.key().text()).equals(key))
                .map(Field::value)
                .findFirst();
    }

    public Yaml get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing"));
    }

    /** The items under {@code key}; none if it is absent. */
    public List<Yaml> items(String key) {
        return find(key).map(Yaml::oneOrMore).orElse(List.of());
    }

    /** Refuses every key that the section does not declare. */
    public Yaml allow(Section section) {
        List<String> known = section.keys();
        List<Diagnostic> errors = new ArrayList<>();
        for (Field field : fields()) {
            if (!known.contains(Names.fold(field.key().text()))) {
                errors.addAll(unknownKey(field, known).diagnostics());
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
        return this;
    }

    private InputException unknownKey(Field field, List<String> known) {
        String key = field.key().text();
        if (field.value().isEmpty()
                && node instanceof MappingNode mapping
                && mapping.getFlowStyle() == FlowStyle.FLOW) {
            return field.key()
                    .position()
                    .error(
                            "a comma inside { } starts a new key, so '" + key + "' is read as one",
                            "Write decimals with a point, and put text that holds a comma in quotes.");
        }
        String suggestion = Names.suggest(key, known);
        return field.key()
                .position()
                .error(
                        "unknown key '" + key + "'",
                        suggestion.isEmpty() ? "Known: " + String.join(", ", new TreeSet<>(known)) + "." : suggestion);
    }

    /** A name that is one of those known; {@code kind} is what an error calls it. */
    public String among(String kind, Collection<String> known) {
        if (!known.contains(name())) {
            throw position().unknown(kind, name(), known);
        }
        return name();
    }
}
