package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.speech.spi.VoiceStyle;

/** The engines that are programs. Each reads its text from standard input, so that no text is an option. */
public final class ProgramSynthesizers {
    private static final int ESPEAK_WORDS_PER_MINUTE = 175;
    private static final int ESPEAK_FILE_COLUMN = 4;

    /** Festival cuts a sentence into utterances, and crashes on one that is only punctuation, such as a dash. */
    private static final String FESTIVAL_SKIPS_WORDLESS = """
            (let ((usual tts_hooks))
              (set! tts_hooks
                (lambda (utt)
                  (if (string-matches (apply string-append (mapcar item.name (utt.relation.items utt 'Token)))
                                      ".*[A-Za-z0-9].*")
                      (apply_hooks usual utt)))))""";

    private ProgramSynthesizers() {}

    public static Synthesizer espeak(VoiceStyle style) {
        String language = style.language().equals("en") ? "en-us" : style.language();
        String pace = Long.toString(Math.round(ESPEAK_WORDS_PER_MINUTE * style.rate()));
        // Looking a voice up starts a process, so it is done for the first sentence only.
        AtomicReference<String> chosen = new AtomicReference<>(style.is(VoiceStyle.Gender.FEMALE) ? "" : language);
        return (sentence, pieces) -> {
            if ("".equals(chosen.get())) {
                chosen.set(espeakVoiceFile(language) + "+f3");
            }
            String voice = Objects.requireNonNull(chosen.get());
            pieces.accept(SpeechProgram.ESPEAK.record(
                    wav -> List.of("--stdin", "-b", "1", "-v", voice, "-s", pace, "-w", wav.toString()), sentence));
        };
    }

    /** A variant works only after the name of a voice's file; after a tag such as de-de it is ignored or refused. */
    private static String espeakVoiceFile(String language) throws IOException, InterruptedException {
        // A heading, then the best match first. Those under mb/ need MBROLA, and eSpeak never chooses them itself.
        return SpeechProgram.ESPEAK.run(List.of("--voices=" + language), "").stream()
                .skip(1)
                .flatMap(row -> Arrays.stream(row.strip().split(" +"))
                        .skip(ESPEAK_FILE_COLUMN)
                        .limit(1))
                .filter(file -> !file.startsWith("mb/"))
                .findFirst()
                .orElse(language);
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
                "(begin %s %s (Parameter.set 'Duration_Stretch %.3f) (if (boundp 'hts_engine_params)"
                        + " (set! hts_engine_params (cons '(\"-r\" %.3f) hts_engine_params))))",
                voice,
                FESTIVAL_SKIPS_WORDLESS,
                1 / style.rate(),
                style.rate());
        return (sentence, pieces) -> {
            // Festival reads bytes, and spells out a word that has any but ASCII. It does know the pound sign.
            String plain = EnglishLetters.of(sentence).replaceAll("[^\\p{ASCII}£]", " ");
            if (plain.chars().noneMatch(Character::isLetterOrDigit)) {
                throw new IOException("Festival speaks English, and cannot say '" + sentence + "'");
            }
            pieces.accept(
                    SpeechProgram.FESTIVAL.record(wav -> List.of("-eval", settings, "-o", wav.toString()), plain));
        };
    }
}
