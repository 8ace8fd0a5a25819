package merlin4j.speech;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Event.Said;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.SpeechInput;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.Transcript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DialogueTest {
    private final EventLoop loop = EventLoop.virtual();
    private final Events events = new Events(loop);
    private final List<String> said = new ArrayList<>();

    @TempDir
    Path folder;

    private Outcome<Listener.Heard> listen(boolean confirm, String... replies) throws IOException {
        events.subscribe((time, event) -> said.add(((Said) event).text()));
        Path grammar = Files.writeString(
                folder.resolve("g.gram"), "#JSGF V1.0; grammar g; public <a> = hall {hall} | kitchen {kitchen};");
        return loop.run(Speech.scripted(events, replies)
                .listen(new Listener.Question(Optional.of(grammar), type -> List.of(), 3, confirm)));
    }

    @Test
    void itApologisesAndAsksAgainAfterSilenceOrNonsense() throws IOException {
        assertThat(listen(false, "", "nice weather", "kitchen"))
                .isEqualTo(new Succeeded<>(new Listener.Heard("kitchen", List.of("kitchen"))));
        assertThat(said)
                .containsExactly(
                        "Sorry, I did not hear you. Please say it again.",
                        "Sorry, I did not understand. Please say it again.");
    }

    @Test
    void itGivesUpAfterItsAttempts() throws IOException {
        assertThat(listen(false, "a", "b", "c", "kitchen"))
                .isEqualTo(new Aborted<>(Cause.CONDITION_UNMET, "'c' is not in the grammar"));
    }

    @Test
    void whatIsNotConfirmedIsNotActedOn() throws IOException {
        assertThat(listen(true, "hall", "no", "kitchen", "yes").map(Listener.Heard::text))
                .isEqualTo(new Succeeded<>("kitchen"));
    }

    @Test
    void aGuessIsAskedBackAndOnlyASureYesConfirmsIt() {
        events.subscribe((time, event) -> said.add(((Said) event).text()));
        Iterator<Transcript> answers = List.of(
                        new Transcript("hall", false), new Transcript("yes", false), Transcript.sure("yes"))
                .iterator();
        SpeechInput input = (grammar, patience) -> run -> run.succeed(Optional.of(answers.next()));
        Listener listener = new Dialogue(input, Speech.silent(), events, Map.of(), Phrases.ENGLISH);
        assertThat(loop.run(listener.listen(new Listener.Question(Optional.empty(), type -> List.of(), 1, false)))
                        .map(Listener.Heard::text))
                .isEqualTo(new Succeeded<>("hall"));
        assertThat(said).containsExactly("Did you say: hall?", "Did you say: hall?");
    }
}
