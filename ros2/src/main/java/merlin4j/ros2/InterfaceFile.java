package merlin4j.ros2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of one definition, and how to read it. Constants are passed over, since they are not on the wire. */
record InterfaceFile(String name, String place, String text) {
    private static final Pattern LINE = Pattern.compile(
            "(?<type>[\\w/]+)(?:<=(?<longest>\\d{1,9}))?(?<array>\\[(?<bounded><=)?(?<size>\\d{1,9})?])?\\s+(?<name>\\w+)\\s*(?<rest>.*)");
    private static final Pattern VALUE =
            Pattern.compile("\"((?:\\\\.|[^\"\\\\])*+)\"|'((?:\\\\.|[^'\\\\])*+)'|(#.*)|([^\\s,\\[\\]#][^,\\]#]*)");

    List<MessageType> types(List<String> suffixes, Interfaces others) {
        List<MessageType> types = new ArrayList<>();
        List<MessageField> fields = new ArrayList<>();
        Map<String, Object> defaults = new HashMap<>();
        List<String> lines = (text + "\n---").lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            try {
                if (line.equals("---")) {
                    if ((types.size() == suffixes.size() - 1) != (i == lines.size() - 1)) {
                        throw new IllegalArgumentException("expected " + suffixes.size() + " parts, with --- between");
                    }
                    types.add(new MessageType(name + suffixes.get(types.size()), fields, defaults));
                    fields.clear();
                    defaults.clear();
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    read(line, others, fields, defaults);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(place + ":" + (i + 1) + ": " + e.getMessage(), e);
            }
        }
        return types;
    }

    private void read(String line, Interfaces others, List<MessageField> fields, Map<String, Object> defaults) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected a type and a name, found '" + line + "'");
        }
        String rest = parts.group("rest");
        if (rest.startsWith("=")) {
            return;
        }
        MessageField field = field(parts, others);
        if (fields.stream().anyMatch(other -> other.name().equals(field.name()))) {
            throw new IllegalArgumentException("there is already a field '" + field.name() + "'");
        }
        fields.add(field);
        List<String> given = VALUE.matcher(rest)
                .results()
                .filter(value -> value.group(3) == null)
                .map(value -> value.group(4) != null
                        ? value.group(4).strip()
                        : value.group(value.group(1) != null ? 1 : 2).replaceAll("\\\\([\"'])", "$1"))
                .toList();
        if (!given.isEmpty()) {
            defaults.put(
                    field.name(),
                    field.convert(field.shape() == MessageField.Shape.SINGLE ? String.join(", ", given) : given));
        }
    }

    private MessageField field(Matcher parts, Interfaces others) {
        String type = parts.group("type");
        if (type.equals("wstring")) {
            throw new IllegalArgumentException("wstring is not supported");
        }
        Optional<Primitive> primitive = Primitive.named(type);
        MessageField.Shape shape = parts.group("array") == null
                ? MessageField.Shape.SINGLE
                : parts.group("size") != null && parts.group("bounded") == null
                        ? MessageField.Shape.FIXED
                        : MessageField.Shape.SEQUENCE;
        String here = name.substring(0, name.indexOf('/') + 1);
        return new MessageField(
                parts.group("name"),
                primitive.orElse(null),
                primitive.isPresent() ? null : others.message(type.contains("/") ? type : here + type),
                shape,
                limit(parts.group("size")),
                limit(parts.group("longest")));
    }

    private static int limit(@Nullable String digits) {
        return digits == null ? Integer.MAX_VALUE : Integer.parseInt(digits);
    }
}
