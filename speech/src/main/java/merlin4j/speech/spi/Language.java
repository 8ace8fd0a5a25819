package merlin4j.speech.spi;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.speech.internal.grammar.Numerals;

/** Normalises text in one language for matching: lower case, no punctuation, and numerals spelt out. Safe from any thread. */
public final class Language {
    public static final Language ENGLISH = new Language("en");

    /** A dash is a minus sign only where it begins a word, so not in "room-2". */
    private static final Pattern TOKEN = Pattern.compile("(?:(?<!\\S)-)?[0-9]+|[\\p{L}\\p{M}]+(?:'[\\p{L}\\p{M}]+)?");

    /** The tilde makes another letter, where an accent only marks the stress. */
    private static final Pattern ACCENT = Pattern.compile("[\\p{M}&&[^\\u0303]]");

    private final String tag;
    private final Numerals numerals;

    private Language(String tag) {
        this.tag = tag;
        numerals = new Numerals(tag);
    }

    /** For a tag such as {@code es} or {@code pt-BR}. */
    public static Language of(String tag) {
        String folded = Names.fold(tag).replace('_', '-');
        return folded.equals(ENGLISH.tag) ? ENGLISH : new Language(folded);
    }

    public String tag() {
        return tag;
    }

    /** The tag without its region. */
    public String code() {
        return tag.replaceFirst("-.*", "");
    }

    public boolean isEnglish() {
        return code().equals("en");
    }

    /** Words, and runs of digits with their minus signs. */
    public static List<String> tokens(String text) {
        return TOKEN.matcher(Names.fold(text).replace('\u2019', '\'').replace('\u2212', '-'))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    public static boolean isNumeral(String token) {
        return token.charAt(0) <= '9';
    }

    public static String withoutAccents(String word) {
        return word.chars().allMatch(letter -> letter < 0x80)
                ? word
                : Normalizer.normalize(
                        ACCENT.matcher(Normalizer.normalize(word, Normalizer.Form.NFD))
                                .replaceAll(""),
                        Normalizer.Form.NFC);
    }

    /** Each way to say some digits, the way of counting first: in Spanish, "uno", "un" and "una". */
    public List<List<String>> spell(String digits) {
        return numerals.spell(digits).stream().map(Language::tokens).distinct().toList();
    }

    /** With numerals as in counting. */
    public List<String> words(String text) {
        return words(text, 0);
    }

    /** As {@link #words}, and then with the other ways to say its numerals. */
    public List<List<String>> readings(String text) {
        return IntStream.range(0, Numerals.WAYS)
                .mapToObj(way -> words(text, way))
                .distinct()
                .toList();
    }

    private List<String> words(String text, int way) {
        return tokens(text).stream()
                .flatMap(
                        token -> isNumeral(token) ? tokens(numerals.spell(token).get(way)).stream() : Stream.of(token))
                .toList();
    }

    @Override
    public String toString() {
        return tag;
    }
}
