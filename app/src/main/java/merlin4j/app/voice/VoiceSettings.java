package merlin4j.app.voice;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Yaml;
import merlin4j.speech.internal.grammar.Grammar;
import merlin4j.speech.internal.synthesis.VoiceChoice;

/** What a mission file says about speech engines. */
public final class VoiceSettings {
    /** Only a hint of what to load ahead: whatever it misses is loaded when first used. */
    private static final Pattern STEP = Pattern.compile("\\b(say|listen)\\s*:");

    final VoiceChoice voice;
    final Optional<Path> voskModel;
    final boolean speaks;
    final boolean listens;

    private VoiceSettings(VoiceChoice voice, Optional<Path> voskModel, boolean speaks, boolean listens) {
        this.voice = voice;
        this.voskModel = voskModel;
        this.speaks = speaks;
        this.listens = listens;
    }

    /** For a scenario without a mission file. */
    public static VoiceSettings defaults() {
        return new VoiceSettings(VoiceChoice.DEFAULT, Optional.empty(), false, false);
    }

    /** Reads the {@code speech} key of the mission file. */
    public static VoiceSettings read(Yaml root, Map<Path, Grammar> grammars, Diagnostics diagnostics) {
        Optional<Yaml> section = root.find("speech")
                .filter(speech -> diagnostics.attempt(speech::fields).isPresent());
        section.ifPresent(speech -> diagnostics.check(
                () -> speech.allow("engine", "url", "volume", "rate", "language", "gender", "vosk_model")));
        boolean listens = !grammars.isEmpty();
        return new VoiceSettings(
                section.flatMap(speech -> diagnostics.attempt(() -> voice(speech)))
                        .orElse(VoiceChoice.DEFAULT),
                section.flatMap(speech -> speech.find("vosk_model"))
                        .flatMap(name -> diagnostics.attempt(() -> folder(name))),
                listens || STEP.matcher(root.position().source().text()).find(),
                listens);
    }

    private static VoiceChoice voice(Yaml speech) {
        return new VoiceReader(
                        name -> speech.find(name).map(Yaml::text),
                        (name, fault) -> speech.get(name).error(fault))
                .read();
    }

    /** It need not exist where the mission is only simulated in text. */
    private static Path folder(Yaml name) {
        try {
            return Path.of(name.position().source().name()).resolveSibling(name.text());
        } catch (InvalidPathException e) {
            throw name.error("this is not a valid path: " + e.getReason());
        }
    }
}
