package merlin4j.knowledge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static merlin4j.knowledge.Following.charge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.pddl.Fluent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFileTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("k.db");
    }

    private Path log() {
        return folder.resolve("k.db-wal");
    }

    private KnowledgeBase open() {
        return KnowledgeBase.open("file:" + file());
    }

    private byte[] closedStore() throws IOException {
        try (KnowledgeBase store = open()) {
            store.commit(Following.HOME);
        }
        return Files.readAllBytes(file());
    }

    /** Leaves the two files as a kill would. */
    private void crashAfter(int commits) throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("file:" + folder.resolve("live.db"))) {
            store.commit(Following.HOME);
            IntStream.rangeClosed(1, commits).forEach(value -> store.commit(charge(value)));
            Files.copy(folder.resolve("live.db"), file());
            Files.copy(folder.resolve("live.db-wal"), log());
        }
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path each : files.toList()) {
                contents.put(each, Files.readString(each, ISO_8859_1));
            }
        }
        return contents;
    }

    private void assertRefusedAndUntouched(String cause) throws IOException {
        Map<Path, String> before = contents();
        assertThatThrownBy(this::open)
                .isInstanceOf(KnowledgeException.class)
                .hasMessageStartingWith(file().toString())
                .hasMessageContaining(cause);
        assertThat(contents().keySet()).isEqualTo(before.keySet());
        assertThat(contents().equals(before)).as("untouched").isTrue();
    }

    @Test
    void aFileCutAnywhereIsRefusedAndLeftAlone() throws IOException {
        byte[] whole = closedStore();
        for (int size : IntStream.concat(
                        IntStream.of(1, 15, 99, 100, whole.length - 1),
                        IntStream.range(0, whole.length / 512).map(half -> half * 512))
                .toArray()) {
            Files.write(file(), Arrays.copyOf(whole, size));
            assertRefusedAndUntouched(size == 0 || size >= 1024 ? "truncated" : "damaged");
        }
    }

    @Test
    void aFileWithAnyPageBlankedOrAFactAlteredIsRefusedAndLeftAlone() throws IOException {
        byte[] whole = closedStore();
        for (int page = 0; page < whole.length; page += 1024) {
            byte[] holed = whole.clone();
            Arrays.fill(holed, page, page + 1024, (byte) 0);
            Files.write(file(), holed);
            assertRefusedAndUntouched("damaged");
        }
        Files.writeString(
                file(), new String(whole, ISO_8859_1).replace("8 (robot_at dock)", "8 (robot_at hall)"), ISO_8859_1);
        assertRefusedAndUntouched("not the one that was stored");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 450})
    void aCrashedStoreOpensWithItsLogAndIsRefusedWithout(int commits) throws IOException {
        crashAfter(commits);
        byte[] log = Files.readAllBytes(log());
        Files.write(log(), new byte[0]);
        assertRefusedAndUntouched("k.db-wal, which holds what came after revision");
        Files.delete(log());
        assertRefusedAndUntouched("k.db-wal, which holds what came after revision");
        Files.write(log(), log);
        try (KnowledgeBase store = open()) {
            assertThat(store.snapshot().value(Fluent.of("battery"))).hasValue(commits);
        }
    }

    @Test
    void aCrashedStoreThatAnotherToolHasFoldedItsLogIntoOpens() throws IOException, SQLException {
        crashAfter(1);
        try (Connection tool = DriverManager.getConnection("jdbc:sqlite:" + file())) {
            tool.createStatement().execute("SELECT * FROM entries");
        }
        assertThat(log()).doesNotExist();
        try (KnowledgeBase store = open()) {
            assertThat(store.snapshot().revision()).isEqualTo(2);
        }
    }

    @Test
    void aLogIsKeptWhenItsDatabaseIsCutOrGone() throws IOException {
        crashAfter(450);
        Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 2048));
        assertRefusedAndUntouched("truncated");
        Files.write(file(), new byte[0]);
        assertRefusedAndUntouched("truncated to 0 bytes");
        Files.delete(file());
        assertRefusedAndUntouched("it is missing");
    }

    @Test
    void whatACrashLeftOfTheFirstCreationIsNoObstacleAndACleanOneLeavesOneFile() throws IOException {
        Path draft = Files.write(folder.resolve("k.db.new-0123abcd"), new byte[100]);
        closedStore();
        assertThat(contents()).containsOnlyKeys(file(), draft);
    }

    @ParameterizedTest
    @CsvSource({
        "delete, was deleted",
        "truncate, was truncated",
        "replace, was replaced",
        "overwrite, was ",
        "log, lost its write-ahead log"
    })
    void aFileHarmedWhileOpenIsNamedAndWrittenAnew(String harm, String named) throws Exception {
        Path backup = Files.write(folder.resolve("backup.db"), closedStore());
        try (Following robot = new Following(open())) {
            robot.work();
            switch (harm) {
                case "delete" -> Files.delete(file());
                case "truncate" -> Files.write(file(), new byte[0]);
                case "replace" -> Files.move(backup, file(), StandardCopyOption.ATOMIC_MOVE);
                case "overwrite" -> Files.write(file(), Files.readAllBytes(backup));
                default -> Files.delete(log());
            }
            robot.commit(charge(7));
            robot.remember();
            assertThat(robot.awaitRecovery()).startsWith(file() + " " + named);
            robot.assertWholeHereAndIn(robot.store.snapshot());
            Files.copy(file(), folder.resolve("killed.db"));
            Files.copy(log(), folder.resolve("killed.db-wal"));
            robot.copy.knowledge().actions().delete(DurableStoreContract.WAVE);
            robot.awaitStored();
            try (KnowledgeBase again = KnowledgeBase.open("file:" + folder.resolve("killed.db"))) {
                robot.assertWholeHereAndIn(again.snapshot());
            }
        }
    }

    @Test
    void anIdleRobotHearsThatItsFileIsGone() throws Exception {
        closedStore();
        try (Following robot = new Following(open())) {
            Files.delete(file());
            assertThat(robot.awaitRecovery()).contains("was deleted");
        }
        try (KnowledgeBase again = open()) {
            assertThat(again.snapshot().revision()).isEqualTo(1);
        }
    }

    @Test
    void aFileDeletedJustBeforeClosingIsWrittenAnew() throws IOException {
        try (KnowledgeBase store = open()) {
            store.commit(Following.HOME);
            Files.delete(file());
        }
        try (KnowledgeBase again = open()) {
            assertThat(again.snapshot().value(Fluent.of("battery"))).hasValue(80.5);
        }
    }
}
