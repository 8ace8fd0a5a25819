package merlin4j.knowledge;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The same claims, against a real server. */
class MongodStoreTest extends MongoStoreTest {
    @TempDir
    static Path data;

    private static Mongod mongod;

    @BeforeAll
    static void startMongod() throws IOException, InterruptedException {
        mongod = new Mongod(data);
    }

    @AfterAll
    static void stopMongod() {
        if (mongod != null) {
            mongod.close();
        }
    }

    @Override
    String server() {
        return mongod.uri();
    }
}
