package merlin4j.ros2;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import merlin4j.ros2.internal.DdsReader;
import merlin4j.ros2.internal.DdsWriter;
import merlin4j.ros2.internal.Guid;
import merlin4j.ros2.internal.Participant;

/** Tells the graph which endpoints belong to which of our nodes, and hears the same from others. */
final class GraphTopic {
    private static final String TYPE = "rmw_dds_common/ParticipantEntitiesInfo";

    private final Participant participant;
    private final MessageType own;
    private final Map<RosDistro, MessageType> layouts = new EnumMap<>(RosDistro.class);
    private final Map<String, RosNode> nodes = new java.util.concurrent.ConcurrentSkipListMap<>();
    private final Map<Guid, RosPeer> heard = new ConcurrentHashMap<>();
    private final AtomicBoolean due = new AtomicBoolean();
    private final DdsWriter writer;

    GraphTopic(Participant participant, RosDistro distro) {
        this.participant = participant;
        for (RosDistro known : RosDistro.values()) {
            layouts.put(known, new Interfaces(known, List.of()).message(TYPE));
        }
        own = Objects.requireNonNull(layouts.get(distro));
        String hash = TypeHash.userData(own, distro);
        writer = participant.writer(
                new Participant.Channel("ros_discovery_info", own.ddsName(), Qos.TRANSIENT_LOCAL, hash));
        participant
                .reader(
                        new Participant.Channel("ros_discovery_info", own.ddsName(), new Qos(true, true, 1000), hash),
                        this::hear)
                .start();
    }

    synchronized RosNode node(String name, Function<String, RosNode> maker) {
        RosNode node = nodes.computeIfAbsent(name, maker);
        changed();
        return node;
    }

    boolean canRelate() {
        return writer.canRelate();
    }

    /** Waits a moment, so that a node that opens many endpoints announces them together. */
    void changed() {
        if (!due.getAndSet(true)) {
            participant.after(Duration.ofMillis(20), this::announce);
        }
    }

    private void announce() {
        due.set(false);
        List<Map<String, Object>> listed = new ArrayList<>();
        nodes.forEach((name, node) -> listed.add(Map.of(
                "node_namespace", node.namespace(),
                "node_name", name.substring(name.lastIndexOf('/') + 1),
                "reader_gid_seq",
                        node.guids().filter(Guid::isReader).map(this::gid).toList(),
                "writer_gid_seq",
                        node.guids()
                                .filter(guid -> !guid.isReader())
                                .map(this::gid)
                                .toList())));
        writer.write(own.create(Map.of("gid", gid(participant.guid()), "node_entities_info_seq", listed))
                .encode());
    }

    private Message gid(Guid guid) {
        Message blank = own.create().message("gid");
        byte[] bytes = Arrays.copyOf(guid.bytes(), ((List<?>) blank.get("data")).size());
        return new Message(blank.type(), new Object[] {
            IntStream.range(0, bytes.length)
                    .mapToObj(i -> Byte.toUnsignedLong(bytes[i]))
                    .toList()
        });
    }

    /** Humble pads its ids with eight zeros, where Jazzy has the number of its nodes. */
    private void hear(DdsReader.Received sample) {
        byte[] cdr = sample.cdr();
        RosDistro distro =
                cdr.length >= 32 && ByteBuffer.wrap(cdr).getLong(20) == 0 ? RosDistro.HUMBLE : RosDistro.JAZZY;
        try {
            List<String> names =
                    Objects.requireNonNull(layouts.get(distro)).decode(cdr).messages("node_entities_info_seq").stream()
                            .map(node ->
                                    (node.text("node_namespace") + "/" + node.text("node_name")).replace("//", "/"))
                            .toList();
            heard.keySet().retainAll(participant.peers());
            heard.put(sample.writer().participant(), new RosPeer(sample.writer().vendor(), Optional.of(distro), names));
        } catch (IllegalArgumentException e) {
            participant.warn("dropped a malformed list of nodes", ": " + e.getMessage());
        }
    }

    List<RosPeer> peers() {
        return participant.peers().stream()
                .map(peer -> heard.getOrDefault(peer, new RosPeer(peer.vendor(), Optional.empty(), List.of())))
                .sorted(Comparator.comparing(RosPeer::toString))
                .toList();
    }
}
