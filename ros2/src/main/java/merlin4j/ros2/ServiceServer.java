package merlin4j.ros2;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import merlin4j.ros2.internal.DdsReader;
import merlin4j.ros2.internal.DdsWriter;
import merlin4j.ros2.internal.Guid;
import merlin4j.ros2.internal.Participant;

/** Answers a service, each caller in the dialect of its DDS. */
public final class ServiceServer implements AutoCloseable {
    private static final Duration WAIT_FOR_READER = Duration.ofSeconds(10);
    /** Cyclone drops a reply that comes before our writer's first heartbeat, so a new caller waits for a few. */
    private static final Duration FIRST_HEARTBEAT = Duration.ofMillis(500);

    private static final Duration LONG_MATCHED = ServiceClient.CYCLONE_MEETS.plus(FIRST_HEARTBEAT);

    /** {@code guid} is the caller's reader if it names one, and else its writer. */
    private record Caller(Guid guid, long cycloneId, long sequence) {}

    private final RosNode node;
    private final Participant participant;
    private final String name;
    private final ServiceType type;
    private final Function<Message, CompletableFuture<Message>> handler;
    private final Map<Caller, Message> held = new ConcurrentHashMap<>();
    private final Map<Guid, Long> firstAsked = new ConcurrentHashMap<>();
    private final DdsWriter replies;
    private final DdsReader requests;

    ServiceServer(RosNode node, String name, ServiceType type, Function<Message, CompletableFuture<Message>> handler) {
        this.node = node;
        this.participant = node.context.participant;
        this.name = name;
        this.type = type;
        this.handler = handler;
        replies = node.writer("rr" + name + "Reply", type.response(), Qos.SERVICE, "");
        requests = node.reader("rq" + name + "Request", type.request(), Qos.SERVICE, "", this::receive);
        replies.watch(this::release);
        requests.start();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage handles every failure.
    private void receive(DdsReader.Received sample) {
        Caller caller;
        Message request;
        try {
            CdrReader in = new CdrReader(sample.cdr());
            caller = sample.writer().isCyclone()
                    ? new Caller(sample.writer(), in.int64(), in.int64())
                    : new Caller(
                            sample.related().equals(Guid.UNKNOWN) ? sample.writer() : sample.related(),
                            0,
                            sample.sequence());
            request = in.message(type.request());
        } catch (IllegalArgumentException e) {
            participant.warn("dropped a malformed request to " + name, ": " + e.getMessage());
            return;
        }
        if (!caller.guid().isCyclone() && !replies.canRelate()) {
            participant.warn("clients on Fast DDS cannot be served on this platform; those on Cyclone DDS can", "");
            return;
        }
        if (caller.guid().isCyclone()
                && !isLongMatched(caller.guid().participant())
                && firstAsked.putIfAbsent(caller.guid(), System.nanoTime()) == null) {
            firstAsked
                    .keySet()
                    .removeIf(other ->
                            !other.equals(caller.guid()) && !requests.matches().containsKey(other));
            participant.after(FIRST_HEARTBEAT, this::release);
        }
        handler.apply(request)
                .thenAccept(response -> reply(caller, RosNode.expect(type.response(), response)))
                .exceptionally(failure -> {
                    participant.warn("a request to " + name + " got no reply", ": " + RosException.reason(failure));
                    return null;
                });
    }

    /** A cancel that is answered late can lock a YASMIN node up for good, so an old acquaintance does not wait. */
    private boolean isLongMatched(Guid peer) {
        return replies.reaches(peer)
                && replies.matches().entrySet().stream()
                        .filter(match -> match.getKey().participant().equals(peer))
                        .allMatch(match -> System.nanoTime() - match.getValue() > LONG_MATCHED.toNanos());
    }

    /** A reply that is written before the caller's reader is matched would be lost. */
    private void reply(Caller caller, Message response) {
        if (hears(caller)) {
            write(caller, response);
        } else {
            held.put(caller, response);
            participant.post(this::release);
            participant.after(WAIT_FOR_READER, () -> held.remove(caller));
        }
    }

    private boolean hears(Caller caller) {
        Long since = firstAsked.get(caller.guid());
        if (since != null && System.nanoTime() - since < FIRST_HEARTBEAT.toNanos()) {
            return false;
        }
        return caller.guid().isReader()
                ? replies.matches().containsKey(caller.guid())
                : replies.reaches(caller.guid().participant());
    }

    private void release() {
        held.forEach((caller, response) -> {
            if (hears(caller) && held.remove(caller, response)) {
                write(caller, response);
            }
        });
    }

    private void write(Caller caller, Message response) {
        if (caller.guid().isCyclone()) {
            replies.write(new CdrWriter()
                    .int64(caller.cycloneId())
                    .int64(caller.sequence())
                    .message(response)
                    .bytes());
        } else {
            replies.write(response.encode(), caller.guid(), caller.sequence());
        }
    }

    @Override
    public void close() {
        node.close(requests);
        node.close(replies);
    }
}
