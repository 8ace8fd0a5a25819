package merlin4j.speech.internal.recognition;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Transcript;

/**
 * Recognises English with Sphinx4's bundled model. A grammar always has a nearest sentence, whatever was said; so that
 * sentence counts only if the {@link Evidence} is for it.
 */
public final class SphinxRecognizer implements Recognizer {
    /** The {@linkplain Evidence#odds odds} from which a sentence is acted on, and from which it is asked back. */
    private static final double SURE = 0.6;

    private static final double WORTH_ASKING = -1.5;

    /** In nats: a sentence that means something else and is nearer than this might as well have been said. */
    private static final double MARGIN_IF_CLEAR = 10;

    /** Noise hides what tells two words apart, and may itself sound like one. */
    private static final double MARGIN_IF_NOISY = 40;

    private static final double CLEAR_DB = 38;
    private static final double NOISY_DB = 24;

    private final Cepstra cepstra = new Cepstra();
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
    public Transcript recognize(Utterance speech, Optional<WordGraph> expected)
            throws IOException, InterruptedException {
        if (expected.isEmpty()) {
            return Transcript.sure(dictation.get().decodeAfresh(speech.sound()));
        }
        SoundNetwork sentences = SoundNetwork.of(expected.get(), acoustics, lexicon);
        List<float[]> features = cepstra.of(speech.sound());
        // A rough first pass is enough to learn the voice from.
        Optional<SoundNetwork.Alignment> guess = sentences.align(acoustics.score(features, 3));
        if (features.isEmpty() || guess.isEmpty()) {
            return Transcript.NOT_MADE_OUT;
        }
        List<float[]> frames =
                acoustics.score(acoustics.adapt(features, guess.get().senones()), 1);
        CompletableFuture<Optional<SoundNetwork.Alignment>> free =
                CompletableFuture.supplyAsync(() -> anything.align(frames));
        return sentences
                .align(frames)
                .filter(nearest ->
                        !nearest.words().isEmpty() && !nearest.words().contains(SoundNetwork.NEGATION))
                .flatMap(nearest -> free.join()
                        .map(phones -> judge(
                                nearest.words(),
                                speech,
                                Evidence.of(
                                        frames, nearest, phones.senones(), acoustics.pauseSenones(), speech.sound()))))
                .orElse(Transcript.NOT_MADE_OUT);
    }

    private static Transcript judge(List<String> words, Utterance speech, Evidence evidence) {
        double clarity = Math.max(0, Math.min(1, (speech.decibels() - NOISY_DB) / (CLEAR_DB - NOISY_DB)));
        double margin = MARGIN_IF_NOISY + clarity * (MARGIN_IF_CLEAR - MARGIN_IF_NOISY);
        return evidence.odds() < WORTH_ASKING
                ? Transcript.NOT_MADE_OUT
                : new Transcript(String.join(" ", words), evidence.odds() >= SURE && evidence.margin() >= margin);
    }
}
