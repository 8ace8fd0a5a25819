package merlin4j.speech.internal.recognition;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import marytts.exceptions.MaryConfigurationException;
import marytts.modules.phonemiser.AllophoneSet;
import marytts.modules.phonemiser.TrainedLTS;

/** How English words sound: from Sphinx4's dictionary, or else by MaryTTS's letter-to-sound rules. */
final class Lexicon {
    static final String DICTIONARY = "/edu/cmu/sphinx/models/en-us/cmudict-en-us.dict";

    private static final String RULES = "/marytts/language/en_US/lexicon/";
    private static final int SHORTEST_PART = 4;
    private static final List<String> SAMPA = List.of(
            "A O u i { V E I U @ r= aU OI @U EI AI p t k b d g tS dZ f v T D s z S Z h l m n N r w j".split(" "));
    private static final List<String> ARPABET = List.of(
            "AA AO UW IY AE AH EH IH UH AH ER AW OY OW EY AY P T K B D G CH JH F V TH DH S Z SH ZH HH L M N NG R W Y"
                    .split(" "));

    private final Map<String, List<String>> entries = new HashMap<>();
    private final TrainedLTS rules;

    Lexicon() throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(resource(DICTIONARY), UTF_8));
                InputStream phones = resource(RULES + "allophones.en_US.xml");
                InputStream tree = resource(RULES + "cmudict.lts")) {
            lines.lines().forEach(line -> {
                int space = line.indexOf(' ');
                int variant = line.indexOf('(');
                entries.computeIfAbsent(line.substring(0, variant > 0 ? variant : space), word -> new ArrayList<>(1))
                        .add(line.substring(space + 1));
            });
            rules = new TrainedLTS(AllophoneSet.getAllophoneSet(phones, "en_US"), tree);
        } catch (MaryConfigurationException e) {
            throw new IOException("the letter-to-sound rules cannot be read", e);
        }
    }

    private static InputStream resource(String name) throws IOException {
        InputStream stream = Lexicon.class.getResourceAsStream(name);
        if (stream == null) {
            throw new IOException(name + " is not on the class path");
        }
        return stream;
    }

    /** Each way to say the word, as phones; none for a word in another script. */
    List<List<String>> pronounce(String word) {
        return Spelling.english(word).map(this::ways).orElse(List.of()).stream()
                .distinct()
                .map(phones -> List.of(phones.split(" ")))
                .toList();
    }

    private List<String> ways(String word) {
        List<String> listed = entries.get(word);
        if (listed != null) {
            return listed;
        }
        List<String> ways = new ArrayList<>();
        // Names such as "livingroom" are often two words written as one.
        for (int cut = SHORTEST_PART; cut <= word.length() - SHORTEST_PART; cut++) {
            for (String first : entries.getOrDefault(word.substring(0, cut), List.of())) {
                entries.getOrDefault(word.substring(cut), List.of()).forEach(second -> ways.add(first + " " + second));
            }
        }
        String ruled = byRule(word);
        if (!ruled.isEmpty()) {
            ways.add(ruled);
        }
        // A word without a vowel, such as "wp", is said letter by letter.
        if (ways.isEmpty() || word.chars().noneMatch(letter -> "aeiouy".indexOf(letter) >= 0)) {
            ways.add(word.chars()
                    .filter(Character::isLetter)
                    .mapToObj(letter -> entries.getOrDefault(Character.toString(letter), List.of("AH")))
                    .map(sounds -> sounds.get(sounds.size() - 1))
                    .collect(Collectors.joining(" ")));
        }
        return ways;
    }

    private String byRule(String word) {
        String sampa = rules.predictPronunciation(word.replace("'", ""));
        List<String> phones = new ArrayList<>();
        int at = 0;
        while (at < sampa.length()) {
            int size = at + 2 <= sampa.length() && SAMPA.contains(sampa.substring(at, at + 2)) ? 2 : 1;
            int phone = SAMPA.indexOf(sampa.substring(at, at + size));
            if (phone >= 0) {
                phones.add(ARPABET.get(phone));
            }
            at += size;
        }
        return String.join(" ", phones);
    }
}
