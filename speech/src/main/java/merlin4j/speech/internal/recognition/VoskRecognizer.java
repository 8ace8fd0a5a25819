package merlin4j.speech.internal.recognition;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.Utterance;
import merlin4j.speech.internal.grammar.WordGraph;
import merlin4j.speech.spi.Transcript;
import org.vosk.LibVosk;
import org.vosk.Model;

/** Vosk with the user's model, held to the phrases of the grammar. */
final class VoskRecognizer implements Recognizer {
    /** Kaldi prints whatever is at this level or graver; its errors are at -2. */
    private static final int SILENT = -3;

    private static final int PIECE = Sound.SPEECH_RATE / 5;

    private final Model model;
    private boolean closed;

    VoskRecognizer(Path folder) throws IOException {
        if (Stream.of("am/final.mdl", "final.mdl").map(folder::resolve).noneMatch(Files::isRegularFile)) {
            throw new IOException(folder + " is not an unpacked model: it has no am/final.mdl");
        }
        try {
            LibVosk.vosk_set_log_level(SILENT);
            model = new Model(folder.toString());
        } catch (UnsatisfiedLinkError e) {
            throw new IOException("it has no native library for this machine", e);
        } catch (IOException e) {
            throw new IOException("the model in " + folder + " is damaged or incomplete", e);
        }
    }

    /** Vosk would drop such words from a phrase in silence. Its Java binding lacks the call that tells. */
    @Override
    public synchronized List<String> unknown(Collection<String> words) {
        com.sun.jna.Function find = NativeLibrary.getInstance("vosk", LibVosk.class.getClassLoader())
                .getFunction("vosk_model_find_word");
        return words.stream()
                .filter(word -> !closed && find.invokeInt(new Object[] {model.getPointer(), word}) < 0)
                .toList();
    }

    @Override
    public synchronized Transcript recognize(Utterance speech, Optional<WordGraph> expected)
            throws IOException, InterruptedException {
        if (closed) {
            throw new IOException("Vosk has been closed");
        }
        if (expected.isPresent()) {
            VoskMessages.requireRejection(this);
        }
        try (org.vosk.Recognizer recognizer = expected.isEmpty()
                ? new org.vosk.Recognizer(model, Sound.SPEECH_RATE)
                : new org.vosk.Recognizer(
                        model,
                        Sound.SPEECH_RATE,
                        VoskMessages.phrases(
                                expected.get(), unknown(expected.get().words())))) {
            if (recognizer.getPointer() == null) {
                throw new IOException("the Vosk model cannot be held to a grammar");
            }
            recognizer.setWords(true);
            List<String> results = new ArrayList<>();
            for (Sound piece : speech.sound().pieces(PIECE)) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                byte[] pcm = piece.pcm();
                if (recognizer.acceptWaveForm(pcm, pcm.length)) {
                    results.add(recognizer.getResult());
                }
            }
            results.add(recognizer.getFinalResult());
            return VoskMessages.sentence(results);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            model.close();
        }
    }
}
