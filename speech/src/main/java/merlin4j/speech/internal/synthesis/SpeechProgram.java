package merlin4j.speech.internal.synthesis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundFiles;

/** An installed program, which is started without a shell and killed at a cancel. */
public record SpeechProgram(String name, String debianPackage) {
    public static final SpeechProgram ESPEAK = new SpeechProgram("espeak-ng", "espeak-ng");
    public static final SpeechProgram FESTIVAL = new SpeechProgram("text2wave", "festival");
    public static final SpeechProgram DISPATCHER = new SpeechProgram("spd-say", "speech-dispatcher");

    private static final Duration LIMIT = Duration.ofSeconds(60);

    public boolean isInstalled() {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(name)));
    }

    /** Runs it with {@code input} on its standard input, and reads the WAV file that it is told to write. */
    public Sound record(Function<Path, List<String>> arguments, String input) throws IOException, InterruptedException {
        Path wav = Files.createTempFile("merlin-speech", ".wav");
        try {
            List<String> printed = run(arguments.apply(wav), input);
            if (Files.size(wav) == 0) {
                throw new IOException(name + " made no sound: " + first(printed));
            }
            return SoundFiles.decode(Files.readAllBytes(wav));
        } finally {
            Files.deleteIfExists(wav);
        }
    }

    private static String first(List<String> lines) {
        return lines.isEmpty() ? "" : lines.get(0);
    }

    /** Returns the lines that it printed. */
    List<String> run(List<String> arguments, String input) throws IOException, InterruptedException {
        if (!isInstalled()) {
            throw new IOException(name + " is not installed; Debian's package is " + debianPackage);
        }
        // Files, unlike pipes, cannot keep this thread from noticing a cancel.
        // The line end is for eSpeak NG, which up to 1.51 drops the last byte of its input.
        Path text = Files.writeString(Files.createTempFile("merlin-speech", ".txt"), input + "\n");
        Path log = Files.createTempFile("merlin-speech", ".out");
        try {
            Process process = new ProcessBuilder(
                            Stream.concat(Stream.of(name), arguments.stream()).toList())
                    .redirectInput(text.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                    throw new IOException(name + " did not finish within " + LIMIT.toSeconds() + " s");
                }
            } finally {
                process.destroyForcibly();
            }
            List<String> printed =
                    new String(Files.readAllBytes(log), UTF_8).strip().lines().toList();
            if (process.exitValue() != 0) {
                throw new IOException(name + " failed with status " + process.exitValue() + ": " + first(printed));
            }
            return printed;
        } finally {
            Files.deleteIfExists(text);
            Files.deleteIfExists(log);
        }
    }
}
