package merlin4j.knowledge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import merlin4j.testing.Prerequisites;
import org.bson.Document;

/** A real MongoDB server on loopback, which keeps its port when it is started again. */
final class Mongod implements AutoCloseable {
    private final int port;
    private Process process;

    Mongod(Path data, String... options) throws IOException, InterruptedException {
        Prerequisites.program("mongod");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start(data, options);
    }

    /** Returns once it takes connections. */
    void start(Path data, String... options) throws IOException, InterruptedException {
        Path log = Files.createDirectories(data).resolve("output.log");
        List<String> command = new ArrayList<>(List.of(
                "mongod",
                "--bind_ip=127.0.0.1",
                "--nounixsocket",
                "--wiredTigerCacheSizeGB=0.25",
                "--port=" + port,
                "--dbpath=" + data));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        String said = "";
        while (!said.contains("Waiting for connections")) {
            boolean alive = process.isAlive();
            said = new String(Files.readAllBytes(log), UTF_8);
            assertThat(alive).as("mongod ended, having said: %s", said).isTrue();
            Thread.sleep(50);
        }
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    String uri() {
        return "mongodb://" + address() + "/db";
    }

    /** Runs an administrator's command, given as JSON. */
    Document run(String command) {
        try (MongoClient client = MongoClients.create(uri() + "?directConnection=true")) {
            return client.getDatabase("admin").runCommand(Document.parse(command));
        }
    }

    /** As {@code kill -9} does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
