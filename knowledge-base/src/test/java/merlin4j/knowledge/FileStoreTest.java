package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.pddl.Atom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileStoreTest extends DurableStoreContract {
    @TempDir
    Path folder;

    @Override
    KnowledgeBase open() {
        return KnowledgeBase.open("file:" + folder.resolve("a folder?/é #1.db"));
    }

    @Test
    void aFileOfFormatOneOpens() throws IOException {
        Files.copy(getClass().getResourceAsStream("/format-1.db"), folder.resolve("old.db"));
        try (KnowledgeBase old = KnowledgeBase.open("file:" + folder.resolve("old.db"))) {
            assertThat(old.snapshot().entries().toList())
                    .containsAll(store.snapshot().entries().toList());
            assertThat(old.snapshot()
                            .provenance(new FactEntry(Atom.of("docked")))
                            .orElseThrow()
                            .confidence())
                    .hasValue(0.9);
            assertThat(old.history(0, 10)).extracting(Commit::source).containsExactly("kb", "camera");
        }
    }

    @Test
    void aFileOfANewerFormatOrOfAnotherKindIsRefusedAndLeftAlone() throws IOException, SQLException {
        Path newer = folder.resolve("newer.db");
        KnowledgeBase.open("file:" + newer).close();
        try (java.sql.Connection connection = DriverManager.getConnection("jdbc:sqlite:" + newer)) {
            connection.createStatement().execute("PRAGMA user_version = 2");
        }
        assertThatThrownBy(() -> KnowledgeBase.open("file:" + newer)).hasMessageContaining("from a newer merlin4j");
        Path letter = Files.writeString(folder.resolve("letter.txt"), "Dear Ana, ".repeat(100));
        assertThatThrownBy(() -> KnowledgeBase.open("file:" + letter)).hasMessageContaining("not a knowledge store");
        assertThat(letter).hasContent("Dear Ana, ".repeat(100));
    }
}
