package merlin4j.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The hash of a type's layout by REP 2016, which nodes from Jazzy on look for in each endpoint. */
final class TypeHash {
    private static final int NESTED = 1;
    private static final int BOUNDED_STRING = 21;
    private static final int ARRAY = 48;
    private static final int BOUNDED_SEQUENCE = 96;
    private static final int SEQUENCE = 144;
    private static final MessageField FILLER = MessageField.of("structure_needs_at_least_one_member", Primitive.UINT8);

    private TypeHash() {}

    /** The text that is hashed is JSON with fixed spacing. Its names need no escapes. */
    static String of(MessageType type) {
        Map<String, MessageType> nested = new TreeMap<>();
        collect(type, nested);
        String text = "{\"type_description\": " + describe(type) + ", \"referenced_type_descriptions\": "
                + nested.values().stream().map(TypeHash::describe).collect(Collectors.joining(", ", "[", "]}"));
        try {
            return "RIHS01_"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What an endpoint of this type adds to its user data. */
    static String userData(MessageType type, RosDistro distro) {
        return distro == RosDistro.HUMBLE ? "" : "typehash=" + of(type) + ";";
    }

    private static void collect(MessageType type, Map<String, MessageType> found) {
        for (MessageField field : type.fields()) {
            MessageType inner = field.nested();
            if (inner != null && found.put(inner.name(), inner) == null) {
                collect(inner, found);
            }
        }
    }

    private static String describe(MessageType type) {
        return "{\"type_name\": \"" + type.name() + "\", \"fields\": "
                + (type.fields().isEmpty() ? List.of(FILLER) : type.fields())
                        .stream().map(TypeHash::describe).collect(Collectors.joining(", ", "[", "]}"));
    }

    private static String describe(MessageField field) {
        int capacity = field.shape() == MessageField.Shape.SINGLE ? 0 : bound(field.size());
        int longest = bound(field.longest());
        int shape = switch (field.shape()) {
            case SINGLE -> 0;
            case FIXED -> ARRAY;
            case SEQUENCE -> capacity > 0 ? BOUNDED_SEQUENCE : SEQUENCE;
        };
        Primitive primitive = field.primitive();
        MessageType inner = field.nested();
        int item = primitive == null ? NESTED : longest > 0 ? BOUNDED_STRING : number(primitive);
        return "{\"name\": \"" + field.name() + "\", \"type\": {\"type_id\": " + (shape + item) + ", \"capacity\": "
                + capacity + ", \"string_capacity\": " + longest + ", \"nested_type_name\": \""
                + (inner == null ? "" : inner.name()) + "\"}}";
    }

    private static int bound(int limit) {
        return limit == Integer.MAX_VALUE ? 0 : limit;
    }

    /** As in {@code type_description_interfaces/FieldType}. */
    private static int number(Primitive type) {
        return switch (type) {
            case INT8 -> 2;
            case UINT8, CHAR -> 3;
            case INT16 -> 4;
            case UINT16 -> 5;
            case INT32 -> 6;
            case UINT32 -> 7;
            case INT64 -> 8;
            case UINT64 -> 9;
            case FLOAT32 -> 10;
            case FLOAT64 -> 11;
            case BOOL -> 15;
            case BYTE -> 16;
            case STRING -> 17;
        };
    }
}
