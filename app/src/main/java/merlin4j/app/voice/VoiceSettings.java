package merlin4j.app.voice;

import java.nio.file.Path;
import java.util.Map;
import merlin4j.input.internal.Diagnostics;
import merlin4j.input.internal.Yaml;
import merlin4j.speech.internal.grammar.Grammar;

/** What a mission file says about speech engines. */
public final class VoiceSettings {
    private VoiceSettings() {}

    /** For a scenario without a mission file. */
    public static VoiceSettings defaults() {
        return new VoiceSettings();
    }

    /** Reads the {@code speech} key of the mission file. */
    public static VoiceSettings read(Yaml root, Map<Path, Grammar> grammars, Diagnostics diagnostics) {
        return new VoiceSettings();
    }
}
