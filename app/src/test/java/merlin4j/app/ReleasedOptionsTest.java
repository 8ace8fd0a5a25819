package merlin4j.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import merlin4j.app.output.Terminal;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReleasedOptionsTest {
    /** A line for each command, and for each of its options and arguments with how many values it takes. */
    private static Stream<String> offered(CommandLine.Model.CommandSpec command) {
        String name = command.qualifiedName();
        return Stream.of(
                        Stream.of(name),
                        command.options().stream()
                                .flatMap(option -> Arrays.stream(option.names())
                                        .map(flag -> name + " " + flag + " " + option.arity()
                                                + (option.required() ? " required" : ""))),
                        command.positionalParameters().stream()
                                .map(argument -> name + " [" + argument.index() + "] " + argument.arity()
                                        + (argument.required() ? " required" : "")),
                        command.subcommands().values().stream().flatMap(sub -> offered(sub.getCommandSpec())))
                .flatMap(lines -> lines);
    }

    @Test
    void everyReleasedCommandTakesWhatItTookAndRequiresNoMore() throws IOException {
        List<String> released =
                Files.readAllLines(Prerequisites.ROOT.resolve("tests/src/test/released/0.1.0/options.txt"));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        List<String> now = offered(MerlinCommand.parser(new Terminal(nowhere, nowhere, false))
                        .getCommandSpec())
                .toList();
        assertThat(now).containsAll(released);
        assertThat(now)
                .filteredOn(line -> line.endsWith(" required") && released.contains(line.replaceFirst(" [-\\[].*", "")))
                .isNotEmpty()
                .isSubsetOf(released);
    }
}
