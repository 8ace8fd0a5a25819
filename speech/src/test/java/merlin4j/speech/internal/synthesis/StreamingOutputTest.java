package merlin4j.speech.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Running;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.AudibleSpeaker;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundSink;
import merlin4j.speech.spi.VoiceStyle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamingOutputTest {
    private static final Sound BEEP = new Sound(new float[] {0.5f, 0.5f}, 2);

    private final List<String> synthesised = new CopyOnWriteArrayList<>();
    private final List<Sound> played = new CopyOnWriteArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final EventLoop loop = EventLoop.virtual();
    private final Synthesizer beeper = (sentence, pieces) -> {
        synthesised.add(sentence);
        pieces.accept(BEEP);
    };

    private Speaker speaker(Synthesizer engine, SoundSink sink) {
        return new AudibleSpeaker(
                new StreamingOutput(new Preloaded<>("an engine", () -> engine), sink, 0.5), false, notices::add);
    }

    @Test
    void aRepeatedSentenceIsSynthesisedOnceAndSpeechTakesItsTimeOnTheClock() {
        assertThat(loop.run(speaker(beeper, played::add).say("Hello. Dr. Who? Hello."))
                        .succeeded())
                .isTrue();
        assertThat(synthesised).containsExactly("Hello.", "Dr. Who?");
        assertThat(played).hasSize(3).allMatch(sound -> sound.samples()[0] == 0.25f);
        assertThat(loop.seconds()).isEqualTo(3);
    }

    @Test
    void theFirstSentenceIsHeardBeforeTheSecondIsReady() {
        CountDownLatch heard = new CountDownLatch(1);
        Synthesizer slow = (sentence, pieces) -> {
            if (sentence.equals("Two.")) {
                heard.await();
            }
            pieces.accept(BEEP);
        };
        assertThat(loop.run(speaker(slow, sound -> heard.countDown()).say("One. Two."))
                        .succeeded())
                .isTrue();
    }

    @Test
    void aCancelSilencesTheSinkInTheMiddleOfASentence() {
        AtomicBoolean silenced = new AtomicBoolean();
        AtomicReference<Running> speech = new AtomicReference<>();
        Speaker speaker = speaker(beeper, new SoundSink() {
            @Override
            public void play(Sound sound) throws InterruptedException {
                played.add(sound);
                speech.get().cancel();
                new CountDownLatch(1).await();
            }

            @Override
            public void stop() {
                silenced.set(true);
            }
        });
        Outcome<Done> outcome = loop.run(run -> speech.set(run.start(speaker.say("One. Two. Three. Four."), run::end)));
        assertThat(outcome).isInstanceOf(Canceled.class);
        assertThat(silenced).isTrue();
        assertThat(played).hasSize(1);
        assertThat(synthesised).doesNotContain("Three.");
    }

    @Test
    void withoutADeviceItSaysSoOnceAndGoesOnAsText() {
        Speaker speaker = speaker(beeper, new SoundSink() {
            @Override
            public void play(Sound sound) {
                played.add(sound);
            }

            @Override
            public boolean isPresent() {
                return false;
            }
        });
        assertThat(loop.run(speaker.say("One.").then(said -> speaker.say("Two.")))
                        .succeeded())
                .isTrue();
        assertThat(notices).containsExactly(AudibleSpeaker.NO_DEVICE);
        assertThat(synthesised).isEmpty();
    }

    @Test
    void anEngineThatFailsIsUnavailable() {
        Synthesizer broken = (sentence, pieces) -> {
            throw new IOException("no voice");
        };
        assertThat(loop.run(speaker(broken, played::add).say("One.")))
                .isEqualTo(new Aborted<>(Cause.UNAVAILABLE, "no voice"));
    }

    @Test
    void longTextIsCutBetweenWordsAndNoneIsLost() {
        String text = "word ".repeat(200).strip();
        assertThat(Sentences.of(text)).hasSizeGreaterThan(4).allMatch(piece -> piece.length() <= 200);
        assertThat(String.join(" ", Sentences.of(text))).isEqualTo(text);
        assertThat(Sentences.of("a\u0001b [[[c]] ... !")).containsExactly("a b [ [ [c]] ...");
    }

    @Test
    void speechDispatcherGetsTextAfterItsOptionsAndIsToldToStopAtACancel(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Path script = Files.writeString(
                folder.resolve("spd-say"),
                "#!/bin/sh\nprintf '%s\\n' \"$@\" >>'" + log + "'\n[ \"$1\" != --wait ] || exec sleep 600\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        VoiceStyle style = new VoiceStyle(0.5, 2, "es", Optional.of(VoiceStyle.Gender.FEMALE));
        SpeechOutput output = new SpeechDispatcher(new SpeechProgram(script.toString(), "none"), style, () -> true);
        Thread thread = new Thread(new FutureTask<>(() -> output.say("-C $(id)")));
        thread.start();
        while (!Files.exists(log) || !Files.readString(log).contains("id")) {
            Thread.sleep(10);
        }
        thread.interrupt();
        thread.join();
        assertThat(Files.readAllLines(log))
                .containsExactly(
                        "--wait",
                        "--language=es",
                        "--rate=100",
                        "--volume=0",
                        "--voice-type=female1",
                        "--",
                        "-C $(id)",
                        "-S");
    }
}
