package merlin4j.ros2;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable message. Fields are named by paths such as {@code pose.position.x}. A value is a {@code Boolean}, a
 * {@code Long} (the bits of a uint64), a {@code Double}, a {@code String}, a {@code Message}, or a list of those. A
 * wrong path or value throws an {@link IllegalArgumentException} that names the field.
 */
public final class Message {
    private final MessageType type;
    private final Object[] values;

    Message(MessageType type, Object[] values) {
        this.type = type;
        this.values = values;
    }

    /** The layout that names its fields. */
    public MessageType type() {
        return type;
    }

    /** A copy with one field changed. Text is read as the field's type, and a map as a nested message. */
    public Message with(String path, Object value) {
        int dot = path.indexOf('.');
        String name = dot < 0 ? path : path.substring(0, dot);
        int index = type.indexOf(name);
        Object[] changed = values.clone();
        try {
            changed[index] = dot < 0
                    ? type.fields().get(index).convert(value)
                    : message(name).with(path.substring(dot + 1), value);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
        return new Message(type, changed);
    }

    /** A field of any type. */
    public Object get(String path) {
        int dot = path.indexOf('.');
        return dot < 0
                ? values[type.indexOf(path)]
                : message(path.substring(0, dot)).get(path.substring(dot + 1));
    }

    /** A {@code string} field. */
    public String text(String path) {
        return as(path, String.class);
    }

    /** A {@code bool} field. */
    public boolean flag(String path) {
        return as(path, Boolean.class);
    }

    /** A field of any integer type. */
    public long integer(String path) {
        return as(path, Long.class);
    }

    /** A field of any integer or floating-point type. */
    public double number(String path) {
        return as(path, Number.class).doubleValue();
    }

    /** A nested message. */
    public Message message(String path) {
        return as(path, Message.class);
    }

    /** An array or sequence of messages. */
    public List<Message> messages(String path) {
        return items(path, Message.class);
    }

    /** An array or sequence of strings. */
    public List<String> texts(String path) {
        return items(path, String.class);
    }

    private <T> List<T> items(String path, Class<T> kind) {
        List<?> items = as(path, List.class);
        return items.stream().map(item -> cast(path, item, kind)).toList();
    }

    private <T> T as(String path, Class<T> kind) {
        return cast(path, get(path), kind);
    }

    private <T> T cast(String path, Object value, Class<T> kind) {
        if (!kind.isInstance(value)) {
            throw new IllegalArgumentException("'" + path + "' of " + type + " is not a "
                    + kind.getSimpleName().toLowerCase(Locale.ROOT));
        }
        return kind.cast(value);
    }

    Object value(int index) {
        return values[index];
    }

    /** Little-endian CDR, header included. */
    public byte[] encode() {
        return new CdrWriter().message(this).bytes();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message that
                && type.name().equals(that.type.name())
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return IntStream.range(0, values.length)
                .mapToObj(i -> type.fieldNames().get(i) + ": " + values[i])
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
