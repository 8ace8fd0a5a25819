package merlin4j.speech.internal.recognition;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import merlin4j.speech.internal.SpeechServer;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.WavSink;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.RecogniserChoice;

/**
 * Asks a server for the text of one sentence. One form serves OpenAI's {@code /v1/audio/transcriptions} and whisper.cpp's
 * {@code /inference}, which ignores the model. No prompt is sent, since it would lead the server to hear orders in anything.
 */
public final class ServerRecognizer {
    public static final String KEY_VARIABLE = "MERLIN_RECOGNITION_KEY";

    private static final int MAX_BYTES = 1 << 20;

    /** Far more than anyone says in one sentence. Matching a text takes time on the event loop, and cannot be canceled. */
    private static final int MAX_CHARACTERS = 5_000;

    private final RecogniserChoice.Server choice;
    private final Language language;
    private final Optional<String> key;
    private final SpeechServer server;

    public ServerRecognizer(RecogniserChoice.Server choice, Language language, Optional<String> key) {
        this.choice = choice;
        this.language = language;
        this.key = key.map(String::strip).filter(text -> !text.isEmpty());
        server = new SpeechServer("recognition", choice.timeout(), MAX_BYTES);
    }

    /** Without what the server notes in brackets, such as music. */
    public String recognize(Sound speech) throws IOException, InterruptedException {
        String boundary = UUID.randomUUID().toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(choice.address())
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.ofByteArray(form(speech, boundary)));
        if (key.filter(text -> !text.matches("[ -~]+")).isPresent()) {
            throw new IOException(KEY_VARIABLE + " has a character that no key has");
        }
        key.ifPresent(text -> request.header("Authorization", "Bearer " + text));
        return server.ask(request.build(), ServerRecognizer::text)
                .replaceAll("\\[[^]]*]|\\([^)]*\\)|\\*[^*]*\\*", " ")
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
    }

    private byte[] form(Sound speech, String boundary) {
        ByteArrayOutputStream form = new ByteArrayOutputStream();
        String start = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"";
        for (Map.Entry<String, String> field : List.of(
                Map.entry("model", choice.model()),
                Map.entry("language", language.code()),
                Map.entry("response_format", "json"),
                Map.entry("temperature", "0"))) {
            form.writeBytes((start + field.getKey() + "\"\r\n\r\n" + field.getValue() + "\r\n").getBytes(UTF_8));
        }
        form.writeBytes((start + "file\"; filename=\"speech.wav\"\r\nContent-Type: audio/wav\r\n\r\n").getBytes(UTF_8));
        form.writeBytes(WavSink.encode(speech));
        form.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(UTF_8));
        return form.toByteArray();
    }

    /** Older versions of whisper.cpp report an error with the status 200, and then give no text. */
    private static String text(byte[] answer) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(answer)) {
            boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
            while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
                if (json.nextToken() == JsonToken.VALUE_STRING && "text".equals(json.currentName())) {
                    if (json.getTextLength() > MAX_CHARACTERS) {
                        throw new IOException("its text has more than " + MAX_CHARACTERS + " characters");
                    }
                    return json.getText();
                }
                json.skipChildren();
            }
            throw new IOException("it has no 'text'");
        } catch (JsonProcessingException e) {
            throw new IOException("it is not JSON", e);
        }
    }
}
