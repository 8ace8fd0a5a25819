package merlin4j.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing acknowledged is lost and no batch is half kept; -Dmerlin.kills=N tries more often. */
class DurabilityTest {
    private static final int KILLS = Integer.getInteger("merlin.kills", 10);

    @TempDir
    Path folder;

    private Process writer(String uri, String limits) throws IOException {
        return new ProcessBuilder(
                        "sh",
                        "-c",
                        limits + " exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        BatchWriter.class.getName(),
                        uri)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    @Test
    void aWriterKilledAtARandomMomentLeavesEveryAcknowledgedBatchAndKeepsOthersOutMeanwhile() throws Exception {
        String uri = "file:" + folder.resolve("k.db");
        Random random = new Random(1);
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = writer(uri, "");
            BufferedReader out = process.inputReader();
            int acknowledged = Integer.parseInt(out.readLine());
            assertThatThrownBy(() -> KnowledgeBase.open(uri)).hasMessageContaining("in use by another process");
            LockSupport.parkNanos(random.nextInt(40_000_000));
            process.toHandle().destroyForcibly();
            acknowledged = out.lines().mapToInt(Integer::parseInt).max().orElse(acknowledged);
            process.waitFor();
            try (KnowledgeBase store = KnowledgeBase.open(uri)) {
                BatchWriter.assertWhole(store, acknowledged);
            }
        }
    }

    @Test
    void aDiskThatTakesNoMoreFailsTheWriteAndLeavesTheStoreWhole() throws Exception {
        String uri = "file:" + folder.resolve("full.db");
        List<String> lines =
                writer(uri, "ulimit -f 2600;").inputReader().lines().toList();
        int acknowledged = Integer.parseInt(lines.get(lines.size() - 2));
        assertThat(lines.get(lines.size() - 1)).isEqualTo("UNAVAILABLE at " + acknowledged);
        try (KnowledgeBase store = KnowledgeBase.open(uri)) {
            BatchWriter.assertWhole(store, acknowledged);
            assertThat(store.commit(BatchWriter.batch(acknowledged + 1)).changes())
                    .hasSize(5);
        }
    }

    /** Passes bytes on to a port until a set number have gone, and then drops every connection for good. */
    private static final class CuttingProxy {
        private final ServerSocket door = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        private final List<Socket> sockets = new CopyOnWriteArrayList<>();
        private final AtomicLong bytesLeft = new AtomicLong(Long.MAX_VALUE);

        CuttingProxy(int port) throws IOException {
            inBackground(() -> {
                while (true) {
                    Socket client = door.accept();
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
                    sockets.addAll(List.of(client, server));
                    inBackground(() -> pass(client, server));
                    inBackground(() -> pass(server, client));
                }
            });
        }

        private static void inBackground(Callable<?> work) {
            new Thread(new FutureTask<>(work)).start();
        }

        private boolean pass(Socket from, Socket to) throws IOException {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[8192];
            for (int count = from.getInputStream().read(bytes);
                    count > 0 && bytesLeft.addAndGet(-count) > 0;
                    count = from.getInputStream().read(bytes)) {
                to.getOutputStream().write(bytes, 0, count);
            }
            if (bytesLeft.get() <= 0) {
                door.close();
                for (Socket socket : sockets) {
                    socket.close();
                }
            }
            return true;
        }
    }

    @Test
    void aMongoConnectionCutInMidBatchLeavesEveryAcknowledgedBatchAndNoHalfOne() throws IOException {
        MongoServer mongo = new MongoServer(new MemoryBackend());
        mongo.bind("127.0.0.1", 0);
        Random random = new Random(1);
        try {
            for (int cut = 0; cut < KILLS; cut++) {
                CuttingProxy proxy = new CuttingProxy(mongo.getLocalAddress().getPort());
                int acknowledged = 0;
                try (KnowledgeBase store = KnowledgeBase.open(
                        "mongodb://127.0.0.1:" + proxy.door.getLocalPort() + "/db?serverSelectionTimeoutMS=500")) {
                    BatchWriter.declare(store);
                    proxy.bytesLeft.set(random.nextInt(12_000));
                    for (int number = BatchWriter.count(store) + 1; ; number++) {
                        store.commit(BatchWriter.batch(number));
                        acknowledged = number;
                    }
                } catch (KnowledgeException e) {
                    assertThat(e.kind()).isEqualTo(KnowledgeException.Kind.UNAVAILABLE);
                }
                try (KnowledgeBase store = KnowledgeBase.open(
                        "mongodb://127.0.0.1:" + mongo.getLocalAddress().getPort() + "/db")) {
                    BatchWriter.assertWhole(store, acknowledged);
                }
            }
        } finally {
            mongo.shutdownNow();
        }
    }
}
