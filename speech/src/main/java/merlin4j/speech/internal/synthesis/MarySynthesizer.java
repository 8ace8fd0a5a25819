package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioInputStream;
import marytts.LocalMaryInterface;
import marytts.config.MaryConfig;
import marytts.datatypes.MaryXML;
import marytts.exceptions.MaryConfigurationException;
import marytts.exceptions.SynthesisException;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.spi.VoiceStyle;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** MaryTTS in this process, with its American English voice. */
public final class MarySynthesizer implements Synthesizer {
    /** MaryTTS is one per process, and its voice keeps state while it works. */
    private static final Object ENGINE = new Object();

    /** The modules whose library is unpublished, or whose input is never given. */
    private static final Pattern UNWANTED = Pattern.compile("\\S*(JTokeniser|Parser|en_GB)\\S*");

    private static final Pattern TOKEN = Pattern.compile(
            "(?:(?<!\\S)-)?[$]?[0-9]{1,15}(?:[.:,][0-9]{1,6}){0,3}(?:st|nd|rd|th)?|[A-Za-z]{1,40}(?:'[A-Za-z]+)?|[.,!?;:]");
    /** The only voice is a woman's. Played this much slower, and pitched down, it has a man's longer throat. */
    private static final double MALE_SLOWING = 5.0 / 6;

    private static final int PIECE_BYTES = 4800;

    private final LocalMaryInterface mary;
    private final VoiceStyle style;

    /** Takes seconds the first time. */
    public MarySynthesizer(VoiceStyle style) throws IOException {
        this.style = style;
        synchronized (ENGINE) {
            for (MaryConfig config : MaryConfig.getConfigs()) {
                Properties properties = config.getProperties();
                properties.computeIfPresent(
                        "modules.classes.list",
                        (key, list) -> UNWANTED.matcher(list.toString()).replaceAll(""));
                properties.replace("modules.poweronselftest", "false");
            }
            try {
                mary = new LocalMaryInterface();
            } catch (MaryConfigurationException e) {
                throw new IOException(rootCause(e), e);
            }
            mary.setInputType("TOKENS");
        }
    }

    @Override
    public void synthesize(String sentence, Consumer<Sound> pieces) throws IOException {
        List<String> tokens = tokens(sentence);
        if (tokens.stream().allMatch(token -> token.matches("\\p{Punct}"))) {
            throw new IOException("MaryTTS speaks English, and cannot say '" + sentence + "'");
        }
        // The vocoder's thread ends only once all has been read, so the reading is kept from interrupts.
        try {
            CompletableFuture.runAsync(() -> speak(tokens, pieces), MarySynthesizer::startThread)
                    .join();
        } catch (CompletionException e) {
            throw new IOException("MaryTTS cannot say '" + sentence + "': " + rootCause(e), e);
        }
    }

    @Override
    public void warmUp() throws IOException {
        synthesize("I am ready.", piece -> {});
    }

    private static void startThread(Runnable work) {
        Thread thread = new Thread(work, "merlin-mary");
        thread.setDaemon(true);
        thread.start();
    }

    private void speak(List<String> tokens, Consumer<Sound> pieces) {
        double slowing = style.is(VoiceStyle.Gender.MALE) ? MALE_SLOWING : 1;
        synchronized (ENGINE) {
            try (AudioInputStream audio = mary.generateAudio(document(tokens, style.rate() / slowing))) {
                int rate = (int) Math.round(audio.getFormat().getSampleRate() * slowing);
                byte[] pcm = new byte[PIECE_BYTES];
                for (int count = audio.read(pcm); count > 0; count = audio.read(pcm)) {
                    pieces.accept(Sound.ofPcm(pcm, count, 1, rate));
                }
            } catch (SynthesisException | IOException e) {
                throw new CompletionException(e);
            }
        }
    }

    private static List<String> tokens(String sentence) {
        String plain = EnglishLetters.of(sentence).replace("%", " percent ").replace("&", " and ");
        return TOKEN.matcher(plain)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList();
    }

    /** Words enter as text nodes, so that none of them is markup. */
    private Document document(List<String> tokens, double rate) {
        Document document = MaryXML.newDocument();
        document.getDocumentElement().setAttribute("xml:lang", "en-US");
        Element paragraph = MaryXML.appendChildElement(document.getDocumentElement(), MaryXML.PARAGRAPH);
        Element prosody = MaryXML.appendChildElement(paragraph, MaryXML.PROSODY);
        // MaryTTS takes this share off each duration.
        prosody.setAttribute("rate", String.format(Locale.ROOT, "%+d%%", Math.round(100 * (1 - 1 / rate))));
        if (style.is(VoiceStyle.Gender.MALE)) {
            prosody.setAttribute("pitch", "-20%");
        }
        Element sentence = MaryXML.appendChildElement(prosody, MaryXML.SENTENCE);
        tokens.forEach(
                token -> MaryXML.appendChildElement(sentence, MaryXML.TOKEN).setTextContent(token));
        return document;
    }

    private static String rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure.toString() : rootCause(cause);
    }
}
