package merlin4j.speech.internal.recognition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFeed;

/**
 * What speaks for and against the nearest sentence having been said. Scores are in nats.
 *
 * @param gain by how much, a frame, its words fit the sound better than a pause does
 * @param weakest the same for the word of which that is least so; a sentence that was cut short has one that nobody said
 * @param doubt by how much free phones beat it over the worst stretch, since an average would hide one wrong word
 * @param haste the part of its frames that change state, which is high where it was squeezed into a shorter sound
 * @param silentFrames how many frames of its words are 35 dB below the loudest
 */
record Evidence(double gain, double weakest, double doubt, double haste, int silentFrames, int phones, double margin) {
    /** By how many nats a frame free phones may beat even the right words. */
    private static final double ALLOWANCE = 2.5;

    /** Added to a word's frames, so that a short one does not decide. */
    private static final int SHORT_WORD = 8;

    private static final double SILENT = 3.16e-4;

    /** {@code pause} has the senones that a pause may sound like. The sentence has a word. */
    static Evidence of(List<float[]> frames, SoundNetwork.Alignment sentence, int[] free, int[] pause, Sound speech) {
        double[] powers = speech.pieces(SoundFeed.FRAME_SAMPLES).stream()
                .mapToDouble(Sound::power)
                .toArray();
        double silence = SILENT * Arrays.stream(powers).max().orElse(0);
        int[] senones = sentence.senones();
        double[] gains = new double[sentence.words().size()];
        int[] lengths = new int[gains.length];
        int changes = 0;
        int silent = 0;
        for (int frame = 0; frame < senones.length; frame++) {
            int word = sentence.spans()[frame];
            float[] scores = frames.get(frame);
            if (word >= 0) {
                gains[word] += scores[senones[frame]]
                        - Arrays.stream(pause)
                                .mapToDouble(senone -> scores[senone])
                                .max()
                                .orElseThrow();
                lengths[word]++;
                changes += frame > 0 && senones[frame] != senones[frame - 1] ? 1 : 0;
                silent += powers[Math.min(frame, powers.length - 1)] < silence ? 1 : 0;
            }
        }
        double spoken = Arrays.stream(lengths).sum();
        return new Evidence(
                Arrays.stream(gains).sum() / spoken,
                IntStream.range(0, gains.length)
                        .mapToDouble(word -> gains[word] / (lengths[word] + SHORT_WORD))
                        .min()
                        .orElseThrow(),
                doubt(frames, senones, free),
                changes / spoken,
                silent,
                sentence.phones(),
                sentence.margin());
    }

    private static double doubt(List<float[]> frames, int[] sentence, int[] free) {
        double worst = 0;
        double stretch = 0;
        for (int frame = 0; frame < sentence.length; frame++) {
            float[] scores = frames.get(frame);
            stretch = Math.max(0, stretch + scores[free[frame]] - scores[sentence[frame]] - ALLOWANCE);
            worst = Math.max(worst, stretch);
        }
        return worst;
    }

    /** The logarithm of the odds that it was said. The weights are a logistic regression's, on the tuning set of docs/speech.md. */
    double odds() {
        return 3.87
                + 2.34 * Math.log(1 + Math.max(0, gain))
                + 0.58 * weakest
                - 3.74 * Math.log(10 + doubt)
                - 11.62 * haste
                - 0.92 * Math.log(3 + silentFrames)
                + 4.28 * Math.log(phones)
                + 0.67 * Math.log(3 + Math.min(200, margin));
    }
}
