package merlin4j.speech.internal.grammar;

import com.ibm.icu.text.RuleBasedNumberFormat;
import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells numerals out in one language. ICU loads at the first numeral, since most sentences have none. */
public final class Numerals {
    public static final int WAYS = 4;

    /** A longer number, or one with a leading zero, is a code, and is said digit by digit. */
    private static final String WHOLE = "-?[1-9][0-9]{0,5}";

    private static final String COUNTING = "%spellout-numbering";

    private final String language;
    private @Nullable RuleBasedNumberFormat format;

    public Numerals(String language) {
        this.language = language;
    }

    /** As in counting, before a masculine and a feminine noun, and with "and". Where a language lacks a way, it counts. */
    public synchronized List<String> spell(String digits) {
        if (format == null) {
            format = load();
        }
        RuleBasedNumberFormat rules = format;
        List<String> known = List.of(rules.getRuleSetNames());
        List<Long> parts = !digits.matches(WHOLE)
                ? digits.chars()
                        .filter(Character::isDigit)
                        .mapToObj(digit -> (long) (digit - '0'))
                        .toList()
                : List.of(Long.parseLong(digits));
        return Stream.of(COUNTING, "%spellout-cardinal-masculine", "%spellout-cardinal-feminine", COUNTING + "-verbose")
                .map(way -> known.contains(way) ? way : rules.getDefaultRuleSetName())
                .map(way -> parts.stream()
                        // ICU marks where a long word may be broken.
                        .map(part -> rules.format(part.longValue(), way).replace("\u00AD", ""))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** For a language that it lacks, ICU may fall back on rules that give the digits back. */
    private RuleBasedNumberFormat load() {
        RuleBasedNumberFormat own =
                new RuleBasedNumberFormat(ULocale.forLanguageTag(language), RuleBasedNumberFormat.SPELLOUT);
        return own.format(1L).chars().anyMatch(Character::isDigit)
                ? new RuleBasedNumberFormat(ULocale.ENGLISH, RuleBasedNumberFormat.SPELLOUT)
                : own;
    }
}
