package merlin4j.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.speech.bench.Mixing;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.MicrophoneInput;
import merlin4j.speech.internal.SpeechInput;
import merlin4j.speech.internal.TextInput;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFeed;
import merlin4j.speech.internal.audio.SoundFiles;
import merlin4j.speech.internal.recognition.RecognitionPipeline;
import merlin4j.speech.internal.synthesis.MarySynthesizer;
import merlin4j.speech.spi.Grammar;
import merlin4j.speech.spi.Language;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.RecogniserChoice;
import merlin4j.speech.spi.Transcript;
import merlin4j.speech.spi.VoiceStyle;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recognition of people's recordings, and of MaryTTS. */
class SpeechRecognitionTest {
    private static final Path RECORDINGS = Path.of("/usr/share/pocketsphinx/test/data");
    private static final Path ROOMS = Prerequisites.ROOT.resolve("examples/apartment/rooms.gram");
    private static final List<String> PLACES = List.of("kitchen", "bedroom", "study");
    private static final List<String> NOTICES = new CopyOnWriteArrayList<>();
    private static final RecognitionPipeline SPHINX =
            new RecognitionPipeline(RecogniserChoice.local(Optional.empty()), NOTICES::add);

    @TempDir
    Path folder;

    private static Path recording(String name) {
        Prerequisites.require(Files.isDirectory(RECORDINGS), "the package pocketsphinx-testdata");
        return RECORDINGS.resolve(name);
    }

    private static Sound spoken(String text) throws Exception {
        return new MarySynthesizer(VoiceStyle.PLAIN).render(text).at(Sound.SPEECH_RATE);
    }

    private static Sound quiet(int millis) {
        return Sound.silence(Duration.ofMillis(millis), Sound.SPEECH_RATE);
    }

    private static Grammar rooms(List<String> names) {
        return Grammar.read(ROOMS).withNames(type -> names);
    }

    private static String heard(Sound sound, Grammar grammar) throws Exception {
        return SPHINX.recording(sound, Optional.of(grammar))
                .filter(Transcript::sure)
                .map(Transcript::text)
                .orElse("");
    }

