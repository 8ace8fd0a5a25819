package merlin4j.speech.spi;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Section;

/** What turns speech into words: a server if one is named, and else, or when that fails, Vosk or Sphinx4 on this machine. */
public record RecogniserChoice(Language language, Optional<Path> voskModel, Optional<Server> server) {
    public static final Section KEYS = Section.EMPTY
            .key("recognition_url", TEXT, "A server's /v1/audio/transcriptions, or whisper.cpp's /inference.")
            .key("recognition_model", TEXT)
            .key("recognition_timeout", DURATION);

    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

    /** Its key is no part of this, so that it is never printed. */
    public record Server(URI address, String model, Duration timeout) {}

    public static RecogniserChoice local(Optional<Path> voskModel) {
        return new RecogniserChoice(Language.ENGLISH, voskModel, Optional.empty());
    }

    /** The model that is given, else the one that MERLIN_VOSK_MODEL names. */
    public static Optional<Path> voskModel(Optional<Path> given) {
        return given.or(() -> Optional.ofNullable(System.getenv("MERLIN_VOSK_MODEL"))
                .filter(name -> !name.isBlank())
                .map(Path::of));
    }

    /** From settings that have the same names in a mission file and on the command line, as for a {@link VoiceReader}. */
    public static Optional<Server> readServer(
            Function<String, Optional<String>> values, BiFunction<String, String, RuntimeException> refusal) {
        Optional<String> url = values.apply("recognition_url");
        KEYS.keys().stream()
                .filter(key -> url.isEmpty() && values.apply(key).isPresent())
                .findFirst()
                .ifPresent(key -> {
                    throw refusal.apply(key, "this is for a recognition server, and no url of one is given");
                });
        return url.map(text -> new Server(
                address(text)
                        .orElseThrow(
                                () -> refusal.apply(
                                        "recognition_url",
                                        "expected http://HOST/v1/audio/transcriptions or http://HOST/inference, with no password in it")),
                values.apply("recognition_model").orElse("whisper-1"),
                values.apply("recognition_timeout")
                        .map(time -> Quantities.duration(time)
                                .filter(limit -> limit.toMillis() > 0)
                                .orElseThrow(() -> refusal.apply(
                                        "recognition_timeout", "expected a time such as 5s, found '" + time + "'")))
                        .orElse(USUAL_TIMEOUT)));
    }

    private static Optional<URI> address(String text) {
        try {
            return Optional.of(URI.create(text.strip()))
                    .filter(address -> address.getHost() != null
                            && address.getUserInfo() == null
                            && address.getPort() <= 65_535
                            && address.getPath().length() > 1
                            && List.of("http", "https").contains(String.valueOf(address.getScheme())));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    /** Sphinx4's model is English, and a Vosk model is taken to be of the language. */
    public boolean hearsLocally() {
        return language.isEnglish() || voskModel.isPresent();
    }

    /** Why the language cannot be heard, if it cannot. */
    public Optional<String> lack() {
        return Optional.of("listening in '" + language + "' needs a Vosk model or a recognition server")
                .filter(any -> !hearsLocally() && server.isEmpty());
    }
}
