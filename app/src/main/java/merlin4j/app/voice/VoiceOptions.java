package merlin4j.app.voice;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import merlin4j.app.Terminal;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.Scenario;
import merlin4j.reactive.EventLoop;
import picocli.CommandLine.Option;

/** The speech options of {@code run} and {@code serve}. */
public final class VoiceOptions {
    @Option(names = "--audio", description = "In simulation, really speak, and synthesise and recognise each reply.")
    private boolean audio;

    /** The commands of speech, by name. */
    public static Map<String, Supplier<Object>> commands(Terminal terminal) {
        return Map.of();
    }

    /** Real engines, for {@code --audio} and for a real robot; none where speech is text. */
    public List<Equipment> equipment(Scenario scenario, EventLoop loop, Terminal terminal) {
        return audio ? List.of() : List.of();
    }
}
