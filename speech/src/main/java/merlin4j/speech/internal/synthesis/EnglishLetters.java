package merlin4j.speech.internal.synthesis;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/** Respells text for the engines that know only ASCII, where any other character would break its word apart. */
final class EnglishLetters {
    /** What Unicode does not decompose: each character, followed by its replacement. */
    private static final List<String> RESPELLINGS =
            List.of("\u2019' \u02bc' \u2212- ßss æae ÆAe œoe ŒOe øo ØO łl ŁL đd ĐD ðd ÐD þth ÞTh ıi".split(" "));

    /** The zero-width space stays, since it parts words. */
    private static final Pattern MARK_OR_INVISIBLE = Pattern.compile("[\\p{M}\\p{Cf}&&[^\\u200b]]");

    private EnglishLetters() {}

    /** Signs and other scripts are left as they are. */
    static String of(String text) {
        String plain = MARK_OR_INVISIBLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        for (String respelling : RESPELLINGS) {
            plain = plain.replace(respelling.substring(0, 1), respelling.substring(1));
        }
        return plain;
    }
}
