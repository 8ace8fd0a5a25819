package merlin4j.runtime.spi.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.input.spi.Names;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.ByRobot;
import merlin4j.reactive.Event.HeardSpeech;
import merlin4j.reactive.Event.MissionStarted;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;

/** Events as JSON objects: the record's name and components in snake case, with an outcome spread over three fields. */
public final class EventJson {
    /** The version of the trace format, which the first event of a mission carries. */
    static final int FORMAT = 1;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();
    private static final Pattern WORD_START = Pattern.compile("(?<=.)(?=[A-Z])");
    private static final Map<String, Class<?>> KINDS = Arrays.stream(Event.class.getPermittedSubclasses())
            .collect(Collectors.toUnmodifiableMap(EventJson::name, kind -> kind));

    /** An event, its time on the mission's clock, and that on the wall's if it bears one. */
    public record Stamped(double time, Optional<String> clock, Event event) {}

    private EventJson() {}

    private static String name(Class<?> kind) {
        return kind == HeardSpeech.class ? "heard" : snakeCase(kind.getSimpleName());
    }

    private static String snakeCase(String name) {
        return Names.fold(WORD_START.matcher(name).replaceAll("_"));
    }

    public static String write(double time, Event event) {
        return write(new Stamped(time, Optional.empty(), event));
    }

    public static String write(Stamped stamped) {
        Event event = stamped.event();
        Map<String, Object> fields = new LinkedHashMap<>();
        Event plain = event instanceof ByRobot by ? by.event() : event;
        fields.put("event", name(plain.getClass()));
        fields.put("time", stamped.time());
        stamped.clock().ifPresent(clock -> fields.put("clock", clock));
        if (event instanceof ByRobot by) {
            fields.put("robot", by.robot());
        }
        fields.putAll(fields((Record) plain));
        if (event instanceof MissionStarted) {
            fields.put("format", FORMAT);
        }
        return text(fields);
    }

    /** Maps, lists, records, texts, numbers and booleans as JSON. */
    public static String text(Object value) {
        return text(value, out -> out);
    }

    /** As {@link #text}, on many lines. */
    public static String indented(Object value) {
        return text(value, JsonGenerator::useDefaultPrettyPrinter);
    }

    private static String text(Object value, UnaryOperator<JsonGenerator> layout) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text)) {
            write(value, layout.apply(out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static Map<String, Object> fields(Record record) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value;
            try {
                value = component.getAccessor().invoke(record);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
            fields.put(snakeCase(component.getName()), value instanceof Outcome<?> outcome ? outcome.label() : value);
            if (value instanceof Aborted<?> failure) {
                fields.put("cause", failure.cause().toString());
                fields.put("explanation", failure.explanation());
            }
        }
        return fields;
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Record record) {
            write(fields(record), out);
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName(field.getKey().toString());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Double number) {
            out.writeNumber(
                    BigDecimal.valueOf(number).setScale(3, RoundingMode.HALF_UP).stripTrailingZeros());
        } else if (value instanceof Number number) {
            out.writeNumber(number.longValue());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else {
            out.writeString(value.toString());
        }
    }

    /** One JSON object, with its numbers as doubles and its nulls left out. */
    public static Map<?, ?> parse(String text) throws IOException {
        try (JsonParser in = JSON.createParser(text)) {
            if (in.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("expected a JSON object");
            }
            Map<?, ?> fields = (Map<?, ?>) parse(in);
            if (in.nextToken() != null) {
                throw new IOException("more follows the JSON object");
            }
            return fields;
        }
    }

    private static Object parse(JsonParser in) throws IOException {
        JsonToken token = in.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            while (in.nextToken() != JsonToken.END_OBJECT) {
                String key = in.currentName();
                if (in.nextToken() != JsonToken.VALUE_NULL) {
                    map.put(key, parse(in));
                }
            }
            return map;
        } else if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                if (in.currentToken() != JsonToken.VALUE_NULL) {
                    items.add(parse(in));
                }
            }
            return items;
        }
        return token.isNumeric()
                ? (Object) in.getDoubleValue()
                : token.isBoolean() ? (Object) in.getBooleanValue() : in.getText();
    }

    /** Empty for a kind of event that this version does not know; throws if a known one lacks a field. */
    public static Optional<Stamped> read(Map<?, ?> fields) throws IOException {
        Class<?> kind = KINDS.get(field(fields, "event", String.class));
        if (kind == null || kind == ByRobot.class) {
            return Optional.empty();
        }
        Event event = (Event) record(kind, fields);
        return Optional.of(new Stamped(
                field(fields, "time", Double.class),
                clock(fields),
                fields.get("robot") instanceof String robot ? new ByRobot(robot, event) : event));
    }

    static Optional<String> clock(Map<?, ?> fields) throws IOException {
        try {
            Optional<String> clock = Optional.ofNullable(fields.get("clock")).map(Object::toString);
            clock.ifPresent(OffsetDateTime::parse);
            return clock;
        } catch (DateTimeException e) {
            throw new IOException("'clock' is not a date and a time with an offset", e);
        }
    }

    /** Reads what {@link #text} wrote of a record. */
    public static <T extends Record> T read(Class<T> kind, String text) throws IOException {
        return kind.cast(record(kind, parse(text)));
    }

    private static Object record(Class<?> kind, Map<?, ?> fields) throws IOException {
        RecordComponent[] components = kind.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            String key = snakeCase(components[i].getName());
            values[i] = components[i].getType() == Outcome.class
                    ? outcome(fields)
                    : value(components[i].getGenericType(), field(fields, key, Object.class), key);
        }
        try {
            return kind.getConstructors()[0].newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the fields do not make a valid " + name(kind), e);
        }
    }

    private static Object value(Type type, Object json, String key) throws IOException {
        if (type instanceof ParameterizedType list && json instanceof List<?> items) {
            List<Object> values = new ArrayList<>();
            for (Object item : items) {
                values.add(value(list.getActualTypeArguments()[0], item, key));
            }
            return values;
        } else if (type instanceof Class<?> kind && kind.isRecord() && json instanceof Map<?, ?> fields) {
            return record(kind, fields);
        } else if (type instanceof ParameterizedType map
                && map.getRawType() == Map.class
                && json instanceof Map<?, ?> fields) {
            Map<Object, Object> values = new LinkedHashMap<>();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                values.put(field.getKey(), value(map.getActualTypeArguments()[1], field.getValue(), key));
            }
            return values;
        } else if (type == long.class && json instanceof Double number) {
            return number.longValue();
        } else if (type == int.class && json instanceof Double number) {
            return number.intValue();
        } else if (type == json.getClass()
                || (type == double.class && json instanceof Double)
                || (type == boolean.class && json instanceof Boolean)) {
            return json;
        }
        throw new IOException("'" + key + "' is of the wrong type");
    }

    private static Outcome<Done> outcome(Map<?, ?> fields) throws IOException {
        String label = field(fields, "outcome", String.class);
        if (label.equals("succeeded") || label.equals("canceled")) {
            return label.equals("succeeded") ? new Succeeded<>(Done.DONE) : new Canceled<>();
        }
        String cause = field(fields, "cause", String.class);
        return new Aborted<>(
                Arrays.stream(Cause.values())
                        .filter(known -> known.toString().equals(cause))
                        .findFirst()
                        .orElse(Cause.ERROR),
                field(fields, "explanation", String.class));
    }

    private static <T> T field(Map<?, ?> fields, String key, Class<T> type) throws IOException {
        Object value = fields.get(key);
        if (!type.isInstance(value)) {
            throw new IOException("'" + key + "' is missing or of the wrong type");
        }
        return type.cast(value);
    }
}
