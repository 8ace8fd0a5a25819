package merlin4j.speech.internal.synthesis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Quantities;
import merlin4j.speech.internal.SpeechServer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.speech.spi.VoiceStyle;

/** A speech server that answers with WAV. An address with {@code {text}} in it is fetched; to any other, text is posted. */
public final class HttpSynthesizer implements Synthesizer {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final int MAX_BYTES = 64 << 20;

    private final SpeechServer server = new SpeechServer("speech", LIMIT, MAX_BYTES);
    private final String template;
    private final VoiceStyle style;

    public HttpSynthesizer(String template, VoiceStyle style) {
        this.template = template;
        this.style = style;
    }

    public static boolean isAddress(String template) {
        try {
            URI address = address(template, VoiceStyle.PLAIN, "");
            return address.getHost() != null && List.of("http", "https").contains(String.valueOf(address.getScheme()));
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private static URI address(String template, VoiceStyle style, String text) {
        return URI.create(template.replace("{language}", style.language())
                .replace(
                        "{gender}",
                        style.gender().map(gender -> Names.fold(gender.name())).orElse(""))
                .replace("{rate}", Quantities.format(style.rate()))
                .replace("{text}", URLEncoder.encode(text, UTF_8).replace("+", "%20")));
    }

    @Override
    public void synthesize(String sentence, Consumer<Sound> pieces) throws IOException, InterruptedException {
        URI address = address(template, style, sentence);
        HttpRequest.Builder request = HttpRequest.newBuilder(address).header("Accept", "audio/wav");
        if (!template.contains("{text}")) {
            request.header("Content-Type", "text/plain; charset=utf-8")
                    .POST(HttpRequest.BodyPublishers.ofString(sentence));
        }
        pieces.accept(server.ask(request.build(), SoundFiles::decode));
    }
}
