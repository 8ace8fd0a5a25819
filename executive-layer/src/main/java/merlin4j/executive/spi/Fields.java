package merlin4j.executive.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Named texts as one text, the form in which the {@link Ledger} holds a record. It is that of a URL's query. */
public final class Fields {
    private Fields() {}

    public static String write(Map<String, ?> fields) {
        return new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                                + URLEncoder.encode(field.getValue().toString(), UTF_8))
                        .collect(Collectors.joining("&"));
    }

    public static Map<String, String> read(String text) {
        Map<String, String> fields = new TreeMap<>();
        for (String field : text.split("&", -1)) {
            int sign = field.indexOf('=');
            if (sign >= 0) {
                fields.put(
                        URLDecoder.decode(field.substring(0, sign), UTF_8),
                        URLDecoder.decode(field.substring(sign + 1), UTF_8));
            }
        }
        return fields;
    }
}
