package merlin4j.speech.internal.synthesis;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** The engines that are programs. Each reads its text from standard input, so that no text is an option. */
public final class ProgramSynthesizers {
    private static final int ESPEAK_WORDS_PER_MINUTE = 175;

    private ProgramSynthesizers() {}

    public static Synthesizer espeak(VoiceStyle style) {
        String voice = (style.language().equals("en") ? "en-us" : style.language())
                + (style.is(VoiceStyle.Gender.FEMALE) ? "+f3" : "");
        String pace = Long.toString(Math.round(ESPEAK_WORDS_PER_MINUTE * style.rate()));
        return (sentence, pieces) -> pieces.accept(SpeechProgram.ESPEAK.record(
                wav -> List.of("--stdin", "-b", "1", "-v", voice, "-s", pace, "-w", wav.toString()), sentence));
    }

    private static String festivalVoice(String name, String debianPackage) {
        return "(if (member '" + name + " (voice.list)) (voice_" + name + ") (begin (format t \"the voice " + name
                + " is not installed; Debian's package is " + debianPackage + "\") (quit)))";
    }

    public static Synthesizer festival(VoiceStyle style) {
        String voice = style.gender()
                .map(gender -> gender == VoiceStyle.Gender.MALE
                        ? festivalVoice("kal_diphone", "festvox-kallpc16k")
                        : festivalVoice("cmu_us_slt_arctic_hts", "festvox-us-slt-hts"))
                .orElse("");
        // Diphone voices take their pace from the first setting, and HTS voices from the second.
        String settings = String.format(
                Locale.ROOT,
                "(begin %s (Parameter.set 'Duration_Stretch %.3f) (if (boundp 'hts_engine_params)"
                        + " (set! hts_engine_params (cons '(\"-r\" %.3f) hts_engine_params))))",
                voice,
                1 / style.rate(),
                style.rate());
        return (sentence, pieces) -> pieces.accept(SpeechProgram.FESTIVAL.record(
                wav -> List.of("-eval", settings, "-o", wav.toString()),
                // Festival reads bytes, and would spell out those of an accent.
                Normalizer.normalize(sentence, Normalizer.Form.NFKD).replaceAll("\\p{M}", "")));
    }
}
