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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.app.experiment.Sample;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.internal.grpc.Connection;
import merlin4j.knowledge.internal.grpc.KnowledgeServer;
import merlin4j.knowledge.internal.grpc.RemoteStore;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Signature;
import merlin4j.pddl.TypedName;
import merlin4j.planning.internal.external.ScratchFolder;

/** The stores beside their baselines: a bare append and sync, an empty call, and a small store. */
public final class KnowledgeBenchmark {
    private static final int PEOPLE = 1000;

    private KnowledgeBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        memory(1);
        try (ScratchFolder folder = new ScratchFolder()) {
            file(folder.path());
        }
        remote();
        memory(1000);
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

    /** Microseconds a call for each task: the median of five rounds, taken in turn, after as many to warm up. */
    private static List<Double> micros(int calls, IntConsumer... tasks) {
        List<List<Double>> rounds =
                Stream.of(tasks).<List<Double>>map(task -> new ArrayList<>()).toList();
        for (int round = 0; round < 10; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long start = System.nanoTime();
                IntStream.range(0, calls).forEach(tasks[task]);
                rounds.get(task).add((System.nanoTime() - start) / 1e3 / calls);
            }
        }
        return rounds.stream()
                .map(all -> new Sample(all.subList(5, 10)).quantile(0.5))
                .toList();
    }

    private static void memory(int places) {
        try (KnowledgeBase store = filled("memory:", places)) {
            IntConsumer toggle = toggling(store);
            AtomicReference<Object> kept = new AtomicReference<>("");
            double commit = micros(100_000, i -> {
                        toggle.accept(i);
                        kept.set(store.snapshot());
                    })
                    .get(0);
            store.commit(Batch.of(IntStream.range(0, 10)
                    .mapToObj(i -> Change.add(Atom.of("at", "p" + i, "spare0")))
                    .toList()));
            List<Double> queries = micros(
                    1000,
                    i -> kept.set(store.query(Atom.of("at", "?p", "spare0"))),
                    i -> kept.set(store.query(Atom.of("at", "?p", "w0"))));
            System.out.printf(
                    Locale.ROOT,
                    "memory, %7d facts: commit and snapshot %.2f us (%.0f a second); query for 10 facts %.1f us, for 1000 %.0f us; heap %.0f of %d MB%n",
                    places * PEOPLE,
                    commit,
                    1e6 / commit,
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
            List<Double> times = micros(3000, toggling(store), i -> {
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
                        Optional.empty(),
                        Optional.empty(),
                        threads -> List.of());
                Connection connection = Connection.to("127.0.0.1:" + server.port())) {
            HealthGrpc.HealthBlockingStub health = HealthGrpc.newBlockingStub(connection.channel());
            AtomicReference<Object> kept = new AtomicReference<>("");
            List<Double> times = micros(
                    10_000,
                    toggling(new RemoteStore(connection)),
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
