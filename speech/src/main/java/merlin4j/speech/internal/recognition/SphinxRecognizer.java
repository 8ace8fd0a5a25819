package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.grammar.WordGraph;

/**
 * Recognises English with Sphinx4's bundled model. A grammar always has a nearest sentence, whatever was said; so that
 * sentence counts only if no stretch of the sound is explained much better by some other phones.
 */
public final class SphinxRecognizer implements Recognizer {
    /** By how many nats a frame free phones may beat even the right words. */
    private static final float ALLOWANCE = 2.5f;
    /** The most that any stretch may add up to beyond that allowance, for speech that stands clear of the noise. */
    private static final double DOUBT_IF_CLEAR = 70;
    /** Noise hides what tells a wrong word from the right one, so less doubt is put up with. */
    private static final double DOUBT_IF_NOISY = 40;

    private static final double CLEAR_DB = 32;
    private static final double NOISY_DB = 20;

    private final Lexicon lexicon = new Lexicon();
    private final SphinxAcoustics acoustics = new SphinxAcoustics();
    private final SoundNetwork anything = SoundNetwork.ofAnything(acoustics);
    private final Preloaded<SphinxDecoder> dictation =
            new Preloaded<>("Sphinx4's language model", () -> new SphinxDecoder(Optional.empty()));

    public SphinxRecognizer() throws IOException {}

    @Override
    public List<String> unknown(Collection<String> words) {
        return Spelling.foreign(words);
    }

    @Override
    public String recognize(Sound speech, Optional<WordGraph> expected) throws IOException, InterruptedException {
        if (expected.isEmpty()) {
            return dictation.get().decodeAfresh(speech);
        }
        SoundNetwork sentences = SoundNetwork.of(expected.get(), acoustics, lexicon);
        List<float[]> features = acoustics.features(speech);
        // A rough first pass is enough to learn the voice from.
        Optional<SoundNetwork.Alignment> guess = sentences.align(acoustics.score(features, 2));
        if (features.isEmpty() || guess.isEmpty()) {
            return "";
        }
        List<float[]> frames =
                acoustics.score(acoustics.adapt(features, guess.get().senones()), 1);
        return sentences
                .align(frames)
                .filter(nearest -> anything.align(frames)
                        .filter(free -> doubt(frames, nearest.senones(), free.senones()) <= tolerance(speech))
                        .isPresent())
                .map(nearest -> String.join(" ", nearest.words()))
                .orElse("");
    }

    private static double tolerance(Sound speech) {
        double[] powers = speech.pieces(SoundFeed.FRAME_SAMPLES).stream()
                .mapToDouble(Sound::power)
                .sorted()
                .toArray();
        double loud = powers[powers.length * 9 / 10];
        double quiet = Math.max(Double.MIN_NORMAL, powers[powers.length / 10]);
        double clarity = (10 * Math.log10(loud / quiet) - NOISY_DB) / (CLEAR_DB - NOISY_DB);
        return DOUBT_IF_NOISY + (DOUBT_IF_CLEAR - DOUBT_IF_NOISY) * Math.max(0, Math.min(1, clarity));
    }

    /** Taken over the worst stretch, since an average would let a long sentence hide one wrong word. */
    private static float doubt(List<float[]> frames, int[] sentence, int[] free) {
        float worst = 0;
        float stretch = 0;
        for (int frame = 0; frame < sentence.length; frame++) {
            float[] scores = frames.get(frame);
            stretch = Math.max(0, stretch + scores[free[frame]] - scores[sentence[frame]] - ALLOWANCE);
            worst = Math.max(worst, stretch);
        }
        return worst;
    }
}
