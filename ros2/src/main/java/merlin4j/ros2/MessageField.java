package merlin4j.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One field of a message: of a primitive type or a nested one, alone or in an array.
 *
 * @param size of a fixed array, or the most items of a sequence
 * @param longest the most bytes of a string
 */
record MessageField(
        String name,
        @Nullable Primitive primitive,
        @Nullable MessageType nested,
        Shape shape,
        int size,
        int longest) {

    enum Shape {
        SINGLE,
        FIXED,
        SEQUENCE
    }

    static MessageField of(String name, MessageType nested) {
        return new MessageField(name, null, nested, Shape.SINGLE, 0, 0);
    }

    static MessageField of(String name, Primitive primitive) {
        return new MessageField(name, primitive, null, Shape.SINGLE, 0, 0);
    }

    Object zero() {
        Object item = nested != null ? nested.create() : item(primitive == Primitive.STRING ? "" : "0");
        return shape == Shape.SINGLE ? item : Collections.nCopies(shape == Shape.FIXED ? size : 0, item);
    }

    Object convert(Object value) {
        if (shape == Shape.SINGLE) {
            return item(value);
        }
        if (!(value instanceof List<?> items)) {
            throw new IllegalArgumentException("expected a list");
        }
        if (shape == Shape.FIXED ? items.size() != size : items.size() > size) {
            throw new IllegalArgumentException(
                    "expected " + (shape == Shape.FIXED ? "" : "at most ") + size + " items, found " + items.size());
        }
        return items.stream().map(this::item).toList();
    }

    private Object item(Object value) {
        if (nested == null) {
            Object converted = Objects.requireNonNull(primitive).convert(value);
            if (converted instanceof String text && (text.indexOf(0) >= 0 || text.getBytes(UTF_8).length > longest)) {
                throw new IllegalArgumentException(
                        text.indexOf(0) >= 0 ? "a string cannot hold NUL" : "longer than " + longest + " bytes");
            }
            return converted;
        } else if (value instanceof Message message && message.type().name().equals(nested.name())) {
            return message;
        } else if (value instanceof Map<?, ?> fields) {
            return nested.create(fields);
        }
        throw new IllegalArgumentException("expected the fields of " + nested + ": " + nested.fieldNames());
    }
}
