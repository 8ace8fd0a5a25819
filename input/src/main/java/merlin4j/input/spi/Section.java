package merlin4j.input.spi;

import java.util.ArrayList;
import java.util.List;

/**
 * A YAML map with fixed keys. This is the one declaration of those keys: {@link Yaml#allow(Section)} refuses others and
 * suggests these, and the JSON Schema lists them.
 *
 * @param name what the schema calls it
 */
public record Section(String name, List<Section.Property> properties) implements Shape {
    public static final Section EMPTY = named("");

    /** One key. Its description, which an editor shows, may be empty. */
    public record Property(String key, Shape shape, String description, boolean required) {}

    public Section {
        properties = List.copyOf(properties);
    }

    public static Section named(String name) {
        return new Section(name, List.of());
    }

    public Section key(String key, Shape shape) {
        return key(key, shape, "");
    }

    public Section key(String key, Shape shape, String description) {
        return with(List.of(new Property(key, shape, description, false)));
    }

    /** Several keys of one shape. */
    public Section keys(Shape shape, String... keys) {
        Section grown = this;
        for (String key : keys) {
            grown = grown.key(key, shape);
        }
        return grown;
    }

    /** A key that its reader asks for with {@link Yaml#get}. */
    public Section required(String key, Shape shape) {
        return with(List.of(new Property(key, shape, "", true)));
    }

    /** These keys and the other's, under this name. */
    public Section and(Section other) {
        return with(other.properties);
    }

    private Section with(List<Property> more) {
        List<Property> all = new ArrayList<>(properties);
        all.addAll(more);
        return new Section(name, all);
    }

    public List<String> keys() {
        return properties.stream().map(Property::key).toList();
    }
}
