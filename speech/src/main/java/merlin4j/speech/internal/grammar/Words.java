package merlin4j.speech.internal.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.Names;

/** Normalises text for matching: lower case, no punctuation, and numerals spelt out in English. */
public final class Words {
    private static final Pattern TOKEN = Pattern.compile("[0-9]+|[\\p{L}\\p{M}]+(?:'[\\p{L}\\p{M}]+)?");
    private static final List<String> SMALL =
            List.of(("zero one two three four five six seven eight nine ten eleven twelve "
                            + "thirteen fourteen fifteen sixteen seventeen eighteen nineteen")
                    .split(" "));
    private static final List<String> TENS =
            List.of("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety");

    private Words() {}

    public static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        Matcher token = TOKEN.matcher(Names.fold(text).replace('\u2019', '\''));
        while (token.find()) {
            String word = token.group();
            if (word.charAt(0) > '9') {
                words.add(word);
            } else if (word.length() > 6 || word.startsWith("0")) {
                word.chars().forEach(digit -> words.add(SMALL.get(digit - '0')));
            } else {
                spell(Integer.parseInt(word), words);
            }
        }
        return words;
    }

    private static void spell(int number, List<String> words) {
        if (number >= 100) {
            int unit = number >= 1000 ? 1000 : 100;
            spell(number / unit, words);
            words.add(unit == 1000 ? "thousand" : "hundred");
            spell(number % unit, words);
        } else if (number >= 20) {
            words.add(TENS.get(number / 10 - 2));
            spell(number % 10, words);
        } else if (number > 0) {
            words.add(SMALL.get(number));
        }
    }
}
