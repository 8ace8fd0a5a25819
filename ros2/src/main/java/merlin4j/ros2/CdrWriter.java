package merlin4j.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes little-endian plain CDR. */
final class CdrWriter {
    private ByteBuffer out =
            ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN).put(new byte[] {0, 1, 0, 0});

    CdrWriter message(Message message) {
        List<MessageField> fields = message.type().fields();
        if (fields.isEmpty()) {
            room(1, 1).put((byte) 0);
        }
        for (int i = 0; i < fields.size(); i++) {
            MessageField field = fields.get(i);
            if (message.value(i) instanceof List<?> items) {
                if (field.shape() == MessageField.Shape.SEQUENCE) {
                    room(4, 4).putInt(items.size());
                }
                items.forEach(item -> item(field.primitive(), item));
            } else {
                item(field.primitive(), message.value(i));
            }
        }
        return this;
    }

    CdrWriter int64(long value) {
        room(8, 8).putLong(value);
        return this;
    }

    private void item(@Nullable Primitive type, Object value) {
        if (type == null) {
            message((Message) value);
            return;
        }
        ByteBuffer at = room(type.bytes, type.bytes);
        switch (type) {
            case BOOL -> at.put((byte) ((Boolean) value ? 1 : 0));
            case BYTE, CHAR, INT8, UINT8 -> at.put(((Long) value).byteValue());
            case INT16, UINT16 -> at.putShort(((Long) value).shortValue());
            case INT32, UINT32 -> at.putInt(((Long) value).intValue());
            case INT64, UINT64 -> at.putLong((Long) value);
            case FLOAT32 -> at.putFloat(((Double) value).floatValue());
            case FLOAT64 -> at.putDouble((Double) value);
            case STRING -> {
                byte[] text = ((String) value).getBytes(UTF_8);
                at.putInt(text.length + 1);
                room(1, text.length + 1).put(text).put((byte) 0);
            }
        }
    }

    private ByteBuffer room(int alignment, int size) {
        int aligned = ((out.position() - CdrReader.HEADER + alignment - 1) & -alignment) + CdrReader.HEADER;
        if (aligned + size > out.capacity()) {
            out = ByteBuffer.wrap(Arrays.copyOf(out.array(), 2 * (aligned + size)))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        return out.position(aligned);
    }

    byte[] bytes() {
        return Arrays.copyOf(out.array(), out.position());
    }
}
