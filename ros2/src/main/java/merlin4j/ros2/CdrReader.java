package merlin4j.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;

/** Reads plain CDR. Every length is checked against what is left before anything is allocated. */
final class CdrReader {
    static final int HEADER = 4;
    private final ByteBuffer in;

    CdrReader(byte[] cdr) {
        if (cdr.length < HEADER || cdr[0] != 0 || (cdr[1] & 0xfe) != 0) {
            throw new IllegalArgumentException("it is not plain CDR");
        }
        in = ByteBuffer.wrap(cdr, HEADER, cdr.length - HEADER)
                .slice()
                .order(cdr[1] == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    Message message(MessageType type) {
        List<MessageField> fields = type.fields();
        if (fields.isEmpty()) {
            next(1).get();
        }
        Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = field(fields.get(i));
        }
        return new Message(type, values);
    }

    long int64() {
        return next(8).getLong();
    }

    private Object field(MessageField field) {
        if (field.shape() == MessageField.Shape.SINGLE) {
            return item(field);
        }
        int count = field.shape() == MessageField.Shape.FIXED ? field.size() : next(4).getInt();
        Object[] items = new Object[length(field, count, field.size())];
        for (int i = 0; i < count; i++) {
            items[i] = item(field);
        }
        return List.of(items);
    }

    private int length(MessageField field, int claimed, long most) {
        if (claimed < 0 || claimed > in.remaining() || claimed > most) {
            throw new IllegalArgumentException(
                    "'" + field.name() + "' cannot have the length " + Integer.toUnsignedString(claimed));
        }
        return claimed;
    }

    private Object item(MessageField field) {
        Primitive type = field.primitive();
        if (type == null) {
            return message(Objects.requireNonNull(field.nested()));
        }
        ByteBuffer at = next(type.bytes);
        return switch (type) {
            case BOOL -> at.get() != 0;
            case INT8 -> (long) at.get();
            case BYTE, CHAR, UINT8 -> Byte.toUnsignedLong(at.get());
            case INT16 -> (long) at.getShort();
            case UINT16 -> Short.toUnsignedLong(at.getShort());
            case INT32 -> (long) at.getInt();
            case UINT32 -> Integer.toUnsignedLong(at.getInt());
            case INT64, UINT64 -> at.getLong();
            case FLOAT32 -> (double) at.getFloat();
            case FLOAT64 -> at.getDouble();
            case STRING -> string(field);
        };
    }

    private String string(MessageField field) {
        byte[] text = new byte[length(field, in.getInt(), field.longest() + 1L)];
        in.get(text);
        if (text.length > 0 && text[text.length - 1] != 0) {
            throw new IllegalArgumentException("'" + field.name() + "' does not end in NUL");
        }
        return new String(text, 0, Math.max(0, text.length - 1), UTF_8);
    }

    private ByteBuffer next(int size) {
        int aligned = (in.position() + size - 1) & -size;
        if (aligned + size > in.limit()) {
            throw new IllegalArgumentException("it ends too early");
        }
        return in.position(aligned);
    }
}
