package merlin4j.speech.internal.audio;

/**
 * One sentence with a little of the room around it, at {@link Sound#SPEECH_RATE}.
 *
 * @param level the power of the voice at its loudest, and {@code noise} that of the room at the same frequencies
 */
public record Utterance(Sound sound, double level, double noise) {
    private static final double FAINT_DB = 15;

    /** Digital silence counts as 75 dB below full scale. */
    private static final double LEAST_NOISE = 3e-8;

    /** How far the voice stands above the room. */
    public double decibels() {
        return 10 * Math.log10(level / (noise + LEAST_NOISE));
    }

    public boolean isFaint() {
        return decibels() < FAINT_DB;
    }
}
