package merlin4j.speech;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import merlin4j.speech.spi.Grammar;
import merlin4j.testing.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrammarFuzzTest {
    @TempDir
    Path folder;

    @Test
    void noGrammarCrashesItsReader() throws IOException {
        Fuzzer.fuzzExamples(
                folder,
                List.of("apartment/rooms.gram", "speech/orders.gram"),
                file -> Grammar.read(file).withNames(type -> List.of("kitchen")).match("go to the kitchen"));
    }
}
