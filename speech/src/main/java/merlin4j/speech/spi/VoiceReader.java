package merlin4j.speech.spi;

import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Section;
import merlin4j.speech.internal.synthesis.HttpSynthesizer;
import merlin4j.speech.spi.VoiceChoice.Engine;

/**
 * Reads the choice of a voice, whose settings have the same names in a mission file and on the command line.
 *
 * @param values the text of each setting that was given
 * @param refusal makes the error for a setting's name and what is wrong with it
 */
public record VoiceReader(
        Function<String, Optional<String>> values, BiFunction<String, String, RuntimeException> refusal) {
    public static final Section KEYS = Section.named("speech")
            .keys(TEXT, "engine", "url", "language", "gender")
            .keys(NUMBER, "volume", "rate");

    public VoiceChoice read() {
        Optional<String> url = values.apply("url");
        VoiceStyle style = new VoiceStyle(
                number("volume", 0, 1),
                number("rate", 0.5, 2),
                values.apply("language")
                        .map(tag -> Names.fold(tag).replace('_', '-'))
                        .orElse("en"),
                oneOf("gender", VoiceStyle.Gender.values()));
        Engine usual = style.isEnglish() ? Engine.MARY : Engine.ESPEAK;
        Engine engine = oneOf("engine", Engine.values()).orElse(url.isPresent() ? Engine.HTTP : usual);
        if (!VoiceStyle.isLanguage(style.language())) {
            throw refusal.apply("language", "'" + style.language() + "' is not a language tag such as en or pt-BR");
        } else if (engine.speaksOnlyEnglish() && !style.isEnglish()) {
            throw refusal.apply("language", spelt(engine) + " speaks only English; espeak has other languages");
        } else if (engine == Engine.HTTP && url.isEmpty()) {
            throw refusal.apply("engine", "the http engine needs the url of a speech server");
        } else if (engine != Engine.HTTP && url.isPresent()) {
            throw refusal.apply("url", "only the http engine takes a url");
        } else if (url.isPresent() && !HttpSynthesizer.isAddress(url.get())) {
            throw refusal.apply(
                    "url", "expected http://HOST/PATH, with no fields but {text}, {language}, {gender} and {rate}");
        }
        return new VoiceChoice(engine, url.orElse(""), style);
    }

    private double number(String name, double least, double most) {
        String text = values.apply(name).orElse("1");
        double number = Quantities.number(text.strip()).orElse(-1);
        if (number < least || number > most) {
            throw refusal.apply(
                    name,
                    "expected a number from " + Quantities.format(least) + " to " + Quantities.format(most)
                            + ", found '" + text + "'");
        }
        return number;
    }

    private <E extends Enum<E>> Optional<E> oneOf(String name, E[] choices) {
        List<String> known = Arrays.stream(choices).map(VoiceReader::spelt).toList();
        return values.apply(name).map(text -> {
            int index = known.indexOf(Names.fold(text));
            if (index < 0) {
                throw refusal.apply(name, "unknown " + name + " '" + text + "'. " + Names.suggest(text, known));
            }
            return choices[index];
        });
    }

    private static String spelt(Enum<?> choice) {
        return Names.fold(choice.name()).replace('_', '-');
    }
}
