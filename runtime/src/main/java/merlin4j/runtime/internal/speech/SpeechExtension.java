package merlin4j.runtime.internal.speech;

import java.util.Optional;
import merlin4j.input.spi.Section;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Speaker;
import merlin4j.runtime.spi.AudioOptions;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.speech.spi.LocalSpeech;
import merlin4j.speech.spi.Phrases;
import merlin4j.speech.spi.RecogniserChoice;

/** The section {@code speech}, and the speaker and the listener of this machine. */
public final class SpeechExtension implements Extension {
    /** Below whatever speaks elsewhere, since it always has an answer. */
    @Override
    public int priority() {
        return -30;
    }

    @Override
    public Section keys() {
        return Section.EMPTY.key("speech", SpeechSettings.KEYS);
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        SpeechSettings settings = SpeechSettings.read(source.root(), scenario.grammars(), source.diagnostics());
        source.add(settings);
        source.add(settings.phrases());
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        AudioOptions options = host.options().first(AudioOptions.class).orElse(AudioOptions.NONE);
        boolean simulated = scenario.target() == Target.SIMULATION;
        SpeechSettings settings =
                scenario.settings().first(SpeechSettings.class).orElse(SpeechSettings.DEFAULT);
        if (number > 0 || (simulated && !options.audible())) {
            return Optional.of(
                    new SpeechEquipment(LocalSpeech.asText(scenario.grammars()), settings.phrases(), () -> {}));
        }
        LocalSpeech.Engines engines = new LocalSpeech.Engines(
                settings.voice(),
                options.recording(),
                new RecogniserChoice(
                        settings.phrases().language(),
                        RecogniserChoice.voskModel(options.voskModel().or(settings::voskModel)),
                        settings.server()),
                settings.speaks(),
                settings.listens(),
                host::warn);
        LocalSpeech speech = simulated
                ? LocalSpeech.withSynthesizedReplies(scenario.grammars(), engines)
                : LocalSpeech.withMicrophone(scenario.grammars(), engines);
        return Optional.of(new SpeechEquipment(speech, settings.phrases(), () -> requireModel(engines, scenario)));
    }

    private static void requireModel(LocalSpeech.Engines engines, Scenario scenario) {
        engines.recogniser().lack().filter(any -> engines.listens()).ifPresent(lack -> {
            throw scenario.origin().error(lack, "Give vosk_model or recognition_url under 'speech:'.");
        });
    }

    /** {@code beforeListening} runs only if no other equipment listens. */
    private record SpeechEquipment(LocalSpeech local, Phrases phrases, Runnable beforeListening) implements Equipment {
        @Override
        public Optional<Speaker> speaker() {
            return Optional.of(local.speaker());
        }

        @Override
        public Optional<Listener> listener(Speaker speaker, Events events) {
            beforeListening.run();
            return Optional.of(local.listener(speaker, events, phrases));
        }

        @Override
        public Optional<LocalSpeech> speech() {
            return Optional.of(local);
        }
    }
}
