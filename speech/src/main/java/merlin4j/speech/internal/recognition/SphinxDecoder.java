package merlin4j.speech.internal.recognition;

import edu.cmu.sphinx.api.Configuration;
import edu.cmu.sphinx.api.Context;
import edu.cmu.sphinx.frontend.AutoCepstrum;
import edu.cmu.sphinx.frontend.feature.DeltasFeatureExtractor;
import edu.cmu.sphinx.frontend.feature.LiveCMN;
import edu.cmu.sphinx.result.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import merlin4j.speech.internal.audio.Sound;

/** Sphinx4's own decoder as it comes. It takes dictation; with a grammar it is what recognition is measured against. */
public final class SphinxDecoder {
    /** Sphinx4 names this logger after its configuration file, and gives it a console unless it has one. */
    private static final Logger LOG = muted(Logger.getLogger("default.config"));

    private final Context context;
    private final edu.cmu.sphinx.recognizer.Recognizer recognizer;

    /** A grammar's file is NAME.gram, and uses only words of the dictionary. */
    public SphinxDecoder(Optional<Path> grammar) throws IOException {
        SphinxAcoustics.muteLogs();
        Configuration configuration = new Configuration();
        configuration.setAcousticModelPath(SphinxAcoustics.MODEL);
        configuration.setDictionaryPath("resource:" + Lexicon.DICTIONARY);
        configuration.setLanguageModelPath(SphinxAcoustics.MODEL + ".lm.bin");
        grammar.ifPresent(file -> {
            configuration.setUseGrammar(true);
            configuration.setGrammarPath(
                    file.toAbsolutePath().resolveSibling("").toUri().toString());
            configuration.setGrammarName(file.getFileName().toString().replace(".gram", ""));
        });
        context = new Context(configuration);
        LOG.setLevel(Level.OFF);
        recognizer = context.getInstance(edu.cmu.sphinx.recognizer.Recognizer.class);
        recognizer.allocate();
    }

    private static Logger muted(Logger logger) {
        ConsoleHandler console = new ConsoleHandler();
        console.setFormatter(new edu.cmu.sphinx.util.SphinxLogFormatter());
        console.setLevel(Level.OFF);
        logger.addHandler(console);
        return logger;
    }

    /** Carries over what it has learnt of the voice and the room from earlier sounds, as Sphinx4 does by default. */
    public synchronized String decode(Sound speech) {
        return words(new ByteArrayInputStream(speech.pcm()));
    }

    /** Takes nothing over from earlier sounds, and stops at an interrupt. */
    synchronized String decodeAfresh(Sound speech) throws InterruptedException {
        // A normaliser whose first sound has no speech, such as a knock, throws on every later one, and has no reset.
        LiveCMN normaliser = new LiveCMN(0, 300, 400, 200); // Sphinx4's default windows, in frames.
        normaliser.setPredecessor(context.getInstance(AutoCepstrum.class));
        context.getInstance(DeltasFeatureExtractor.class).setPredecessor(normaliser);
        // Sphinx4 ignores interrupts, but reads the sound only as fast as it decodes it.
        String words = words(new ByteArrayInputStream(speech.pcm()) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return Thread.currentThread().isInterrupted() ? -1 : super.read(into, offset, length);
            }
        });
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return words;
    }

    private String words(InputStream pcm) {
        context.setSpeechSource(pcm);
        StringJoiner words = new StringJoiner(" ");
        for (Result result = recognizer.recognize(); result != null; result = recognizer.recognize()) {
            words.add(result.getBestResultNoFiller());
        }
        return words.toString().strip();
    }
}
