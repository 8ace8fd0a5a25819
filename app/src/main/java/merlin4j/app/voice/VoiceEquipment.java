package merlin4j.app.voice;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import merlin4j.app.Terminal;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.scenario.ScenarioRobot;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;
import merlin4j.speech.internal.Dialogue;
import merlin4j.speech.internal.Ear;
import merlin4j.speech.internal.MicrophoneEar;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.SynthesizedEar;
import merlin4j.speech.internal.VersatileSpeaker;
import merlin4j.speech.internal.audio.Microphone;
import merlin4j.speech.internal.recognition.Hearing;
import merlin4j.speech.internal.synthesis.Synthesizer;
import merlin4j.speech.internal.synthesis.VoiceChoice;
import org.jspecify.annotations.Nullable;

/** The speaker and the listener of this machine. A port that other equipment gives is never asked for, so never loads. */
final class VoiceEquipment implements Equipment {
    private final Scenario scenario;
    private final Optional<Path> recording;
    private final Optional<Path> voskModel;
    private final Terminal terminal;
    private @Nullable Ear typed;

    VoiceEquipment(Scenario scenario, Optional<Path> recording, Optional<Path> voskModel, Terminal terminal) {
        this.scenario = scenario;
        this.recording = recording;
        this.voskModel = voskModel;
        this.terminal = terminal;
    }

    @Override
    public Optional<Speaker> speaker() {
        VoiceSettings settings = scenario.voice();
        return Optional.of(new VersatileSpeaker(
                settings.voice, SayCommand.sink(settings.voice, recording), settings.speaks, terminal::complain));
    }

    @Override
    public Optional<Listener> listener(Speaker speaker, Events events) {
        VoiceSettings settings = scenario.voice();
        boolean english = settings.voice.style().isEnglish();
        if (settings.listens && !english && voskModel.isEmpty()) {
            throw scenario.origin()
                    .error(
                            "listening in '" + settings.voice.style().language() + "' needs a Vosk model",
                            "Name its folder as vosk_model under 'speech:'.");
        }
        Hearing hearing = new Hearing(voskModel, terminal::complain);
        VoskOption.check(hearing, scenario.grammars());
        // The robot, which owns the typed replies, is built after its listener.
        Ear replies = (grammar, patience) -> Objects.requireNonNull(typed).hear(grammar, patience);
        Preloaded<Synthesizer> person = (english ? VoiceChoice.DEFAULT : settings.voice).synthesizer();
        boolean simulated = scenario.kind() == RobotKind.SIM;
        if (settings.listens) {
            hearing.prepare();
            if (simulated) {
                person.start();
            }
        }
        Ear ear = simulated
                ? new SynthesizedEar(replies, person, hearing)
                : new MicrophoneEar(hearing, Microphone::open, replies, terminal::complain);
        return Optional.of(new Dialogue(ear, speaker, events, scenario.grammars()));
    }

    @Override
    public void attach(ScenarioRobot robot) {
        typed = robot.typed();
    }
}
