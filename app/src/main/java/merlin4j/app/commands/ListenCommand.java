package merlin4j.app.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import merlin4j.app.options.OptionValues;
import merlin4j.app.options.RecogniserOptions;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.Transcriber;
import merlin4j.speech.spi.Transcript;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code merlin listen}. */
@Command(description = "Recognise one sentence from the microphone, a file or a text, and print it with its tags.")
public final class ListenCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--grammar", paramLabel = "FILE", description = "What may be said, in JSGF (default: anything).")
    private @Nullable Path grammarFile;

    @Option(names = "--in", paramLabel = "FILE", description = "A WAV file, in place of the microphone.")
    private @Nullable Path recording;

    @Option(names = "--text", paramLabel = "TEXT", description = "A typed sentence, in place of the microphone.")
    private @Nullable String typed;

    @Option(
            names = "--names",
            paramLabel = "TYPE=A,B",
            description = "The objects for the grammar's <knowledge.TYPE> rule.")
    private Map<String, String> names = new LinkedHashMap<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long the microphone waits for speech (default: 10s).")
    private String timeout = "10s";

    @Option(names = "--json", description = "Print the text and its tags as one JSON object.")
    private boolean json;

    @Mixin
    private final RecogniserOptions recogniser = new RecogniserOptions();

    public ListenCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        if (recording != null && typed != null) {
            throw new UsageException("give either --in or --text");
        }
        Duration patience = OptionValues.duration("--timeout", timeout);
        Optional<Grammar> read = Optional.ofNullable(grammarFile).map(file -> Grammar.read(file, terminal::report));
        RecogniserChoice choice = recogniser.chosen(read.map(Grammar::language).orElse(Language.ENGLISH));
        Optional<Grammar> grammar = read.map(this::withNames).map(rules -> rules.in(choice.language()));
        try {
            return show(
                    typed == null ? hear(choice, grammar, patience) : Optional.of(Transcript.sure(typed)),
                    grammar,
                    choice.language());
        } catch (IOException e) {
            terminal.complain(Source.reason(e));
            return ExitStatus.GAVE_UP;
        }
    }

    /** A guess is no result, since nobody can be asked here. */
    private int show(Optional<Transcript> speech, Optional<Grammar> grammar, Language language) {
        Transcript words = speech.orElse(Transcript.NOT_MADE_OUT);
        String text = String.join(" ", language.words(words.text()));
        Optional<List<String>> tags = text.isEmpty() || !words.sure()
                ? Optional.empty()
                : grammar.map(rules -> rules.match(words.text())).orElse(Optional.of(List.of()));
        if (json) {
            Map<String, Object> fields = new LinkedHashMap<>(Map.of("text", tags.isPresent() ? text : ""));
            fields.put("tags", tags.orElse(List.of()));
            if (!words.sure()) {
                fields.put("guess", text);
            }
            terminal.out().println(EventJson.text(fields));
        } else if (tags.isPresent()) {
            terminal.out().println(text);
            if (!tags.get().isEmpty()) {
                terminal.out().println("tags: " + String.join(", ", tags.get()));
            }
        }
        if (tags.isEmpty()) {
            String reason = text.isEmpty()
                    ? "the words were not made out"
                    : !words.sure()
                            ? "it is not sure; did you say '" + text + "'?"
                            : "'" + text + "' is not in the grammar";
            terminal.complain("nothing was recognised: " + (speech.isEmpty() ? "nobody spoke" : reason));
        }
        return tags.isPresent() ? ExitStatus.DONE : ExitStatus.NO;
    }

    private Grammar withNames(Grammar grammar) {
        Map<String, List<String>> objects = new HashMap<>();
        names.forEach((type, listed) ->
                objects.put(Names.fold(type), List.of(Names.fold(listed).strip().split("\\s*,\\s*"))));
        grammar.types().forEach((type, place) -> {
            if (!objects.containsKey(type)) {
                throw place.error(
                        "outside a mission, no object of type '" + type + "' is known",
                        "List them with --names " + type + "=NAME,NAME.");
            }
        });
        return grammar.withNames(type -> objects.getOrDefault(type, List.of()));
    }

    private Optional<Transcript> hear(RecogniserChoice choice, Optional<Grammar> grammar, Duration patience)
            throws IOException, InterruptedException {
        choice.lack().ifPresent(lack -> {
            throw new UsageException(lack + "; give --vosk-model or --recognition-url");
        });
        try (Transcriber transcriber = new Transcriber(choice, terminal::complain)) {
            grammar.ifPresent(rules -> transcriber.check(Map.of(Objects.requireNonNull(grammarFile), rules)));
            return recording != null
                    ? transcriber.fromFile(recording, grammar)
                    : transcriber.fromMicrophone(grammar, patience, () -> {
                        if (terminal.interactive()) {
                            terminal.err().println("Listening...");
                        }
                    });
        }
    }
}
