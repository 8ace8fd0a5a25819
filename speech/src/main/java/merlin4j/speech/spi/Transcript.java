package merlin4j.speech.spi;

/**
 * The words of one sentence.
 *
 * @param text blank if they were not made out
 * @param sure false for a guess, which must be confirmed before it is acted on
 */
public record Transcript(String text, boolean sure) {
    public static final Transcript NOT_MADE_OUT = sure("");

    public static Transcript sure(String text) {
        return new Transcript(text, true);
    }

    public boolean isBlank() {
        return text.isBlank();
    }
}
