package merlin4j.speech.internal.recognition;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Says which words English rules can pronounce, without loading an engine. */
final class Spelling {
    private Spelling() {}

    /** The word without its accents; empty if it has letters that English lacks. */
    static Optional<String> english(String word) {
        String plain = Normalizer.normalize(word, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        return Optional.of(plain).filter(letters -> letters.matches("[a-z][a-z']*"));
    }

    static List<String> foreign(Collection<String> words) {
        return words.stream().filter(word -> english(word).isEmpty()).toList();
    }
}
