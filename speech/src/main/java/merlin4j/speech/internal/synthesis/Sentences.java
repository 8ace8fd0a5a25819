package merlin4j.speech.internal.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts text into the pieces that an engine is given. */
public final class Sentences {
    /** An engine's delay grows with the length of what it is given. */
    private static final int LONGEST = 200;

    private static final Pattern BOUNDARY = Pattern.compile("(?<=[.!?;])(?<!\\b(?:Mr|Ms|Dr|St|Mrs|[A-Z])\\.) ");

    /** To eSpeak, two brackets start phonemes even with a soft hyphen, a non-joiner or a tatweel between them. */
    private static final Pattern PHONEMES = Pattern.compile("\\[(?=[\\p{Cf}\\u0640]*+\\[)");

    /** Control characters are commands to eSpeak, and half of a surrogate pair cannot be encoded. */
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Z}]+");

    private Sentences() {}

    /** Those that have something to say, without what an engine would obey. */
    public static List<String> of(String text) {
        String plain = PHONEMES.matcher(BLANKS.matcher(text).replaceAll(" "))
                .replaceAll("[ ")
                .strip();
        List<String> sentences = new ArrayList<>();
        BOUNDARY.splitAsStream(plain).forEach(sentence -> {
            int start = 0;
            while (sentence.length() - start > LONGEST) {
                String head = sentence.substring(start, start + LONGEST);
                int cut = head.lastIndexOf(", ") > 0 ? head.lastIndexOf(", ") + 1 : head.lastIndexOf(' ');
                int whole = Character.isHighSurrogate(head.charAt(LONGEST - 1)) ? LONGEST - 1 : LONGEST;
                int end = start + (cut > 0 ? cut : whole);
                sentences.add(sentence.substring(start, end).strip());
                start = end;
            }
            sentences.add(sentence.substring(start).strip());
        });
        sentences.removeIf(sentence -> sentence.codePoints().noneMatch(Character::isLetterOrDigit));
        return sentences;
    }
}
