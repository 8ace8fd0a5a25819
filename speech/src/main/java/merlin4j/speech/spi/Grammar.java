package merlin4j.speech.spi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Position;
import merlin4j.speech.internal.grammar.Expansion;
import merlin4j.speech.internal.grammar.Expansion.OneOf;
import merlin4j.speech.internal.grammar.Expansion.Reference;
import merlin4j.speech.internal.grammar.Expansion.Tagged;
import merlin4j.speech.internal.grammar.GrammarLinker;
import merlin4j.speech.internal.grammar.SentenceMatcher;

/**
 * A JSGF grammar with its imports resolved.
 *
 * @param root the public rules of the file that was read
 * @param types the PDDL types that {@code <knowledge.TYPE>} rules draw their words from, and where
 * @param language that of its numerals; as it is read, that of its header, or else English
 */
public record Grammar(Expansion root, Map<String, Expansion> rules, Map<String, Position> types, Language language) {
    /** Throws an {@link InputException} if the file or one that it imports is bad. */
    public static Grammar read(Path file) {
        return read(file, warning -> {});
    }

    public static Grammar read(Path file, Consumer<Diagnostic> warnings) {
        return new GrammarLinker(warnings).link(file);
    }

    /** The file, and all that it imports. */
    public static List<Path> files(Path file) {
        GrammarLinker linker = new GrammarLinker(warning -> {});
        linker.link(file);
        return linker.paths();
    }

    public Grammar in(Language spoken) {
        return new Grammar(root, rules, types, spoken);
    }

    public Expansion spelt(Expansion.Numeral numeral) {
        return OneOf.even(language.spell(numeral.digits()).stream()
                .map(words -> Expansion.phrase(String.join(" ", words)))
                .toList());
    }

    /** A grammar of fixed phrases, by the tag that each gives. */
    public static Grammar ofPhrases(Map<String, List<String>> phrases, Language language) {
        List<Expansion> choices = new ArrayList<>();
        new TreeMap<>(phrases)
                .forEach((tag, texts) -> texts.forEach(text -> choices.add(new Tagged(Expansion.phrase(text), tag))));
        return new Grammar(OneOf.even(choices), Map.of(), Map.of(), language);
    }

    public static String ruleOfType(String type) {
        return " " + type;
    }

    /** Fills each knowledge rule with the present objects of its type; each object's tag is its name. */
    public Grammar withNames(Function<String, List<String>> names) {
        Map<String, Expansion> filled = new HashMap<>(rules);
        types.keySet()
                .forEach(type -> filled.put(
                        ruleOfType(type),
                        OneOf.even(names.apply(type).stream()
                                .<Expansion>map(name -> new Tagged(Expansion.phrase(name), name))
                                .toList())));
        return new Grammar(root, filled, Map.of(), language);
    }

    /** All that its rules can give, but for the names of objects. */
    public Set<String> tags() {
        return Stream.concat(Stream.of(root), rules.values().stream())
                .flatMap(Grammar::tagsIn)
                .collect(Collectors.toSet());
    }

    private static Stream<String> tagsIn(Expansion part) {
        if (part instanceof Tagged tagged) {
            return Stream.concat(Stream.of(tagged.tag()), tagsIn(tagged.part()));
        } else if (part instanceof Expansion.Repeated repeated) {
            return tagsIn(repeated.part());
        }
        List<Expansion> parts = part instanceof Expansion.Series series
                ? series.parts()
                : part instanceof OneOf oneOf ? oneOf.choices() : List.of();
        return parts.stream().flatMap(Grammar::tagsIn);
    }

    public Expansion rule(Reference reference) {
        return rules.getOrDefault(reference.rule(), Expansion.NEVER);
    }

    /** The tags of the first public rule that matches the whole sentence; empty if none does. Accents count only where they decide. */
    public Optional<List<String>> match(String sentence) {
        return Stream.of(true, false)
                .flatMap(heedsAccents -> language.readings(sentence).stream()
                        .filter(words -> !words.isEmpty())
                        .flatMap(words -> new SentenceMatcher(this, words, heedsAccents).match().stream()))
                .findFirst();
    }
}