    @ParameterizedTest
    @CsvSource({
        "goforward.raw, goforward.gram, go forward ten meters",
        "cards/001.wav, cards/cards.gram, ten of clubs",
        "cards/002.wav, cards/cards.gram, four queen of clubs",
        "cards/003.wav, cards/cards.gram, seven of clubs",
        "cards/004.wav, cards/cards.gram, five five",
        "cards/005.wav, cards/cards.gram, eight of spades four of clubs seven of hearts"
    })
    void peopleAreRecognisedWithTheirGrammarsAndNotWithAnother(String sound, String grammar, String words)
            throws Exception {
        Sound speech = SoundFiles.read(recording(sound));
        assertThat(heard(speech, Grammar.read(recording(grammar)))).isEqualTo(words);
        assertThat(heard(speech, rooms(PLACES))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0870", "0880", "0890", "0920", "0930"})
    void aNovelReadAloudIsNoCommand(String number) throws Exception {
        Sound speech = SoundFiles.read(recording("librivox/sense_and_sensibility_01_austen_64kb-" + number + ".wav"));
        for (Grammar grammar : List.of(
                rooms(PLACES),
                Grammar.read(recording("goforward.gram")),
                Grammar.read(recording("cards/cards.gram")))) {
            assertThat(heard(speech, grammar)).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "PCM_SIGNED, 8000, 16, 1",
        "ULAW, 8000, 8, 1",
        "PCM_UNSIGNED, 11025, 8, 1",
        "PCM_SIGNED, 22050, 32, 1",
        "PCM_SIGNED, 44100, 24, 2",
        "PCM_FLOAT, 48000, 32, 2",
        "PCM_SIGNED, 96000, 16, 6"
    })
    void aWavOfAnyCommonFormatWorks(String encoding, int rate, int bits, int channels) throws Exception {
        Sound sound = SoundFiles.read(recording("cards/003.wav")).at(rate);
        AudioInputStream mono = new AudioInputStream(
                new ByteArrayInputStream(sound.pcm()),
                new AudioFormat(rate, 16, 1, true, false),
                sound.samples().length);
        AudioFormat format = new AudioFormat(
                new AudioFormat.Encoding(encoding), rate, bits, channels, channels * bits / 8, rate, false);
        Path file = folder.resolve("converted.wav");
        AudioSystem.write(AudioSystem.getAudioInputStream(format, mono), AudioFileFormat.Type.WAVE, file.toFile());
        assertThat(heard(SoundFiles.read(file), Grammar.read(recording("cards/cards.gram"))))
                .isEqualTo("seven of clubs");
    }

    @Test
    void aNewNameIsPronouncedByRuleAndOneThatCannotBeIsReported() throws Exception {
        Sound speech = spoken("Go to the zorblat.");
        assertThat(heard(speech, rooms(PLACES))).isEmpty();
        assertThat(heard(speech, rooms(List.of("kitchen", "zorblat", "кухня")))).isEqualTo("go to the zorblat");
        assertThat(NOTICES).singleElement().asString().contains("cannot pronounce 'кухня'");
        assertThat(heard(spoken("Go to W P 2."), rooms(List.of("wp1", "wp2", "wp3"))))
                .isEqualTo("go to wp two");
    }

    @Test
    void recursionAndRepeatsAreHeard() throws Exception {
        Path file = Files.writeString(
                folder.resolve("g.gram"),
                "#JSGF V1.0; grammar g; public <a> = <a> then <b> | <b>; <b> = turn left | stop+;");
        assertThat(heard(spoken("Turn left then turn left then stop."), Grammar.read(file)))
                .isEqualTo("turn left then turn left then stop");
    }

    @Test
    void withoutAGrammarItTakesDictation() throws Exception {
        assertThat(SPHINX.recording(SoundFiles.read(recording("goforward.raw")), Optional.empty()))
                .contains(Transcript.sure("go forward ten meters"));
    }

    @Test
    void theDialogueIgnoresItsEchoAndRecalibratesWhenTheRoomGetsLoud() throws Exception {
        Random random = new Random(1);
        Sound order = spoken("Go to the kitchen.");
        Sound fan = quiet(25_000);
        Sound overFan = Sound.joined(List.of(quiet(1500), order, quiet(1500)));
        for (float[] samples : List.of(fan.samples(), overFan.samples())) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] += (float) (0.003 * random.nextGaussian());
            }
        }
        Sound echo = Sound.joined(List.of(order.pieces(Sound.SPEECH_RATE / 5).get(2), quiet(10_000)));
        Deque<Sound> room = new ArrayDeque<>(List.of(echo, Sound.joined(List.of(quiet(1000), fan)), overFan));
        List<String> said = new ArrayList<>();
        try (EventLoop loop = EventLoop.virtual()) {
            Speaker speaker = text -> Skills.of(() -> said.add(text));
            SpeechInput input =
                    new MicrophoneInput(SPHINX, () -> SoundFeed.of(room.remove()), new TextInput(List.of()), said::add);
            assertThat(loop.run(new Dialogue(input, speaker, new Events(loop), Map.of(), Phrases.ENGLISH)
                            .listen(new Listener.Question(Optional.of(ROOMS), type -> PLACES, 3, false))))
                    .isEqualTo(new Succeeded<>(new Listener.Heard("go to the kitchen", List.of("go", "kitchen"))));
        }
        assertThat(said)
                .containsExactly(
                        "Sorry, I did not hear you. Please say it again.",
                        "Sorry, I did not understand. Please say it again.");
    }

    @Test
    void withoutAMicrophoneItSaysSoOnceAndTakesTypedReplies() {
        List<String> notices = new ArrayList<>();
        SoundFeed.Opener missing = () -> {
            throw new IOException("none");
        };
        SpeechInput input = new MicrophoneInput(SPHINX, missing, new TextInput(List.of("one", "two")), notices::add);
        Skill<Optional<Transcript>> hear = input.hear(Optional.empty(), Duration.ofSeconds(1));
        try (EventLoop loop = EventLoop.virtual()) {
            assertThat(loop.run(hear.then(first -> hear)))
                    .isEqualTo(new Succeeded<>(Optional.of(Transcript.sure("two"))));
        }
        assertThat(notices).singleElement().asString().contains("no microphone");
    }

    @Test
    void voskHearsACommandAndRejectsOtherSpeech() throws Exception {
        String model = System.getenv("MERLIN_VOSK_MODEL");
        Assumptions.assumeTrue(model != null, "MERLIN_VOSK_MODEL names no English model");
        try (RecognitionPipeline vosk =
                new RecognitionPipeline(RecogniserChoice.local(Optional.of(Path.of(model))), notice -> {})) {
            assertThat(vosk.recording(spoken("Go to the kitchen."), Optional.of(rooms(PLACES))))
                    .contains(Transcript.sure("go to the kitchen"));
            assertThat(vosk.recording(spoken("My sister plays the violin."), Optional.of(rooms(PLACES)))
                            .map(Transcript::text)
                            .flatMap(rooms(PLACES)::match))
                    .isEmpty();
            assertThatThrownBy(() -> vosk.check(ROOMS, rooms(List.of("zorblatx"))))
                    .hasMessageContaining("zorblatx");
        }
    }

    private static Path shared(String name) {
        Path file = Prerequisites.ROOT.resolveSibling("shared").resolve(name);
        Prerequisites.require(Files.exists(file), "the shared data");
        return file;
    }

    @Test
    void peoplesOrdersAreUnderstoodAlsoInAKitchenWhoseNoiseAloneIsNone() throws Exception {
        Grammar coffee = Grammar.read(shared("cases/speech/coffee.gram"));
        Sound kitchen = SoundFiles.read(shared("data/speech/kitchen-noise.wav"));
        Random random = new Random(1);
        List<Boolean> right = new ArrayList<>();
        for (String line : Files.readAllLines(shared("data/speech/labels.tsv")).subList(1, 11)) {
            String[] cells = line.split("\t");
            Sound order = SoundFiles.read(shared("data/speech/" + cells[0]));
            for (Sound sound : List.of(order, Mixing.mix(order, kitchen, 18, random))) {
                right.add(coffee.match(heard(sound, coffee)).map(Mixing::slots).equals(Optional.of(cells[1])));
            }
        }
        assertThat(right).filteredOn(one -> one).hasSizeGreaterThanOrEqualTo(18);
        for (Sound noise : kitchen.pieces(4 * Sound.SPEECH_RATE)) {
            assertThat(heard(noise, rooms(PLACES)) + heard(noise, Phrases.ENGLISH.yesOrNo()))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"justina stop", "robot stop", "drive to montreal", "drive to london", "yes", "no"})
    void namesAndShortAnswersInItsOwnVoiceAreHeard(String text) throws Exception {
        Grammar grammar = Grammar.ofPhrases(
                Map.of("a", List.of("justina stop", "robot stop", "drive to montreal", "drive to london", "yes", "no")),
                Language.ENGLISH);
        assertThat(heard(spoken(text), grammar)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Don't go to the kitchen.", "Do not go to the study.", "Never go to the bedroom."})
    void aNegatedOrderIsNotEvenAGuess(String text) throws Exception {
        assertThat(SPHINX.recording(spoken(text), Optional.of(rooms(PLACES)))).contains(Transcript.NOT_MADE_OUT);
    }
}
