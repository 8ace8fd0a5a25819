package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import merlin4j.speech.internal.audio.Sound;

/** An engine that turns text into sound, at its own volume. Safe from any thread. */
@FunctionalInterface
public interface Synthesizer {
    /** Hands over the sound of one sentence piece by piece, as it is made. */
    void synthesize(String sentence, Consumer<Sound> pieces) throws IOException, InterruptedException;

    /** Does beforehand what would delay the first sentence. */
    default void warmUp() throws IOException, InterruptedException {}

    /** The sound of a whole text. */
    default Sound render(String text) throws IOException, InterruptedException {
        List<Sound> pieces = new ArrayList<>();
        for (String sentence : Sentences.of(text)) {
            synthesize(sentence, pieces::add);
        }
        return Sound.joined(pieces);
    }
}
