package merlin4j.input.spi;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes YAML on one line, so that it reads back as the same values inside any list or map. */
public final class YamlText {
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?:null|Null|NULL)$)(?:-?[\\p{L}\\p{N}]|[($/])[\\p{L}\\p{N} _.()$/<>=+-]*(?<! )");

    private YamlText() {}

    public static String of(Yaml value) {
        if (value.isMap()) {
            return value.fields().stream()
                    .map(field -> scalar(field.key().text()) + ": " + of(field.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value.isList()) {
            return value.list().stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        return value.isEmpty() ? "~" : scalar(value.text());
    }

    /** Quoted only if it must be. */
    public static String scalar(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : text.codePoints().mapToObj(YamlText::escaped).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escaped(int letter) {
        if (letter == '"' || letter == '\\') {
            return "\\" + (char) letter;
        }
        return Character.isISOControl(letter)
                ? String.format(Locale.ROOT, "\\x%02x", letter)
                : Character.toString(letter);
    }
}
