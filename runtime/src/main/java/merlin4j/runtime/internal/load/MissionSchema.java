package merlin4j.runtime.internal.load;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.FLAG;
import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.mission.spi.MissionKeys;
import merlin4j.navigation.spi.ProfileReader;
import merlin4j.runtime.spi.events.EventJson;

/** Writes the JSON Schema of mission files from the keys that their readers declare. */
public final class MissionSchema {
    private final Map<String, Object> definitions = new LinkedHashMap<>();
    private final Map<String, Shape> named = new HashMap<>();

    private MissionSchema() {}

    public static String write(Extensions extensions) {
        MissionSchema writer = new MissionSchema();
        writer.define(MissionKeys.BODY.name(), MissionKeys.body(extensions.stepKeys()));
        writer.define(ProfileReader.PROFILE.name(), extensions.profileKeys());
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#");
        schema.put("title", "merlin4j mission file");
        schema.putAll(writer.spelt(extensions.topKeys()));
        schema.put("definitions", writer.definitions);
        return EventJson.indented(schema) + "\n";
    }

    /** A shape without a name, or whose name another has taken, is spelt out in its place. */
    private Map<String, Object> define(String name, Shape shape) {
        if (name.isEmpty() || !named.getOrDefault(name, shape).equals(shape)) {
            return spelt(shape);
        }
        if (named.put(name, shape) == null) {
            definitions.put(name, spelt(shape));
        }
        return reference(name);
    }

    private static Map<String, Object> reference(String name) {
        return Map.of("$ref", "#/definitions/" + name);
    }

    private Map<String, Object> use(Shape shape) {
        if (shape instanceof Section section) {
            return define(section.name(), section);
        }
        return shape instanceof Shape.Scalar scalar && scalar != Shape.Scalar.NOTHING && scalar != Shape.Scalar.ANYTHING
                ? define(Names.fold(scalar.name()), scalar)
                : spelt(shape);
    }

    private Map<String, Object> spelt(Shape shape) {
        if (shape instanceof Section section) {
            return section(section);
        } else if (shape instanceof Shape.Scalar scalar) {
            return scalar(scalar);
        } else if (shape instanceof Shape.Version version) {
            return Map.of("enum", List.of(version.number(), String.valueOf(version.number())));
        } else if (shape instanceof Shape.ListOf list) {
            return typed("array", Map.of("items", use(list.item())));
        } else if (shape instanceof Shape.Pair pair) {
            return typed("array", Map.of("items", use(pair.item()), "minItems", 2, "maxItems", 2));
        } else if (shape instanceof Shape.MapOf map) {
            return typed("object", Map.of("additionalProperties", use(map.value())));
        } else if (shape instanceof Shape.AnyOf any) {
            return Map.of("anyOf", any.choices().stream().map(this::use).toList());
        }
        return reference(((Shape.Reference) shape).name());
    }

    /** The loader takes a scalar for what its key needs, so a number may be quoted and a text need not be. */
    private static Map<String, Object> scalar(Shape.Scalar scalar) {
        return switch (scalar) {
            case TEXT -> typed(List.of("string", "number", "boolean"), Map.of());
            case NUMBER -> typed(List.of("number", "string"), Map.of());
            case FLAG -> typed(List.of("boolean", "string", "integer"), Map.of());
            case DURATION ->
                typed(
                        List.of("number", "string"),
                        Map.of("description", "500ms, 10s, 1h30m, 7d, or a number of seconds."));
            case NOTHING -> typed("null", Map.of());
            case ANYTHING -> Map.of();
        };
    }

    private Map<String, Object> section(Section section) {
        Map<String, Object> properties = new LinkedHashMap<>();
        section.properties().forEach(property -> properties.put(property.key(), described(property)));
        Map<String, Object> fields = typed("object", Map.of("properties", properties, "additionalProperties", false));
        List<String> required = section.properties().stream()
                .filter(Section.Property::required)
                .map(Section.Property::key)
                .toList();
        if (!required.isEmpty()) {
            fields.put("required", required);
        }
        return fields;
    }

    /** Draft 7 ignores whatever stands beside a reference. */
    private Map<String, Object> described(Section.Property property) {
        Map<String, Object> shape = use(property.shape());
        return property.description().isEmpty()
                ? shape
                : new TreeMap<>(Map.of("description", property.description(), "allOf", List.of(shape)));
    }

    private static Map<String, Object> typed(Object type, Map<String, Object> more) {
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("type", type));
        fields.putAll(new TreeMap<>(more));
        return fields;
    }
}
