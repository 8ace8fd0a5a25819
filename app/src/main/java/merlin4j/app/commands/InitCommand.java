package merlin4j.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.InputException;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.runtime.spi.launch.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code merlin init}. */
@Command(description = "Write a small working mission to start from.")
public final class InitCommand implements Callable<Integer> {
    private static final String SCHEMA = "mission.schema.json";
    private static final List<String> FILES = List.of("mission.yaml", "domain.pddl", SCHEMA);

    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The folder, which is made if it is missing. No file is overwritten.")
    private Path folder = Path.of("");

    public InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        for (String name : FILES) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new UsageException(folder.resolve(name) + " exists already, so nothing was written");
            }
        }
        try {
            Files.createDirectories(folder);
            for (String name : FILES) {
                try (InputStream text = content(name)) {
                    Files.copy(text, folder.resolve(name));
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), Files.isRegularFile(folder) ? "this is a file, not a folder" : Source.reason(e));
        }
        terminal.out()
                .println("Wrote " + String.join(", ", FILES) + ". Try: merlin run " + folder.resolve("mission.yaml"));
        return ExitStatus.DONE;
    }

    private static InputStream content(String name) {
        return name.equals(SCHEMA)
                ? new ByteArrayInputStream(Scenarios.schema().getBytes(UTF_8))
                : Objects.requireNonNull(InitCommand.class.getResourceAsStream("/starter/" + name));
    }
}
