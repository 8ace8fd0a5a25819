package merlin4j.ros2;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.ros2.internal.DdsReader;
import merlin4j.ros2.internal.DdsWriter;
import merlin4j.ros2.internal.Endpoint;
import merlin4j.ros2.internal.Guid;
import merlin4j.ros2.internal.Participant;

/**
 * A node, which makes endpoints. A name without a leading slash is taken in the node's namespace, and {@code ~/name}
 * under the node itself. Endpoints last until they or the context are closed. Thread-safe.
 */
public final class RosNode {
    private static final Pattern NAME = Pattern.compile("(?:/[A-Za-z_][A-Za-z0-9_]*+)++");
    private static final int LONGEST_NAME = 200;

    final RosContext context;
    private final String name;
    private final Set<Endpoint> endpoints = ConcurrentHashMap.newKeySet();
    private volatile Map<String, String> remappings = Map.of();

    RosNode(RosContext context, String name) {
        this.context = context;
        this.name = name;
    }

    /** The full form of a name; throws an {@link IllegalArgumentException} if ROS 2 does not allow it. */
    public static String resolve(String namespace, String name) {
        String full = name.startsWith("/") ? name : (namespace.endsWith("/") ? namespace : namespace + "/") + name;
        if (full.length() > LONGEST_NAME || !NAME.matcher(full).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a ROS 2 name: between slashes it has letters,"
                    + " digits and '_', with no digit first, and " + LONGEST_NAME + " characters at most");
        }
        return full;
    }

    String resolve(String given) {
        String full = given.startsWith("~/") ? resolve(name, given.substring(2)) : resolve(namespace(), given);
        return remappings.getOrDefault(full, full);
    }

    /** Has each endpoint that it makes from now on take the name that its own maps to. Both are full names. */
    public void remap(Map<String, String> names) {
        remappings = Map.copyOf(names);
    }

    /** With its namespace, such as {@code /robot/talker}. */
    public String name() {
        return name;
    }

    /** Such as {@code /robot}; {@code /} for a node at the top. */
    public String namespace() {
        return name.substring(0, Math.max(1, name.lastIndexOf('/')));
    }

    /** The same as its context's. */
    public Interfaces interfaces() {
        return context.interfaces();
    }

    /** Unless the QoS is latched, what is published before a subscriber is matched never reaches it. */
    public TopicPublisher publisher(String topic, MessageType type, Qos qos) {
        return new TopicPublisher(this, writer("rt" + resolve(topic), type, qos, ""), type);
    }

    /** A message that is malformed or too large is dropped with a warning. */
    public TopicSubscriber subscribe(String topic, MessageType type, Qos qos, Consumer<Message> handler) {
        String full = resolve(topic);
        DdsReader reader = reader(
                "rt" + full,
                type,
                qos,
                "",
                sample -> decode(full, () -> type.decode(sample.cdr())).ifPresent(handler));
        reader.start();
        return new TopicSubscriber(this, reader);
    }

    /** Returns at once, whether or not there is a server yet. */
    public ServiceClient client(String service, ServiceType type) {
        return new ServiceClient(this, resolve(service), type);
    }

    /** The reply is sent when the handler's future completes. A service cannot say that it failed: then none is. */
    public ServiceServer serve(
            String service, ServiceType type, Function<Message, CompletableFuture<Message>> handler) {
        return new ServiceServer(this, resolve(service), type, handler);
    }

    /** Returns at once, whether or not there is a server yet. */
    public ActionClient actionClient(String action, ActionType type) {
        return new ActionClient(this, resolve(action), type);
    }

    /** The handler is given each accepted goal when the policy lets it start. */
    public ActionServer serveAction(
            String action, ActionType type, ActionServer.Policy policy, ActionServer.Handler handler) {
        return new ActionServer(this, resolve(action), type, policy, handler);
    }

    Optional<Message> decode(String source, Supplier<Message> reading) {
        try {
            return Optional.of(reading.get());
        } catch (IllegalArgumentException e) {
            context.participant.warn("dropped a malformed message on " + source, ": " + e.getMessage());
            return Optional.empty();
        }
    }

    DdsWriter writer(String topic, MessageType type, Qos qos, String userData) {
        return own(context.participant.writer(channel(topic, type, qos, userData)));
    }

    DdsReader reader(String topic, MessageType type, Qos qos, String userData, Consumer<DdsReader.Received> handler) {
        return own(context.participant.reader(channel(topic, type, qos, userData), handler));
    }

    private Participant.Channel channel(String topic, MessageType type, Qos qos, String userData) {
        return new Participant.Channel(
                topic,
                type.ddsName(),
                qos,
                userData + TypeHash.userData(type, context.config().distro()));
    }

    private <E extends Endpoint> E own(E endpoint) {
        endpoints.add(endpoint);
        context.graph.changed();
        return endpoint;
    }

    void close(Endpoint endpoint) {
        endpoint.close();
        endpoints.remove(endpoint);
        context.graph.changed();
    }

    Stream<Guid> guids() {
        return endpoints.stream().map(Endpoint::guid);
    }

    static Message expect(MessageType type, Message message) {
        if (!message.type().name().equals(type.name())) {
            throw new IllegalArgumentException("expected a " + type + ", not a " + message.type());
        }
        return message;
    }
}
