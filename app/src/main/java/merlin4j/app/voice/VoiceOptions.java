package merlin4j.app.voice;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import merlin4j.app.Terminal;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The speech options of {@code run} and {@code serve}. */
public final class VoiceOptions {
    @Option(names = "--audio", description = "In simulation, really speak, and synthesise and recognise each reply.")
    private boolean audio;

    @Option(
            names = "--audio-out",
            paramLabel = "FILE.wav",
            description = "As --audio, with the robot's voice going to a file.")
    private @Nullable Path recording;

    @Mixin
    private final VoskOption vosk = new VoskOption();

    /** The commands of speech, by name. */
    public static Map<String, Supplier<Object>> commands(Terminal terminal) {
        return new TreeMap<>(
                Map.of("say", () -> new SayCommand(terminal), "listen", () -> new ListenCommand(terminal)));
    }

    /** Real engines, for {@code --audio} and for a real robot; none where speech is text. */
    public List<Equipment> equipment(Scenario scenario, Terminal terminal) {
        return audio || recording != null || scenario.kind() != RobotKind.SIM
                ? List.of(new VoiceEquipment(
                        scenario, Optional.ofNullable(recording), vosk.folder(scenario.voice().voskModel), terminal))
                : List.of();
    }
}
