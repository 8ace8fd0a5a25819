package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import merlin4j.input.spi.Names;
import merlin4j.speech.spi.VoiceStyle;

/** The desktop's speech service, which plays the sound itself. */
public record SpeechDispatcher(SpeechProgram program, VoiceStyle style, BooleanSupplier hasDevice)
        implements SpeechOutput {
    @Override
    public Optional<Duration> say(String text) throws IOException, InterruptedException {
        if (!hasDevice.getAsBoolean()) {
            return Optional.empty();
        }
        long start = System.nanoTime();
        try {
            for (String sentence : Sentences.of(text)) {
                program.run(arguments(sentence), "");
            }
        } catch (InterruptedException canceled) {
            // The service goes on talking after its client has been killed.
            // The long form, --stop, wrongly demands a value.
            program.run(List.of("-S"), "");
            throw canceled;
        }
        return Optional.of(Duration.ofNanos(System.nanoTime() - start));
    }

    /** Its scales run from -100 to 100. The engine's own pace is 0, but its own volume is 100. */
    private List<String> arguments(String sentence) {
        List<String> arguments = new ArrayList<>(List.of(
                "--wait",
                "--language=" + style.language(),
                "--rate=" + Math.round(100 * Math.log(style.rate()) / Math.log(2)),
                "--volume=" + Math.round(200 * style.volume() - 100)));
        style.gender().ifPresent(gender -> arguments.add("--voice-type=" + Names.fold(gender.name()) + "1"));
        arguments.addAll(List.of("--", sentence));
        return arguments;
    }
}
