package merlin4j.runtime.internal.speech;

import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.VoiceChoice;
import merlin4j.speech.spi.VoiceReader;

/** What a mission file says about speech engines, and whether it speaks and listens. */
record SpeechSettings(
        VoiceChoice voice,
        Phrases phrases,
        Optional<Path> voskModel,
        Optional<RecogniserChoice.Server> server,
        boolean speaks,
        boolean listens) {
    static final SpeechSettings DEFAULT =
            new SpeechSettings(VoiceChoice.DEFAULT, Phrases.ENGLISH, Optional.empty(), Optional.empty(), false, false);
    static final Section KEYS =
            VoiceReader.KEYS.key("vosk_model", TEXT).and(RecogniserChoice.KEYS).key("phrases", Phrases.KEYS);

    /** Only a hint of what to load ahead: whatever it misses is loaded when first used. */
    private static final Pattern STEP = Pattern.compile("\\b(say|listen)\\s*:");

    static SpeechSettings read(Yaml root, Map<Path, Grammar> grammars, Diagnostics diagnostics) {
        Optional<Yaml> section = root.find("speech")
                .filter(speech -> diagnostics.attempt(speech::fields).isPresent());
        section.ifPresent(speech -> diagnostics.check(() -> speech.allow(KEYS)));
        boolean listens = !grammars.isEmpty();
        VoiceChoice voice = section.flatMap(speech -> diagnostics.attempt(() -> voice(speech)))
                .orElse(VoiceChoice.DEFAULT);
        Phrases usual = Phrases.in(Language.of(voice.style().language()));
        Optional<Yaml> own = section.flatMap(speech -> speech.find("phrases"));
        if (listens && own.isEmpty() && !Phrases.areShipped(usual.language())) {
            diagnostics.warn(
                    section.orElseThrow().get("language").position(),
                    "apologies, yes and no are in English, since there are none in '" + usual.language() + "'",
                    "Give them under 'phrases'.");
        }
        return new SpeechSettings(
                voice,
                own.flatMap(given -> diagnostics.attempt(() -> usual.with(given)))
                        .orElse(usual),
                section.flatMap(speech -> speech.find("vosk_model"))
                        .flatMap(name -> diagnostics.attempt(() -> folder(name))),
                section.flatMap(
                        speech -> diagnostics.attempt(() -> server(speech)).flatMap(named -> named)),
                listens || STEP.matcher(root.position().source().text()).find(),
                listens);
    }

    private static VoiceChoice voice(Yaml speech) {
        return new VoiceReader(
                        name -> speech.find(name).map(Yaml::text),
                        (name, fault) -> speech.get(name).error(fault))
                .read();
    }

    private static Optional<RecogniserChoice.Server> server(Yaml speech) {
        return RecogniserChoice.readServer(
                name -> speech.find(name).map(Yaml::text),
                (name, fault) -> speech.get(name).error(fault));
    }

    /** It need not exist where the mission is only simulated in text. */
    private static Path folder(Yaml name) {
        try {
            return name.path();
        } catch (InvalidPathException e) {
            throw name.error("this is not a valid path: " + e.getReason());
        }
    }
}
