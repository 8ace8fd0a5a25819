package merlin4j.ros2;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import merlin4j.ros2.internal.DdsReader;
import merlin4j.ros2.internal.DdsWriter;
import merlin4j.ros2.internal.Guid;
import merlin4j.ros2.internal.Participant;
import org.jspecify.annotations.Nullable;

/**
 * Calls a service, in the dialect of the server's DDS: Cyclone puts the caller's id and a number before the payload,
 * and Fast DDS puts them beside it. Thread-safe.
 */
@SuppressWarnings("CollectionUndefinedEquality") // Futures are told apart by identity.
public final class ServiceClient implements AutoCloseable {
    /** Cyclone drops for good what a writer sent before Cyclone had heard of it, and does not say when it has. */
    private static final Duration CYCLONE_SETTLES = Duration.ofMillis(250);

    /** A new peer may miss our first list of writers, which Fast DDS offers again only once a second. */
    static final Duration CYCLONE_MEETS = Duration.ofMillis(2500);

    private record Pending(CompletableFuture<Message> reply, List<Guid> servers) {}

    private final RosNode node;
    private final Participant participant;
    private final String name;
    private final ServiceType type;
    private final long id = UUID.randomUUID().getLeastSignificantBits();
    private final Map<Long, Pending> pending = new ConcurrentHashMap<>();
    private final Queue<CompletableFuture<Boolean>> waiting = new ConcurrentLinkedQueue<>();
    private final DdsReader replies;
    private final DdsWriter requests;

    ServiceClient(RosNode node, String name, ServiceType type) {
        this.node = node;
        this.participant = node.context.participant;
        this.name = name;
        this.type = type;
        // By this, a server on Cyclone waits for our reader before it replies.
        String mark = "clientid=" + Long.toHexString(id) + ";";
        replies = node.reader("rr" + name + "Reply", type.response(), Qos.SERVICE, mark, this::receive);
        requests = node.writer("rq" + name + "Request", type.request(), Qos.SERVICE, mark);
        replies.watch(this::matchesChanged);
        requests.watch(this::matchesChanged);
        replies.onOversize(this::dropped);
        replies.start();
    }

    /** The layouts from which to make requests. */
    public ServiceType type() {
        return type;
    }

    /** Whether a server can be reached now. */
    public boolean isAvailable() {
        return !servers().isEmpty();
    }

    /** Completes with true once there is a server, or with false after {@code wait}. */
    public CompletableFuture<Boolean> awaitServer(Duration wait) {
        if (isAvailable()) {
            return CompletableFuture.completedFuture(true);
        }
        CompletableFuture<Boolean> found = new CompletableFuture<>();
        waiting.add(found);
        Runnable callOff = participant.after(wait, () -> found.complete(isAvailable()));
        participant.post(this::matchesChanged);
        return found.whenComplete((answer, failure) -> {
            callOff.run();
            waiting.remove(found);
        });
    }

    /**
     * Fails with a {@link RosException} if no server appears within {@code wait}, or if the server leaves the graph
     * before it replies. A living server may take as long as it likes; cancel the future to stop waiting.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The stages only tidy up or complete the reply.
    public CompletableFuture<Message> call(Message request, Duration wait) {
        RosNode.expect(type.request(), request);
        CompletableFuture<Message> reply = new CompletableFuture<>();
        node.context.calls.add(reply);
        reply.whenComplete((answer, failure) -> node.context.calls.remove(reply));
        node.context.failIfClosed();
        awaitServer(wait).thenRun(() -> {
            try {
                send(request, reply, wait);
            } catch (RosException e) {
                reply.completeExceptionally(e);
            }
        });
        return reply;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The stage only tidies up.
    private void send(Message request, CompletableFuture<Message> reply, Duration wait) {
        List<Guid> servers = servers();
        if (servers.isEmpty()) {
            throw RosException.outage("nobody serves " + name + " (waited " + RosException.seconds(wait) + ")");
        }
        synchronized (requests) {
            if (reply.isDone()) {
                return;
            }
            long sequence = requests.nextSequence();
            Pending call = new Pending(reply, servers);
            pending.put(sequence, call);
            reply.whenComplete((answer, failure) -> pending.remove(sequence, call));
            if (servers.get(0).isCyclone()) {
                requests.write(new CdrWriter()
                        .int64(id)
                        .int64(sequence)
                        .message(request)
                        .bytes());
            } else {
                requests.write(request.encode(), replies.guid(), DdsWriter.NO_SEQUENCE);
            }
        }
        if (!replies.reaches(servers.get(0))) {
            participant.post(this::matchesChanged);
        }
    }

    /** The newest first, since an older one may have died and not yet be missed. */
    private List<Guid> servers() {
        List<Guid> servers = new ArrayList<>(1);
        long youngest = Long.MAX_VALUE;
        for (Map.Entry<Guid, Long> match : requests.matches().entrySet()) {
            Guid peer = match.getKey().participant();
            long age = System.nanoTime() - match.getValue();
            if (replies.reaches(peer) && (!peer.isCyclone() || hasSettled(peer, age))) {
                servers.add(age < youngest ? 0 : servers.size(), peer);
                youngest = Math.min(youngest, age);
            }
        }
        return servers;
    }

    private boolean hasSettled(Guid peer, long age) {
        return age >= CYCLONE_SETTLES.toNanos() && participant.hasKnown(peer, CYCLONE_MEETS);
    }

    private void matchesChanged() {
        if (!waiting.isEmpty()) {
            participant.after(CYCLONE_SETTLES, this::release);
            participant.after(CYCLONE_MEETS, this::release);
            release();
        }
        for (Pending call : pending.values()) {
            if (call.servers().stream().noneMatch(replies::reaches)) {
                call.reply()
                        .completeExceptionally(RosException.outage("the server of "
                                + name.replaceFirst("/_action/.*", "") + " has died or left the graph"));
            }
        }
    }

    private void release() {
        if (isAvailable()) {
            waiting.forEach(found -> found.complete(true));
        }
    }

    private @Nullable Pending answeredBy(DdsReader.Received sample, CdrReader in) {
        if (sample.writer().isCyclone()) {
            return in.int64() == id ? pending.get(in.int64()) : null;
        }
        return sample.related().equals(replies.guid()) || sample.related().equals(requests.guid())
                ? pending.get(sample.relatedSequence())
                : null;
    }

    private void dropped(DdsReader.Received head) {
        Pending call = answeredBy(head, new CdrReader(head.cdr()));
        if (call != null) {
            call.reply().completeExceptionally(new RosException("the reply from " + name + " is too large"));
        }
    }

    private void receive(DdsReader.Received sample) {
        Pending call = null;
        try {
            CdrReader in = new CdrReader(sample.cdr());
            call = answeredBy(sample, in);
            if (call != null) {
                call.reply().complete(in.message(type.response()));
            }
        } catch (IllegalArgumentException e) {
            participant.warn("dropped a malformed reply from " + name, ": " + e.getMessage());
            if (call != null) {
                call.reply()
                        .completeExceptionally(new RosException("the reply from " + name + " is no " + type.response()
                                + " (" + e.getMessage() + "); check ROS_DISTRO and the definition"));
            }
        }
    }

    @Override
    public void close() {
        node.close(requests);
        node.close(replies);
        pending.values()
                .forEach(call ->
                        call.reply().completeExceptionally(new RosException("the client of " + name + " is closed")));
    }
}
