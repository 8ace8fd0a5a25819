package merlin4j.app;

import java.nio.file.LinkOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import merlin4j.input.InputException;
import merlin4j.input.internal.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code merlin init}. */
@Command(description = "Write a small working mission to start from.")
final class InitCommand implements Callable<Integer> {
    private static final List<String> FILES = List.of("mission.yaml", "domain.pddl", "mission.schema.json");

    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The folder, which is made if it is missing. No file is overwritten.")
    private Path folder = Path.of("");

    InitCommand(Terminal terminal) {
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
                try (InputStream text =
                        Objects.requireNonNull(InitCommand.class.getResourceAsStream("/starter/" + name))) {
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
}
