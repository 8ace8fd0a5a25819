package merlin4j.ros2;

import java.util.List;
import java.util.Map;

/** The layout of a message. {@link Interfaces} reads them from definitions. */
public final class MessageType {
    private final String name;
    private final List<MessageField> fields;
    private final List<String> names;
    private final Message defaults;

    MessageType(String name, List<MessageField> fields, Map<String, Object> given) {
        this.name = name;
        this.fields = List.copyOf(fields);
        this.names = fields.stream().map(MessageField::name).toList();
        this.defaults = new Message(
                this,
                fields.stream()
                        .map(field -> given.getOrDefault(field.name(), field.zero()))
                        .toArray());
    }

    /** Such as {@code std_msgs/msg/String}. */
    public String name() {
        return name;
    }

    /** In the order of the definition, without those of nested messages. */
    public List<String> fieldNames() {
        return names;
    }

    /** A message with every field at its default. */
    public Message create() {
        return defaults;
    }

    /** A message with these fields set, as by {@link Message#with}. */
    public Message create(Map<?, ?> values) {
        Message message = defaults;
        for (Map.Entry<?, ?> value : values.entrySet()) {
            message = message.with(value.getKey().toString(), value.getValue());
        }
        return message;
    }

    /** Reads CDR, header included, in either byte order; throws an {@link IllegalArgumentException} if malformed. */
    public Message decode(byte[] cdr) {
        return new CdrReader(cdr).message(this);
    }

    List<MessageField> fields() {
        return fields;
    }

    int indexOf(String field) {
        int index = names.indexOf(field);
        if (index < 0) {
            throw new IllegalArgumentException(name + " has no field '" + field + "'; it has "
                    + (names.isEmpty() ? "none" : String.join(", ", names)));
        }
        return index;
    }

    String ddsName() {
        int last = name.lastIndexOf('/');
        return name.substring(0, last).replace("/", "::") + "::dds_::" + name.substring(last + 1) + "_";
    }

    @Override
    public String toString() {
        return name;
    }
}
