package merlin4j.tests.bench;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.grpc.Connection;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.planning.spi.ScratchFolder;

/** The stores beside their baselines: a bare append and sync, an empty call, and a small store. */
public final class KnowledgeBenchmark {
    private static final int PEOPLE = 1000;

    /** As many again come first, to warm up. */
    private static final int ROUNDS = 100;

    private KnowledgeBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        memory();
        try (ScratchFolder folder = new ScratchFolder()) {
            file(folder.path());
        }
        remote();
    }

    /** Each of the people is at {@code places} places. */
    private static KnowledgeBase filled(String uri, int places) {
        KnowledgeBase store = KnowledgeBase.open(uri);
        store.predicates().save(Signature.of("at", "person", "wp"));
        store.commit(Batch.of(IntStream.range(0, PEOPLE)
                .boxed()
                .flatMap(i -> Stream.of(
                        TypedName.of("p" + i, "person"), TypedName.of("w" + i, "wp"), TypedName.of("spare" + i, "wp")))
                .map(ObjectEntry::new)
                .map(Change::save)
                .toList()));
        for (int place = 0; place < places; place++) {
            String name = "w" + place;
            store.commit(Batch.of(IntStream.range(0, PEOPLE)
                    .mapToObj(i -> Change.add(Atom.of("at", "p" + i, name)))
                    .toList()));
        }
        return store;
    }

    /** Adds a fact and removes it again, for one person after another. */
    private static IntConsumer toggling(KnowledgeBase store) {
        List<Batch> batches = IntStream.range(0, 2 * PEOPLE)
                .mapToObj(i ->
                        Batch.of(new Change(i % 2 == 0, new FactEntry(Atom.of("at", "p" + i / 2, "spare" + i / 2)))))
                .toList();
        return i -> store.commit(batches.get(i % batches.size()));
    }

    /** Microseconds a call for each task: the mean of the rounds, which are short and in turn so that noise hits all. */
    private static List<Double> micros(int calls, IntConsumer... tasks) {
        long[] nanos = new long[tasks.length];
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long start = System.nanoTime();
                IntStream.range(0, calls).forEach(tasks[task]);
                nanos[task] += round < 0 ? 0 : System.nanoTime() - start;
            }
        }
        return LongStream.of(nanos).mapToObj(sum -> sum / 1e3 / calls / ROUNDS).toList();
    }

    private static void memory() {
        try (KnowledgeBase small = filled("memory:", 1);
                KnowledgeBase large = filled("memory:", 1000)) {
            AtomicReference<Object> kept = new AtomicReference<>("");
            List<Double> commits = micros(
                    20_000,
                    toggling(small).andThen(i -> kept.set(small.snapshot())),
                    toggling(large).andThen(i -> kept.set(large.snapshot())));
            System.out.printf(
                    Locale.ROOT,
                    "memory: commit and snapshot %.2f us (%.0f a second) at 1,000 facts; %.2f us (%.0f) at 1,000,000; ratio %.2f%n",
                    commits.get(0),
                    1e6 / commits.get(0),
                    commits.get(1),
                    1e6 / commits.get(1),
                    commits.get(1) / commits.get(0));
            large.commit(Batch.of(IntStream.range(0, 10)
                    .mapToObj(i -> Change.add(Atom.of("at", "p" + i, "spare0")))
                    .toList()));
            List<Double> queries = micros(
                    100,
                    i -> kept.set(large.query(Atom.of("at", "?p", "spare0"))),
                    i -> kept.set(large.query(Atom.of("at", "?p", "w0"))));
            System.out.printf(
                    Locale.ROOT,
                    "memory, 1,000,000 facts: query for 10 facts %.1f us, for 1000 %.0f us; heap %.0f of %d MB%n",
                    queries.get(0),
                    queries.get(1),
                    ExecutionBenchmark.liveMegabytes(),
                    Runtime.getRuntime().maxMemory() >> 20);
        }
    }

    private static void file(Path folder) throws IOException {
        try (KnowledgeBase store = filled("file:" + folder.resolve("k.db"), 1);
                FileChannel bare = FileChannel.open(
                        folder.resolve("bare"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            List<Double> times = micros(200, toggling(store), i -> {
                try {
                    bare.write(ByteBuffer.allocate(64));
                    bare.force(false);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            System.out.printf(
                    Locale.ROOT,
                    "file: commit %.0f us; bare append and sync %.0f us; ratio %.2f%n",
                    times.get(0),
                    times.get(1),
                    times.get(0) / times.get(1));
        }
    }

    private static void remote() {
        try (KnowledgeServer server = new KnowledgeServer(
                        filled("memory:", 1),
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                        Optional.empty());
                Connection connection = Connection.to("127.0.0.1:" + server.port())) {
            HealthGrpc.HealthBlockingStub health = HealthGrpc.newBlockingStub(connection.channel());
            AtomicReference<Object> kept = new AtomicReference<>("");
            List<Double> times = micros(
                    500,
                    toggling(connection.store()),
                    i -> kept.set(health.check(HealthCheckRequest.getDefaultInstance())));
            System.out.printf(
                    Locale.ROOT,
                    "grpc: write %.0f us; empty call %.0f us; ratio %.2f%n",
                    times.get(0),
                    times.get(1),
                    times.get(0) / times.get(1));
        }
    }
}
