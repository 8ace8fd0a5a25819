package merlin4j.speech;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Event.Said;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Succeeded;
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
}
