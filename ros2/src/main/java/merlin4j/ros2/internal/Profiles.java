package merlin4j.ros2.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;

/** The XML from which Fast DDS makes participants and endpoints. Names are checked before they get here. */
final class Profiles {

    private static final String LOOPBACK = "127.0.0.1";
    private static final String MULTICAST = "239.255.0.1";

    private Profiles() {}

    /** UDP alone: shared memory does not work across versions of Fast DDS, and outlives a killed process. */
    static String participant(String id, RosConfig config, List<String> peers, String log) {
        boolean confined = config.localhostOnly() && config.staticPeers().isEmpty();
        return document(log
                + profiles("<transport_descriptors><transport_descriptor><transport_id>" + id + "</transport_id>"
                        + "<type>UDPv4</type>"
                        + (confined
                                ? "<interfaceWhiteList><address>" + LOOPBACK + "</address></interfaceWhiteList>"
                                : "")
                        + (config.localhostOnly() || !peers.isEmpty()
                                ? "<maxInitialPeersRange>32</maxInitialPeersRange>"
                                : "")
                        + "</transport_descriptor></transport_descriptors>"
                        + "<participant profile_name=\"" + id + "\"><domainId>" + config.domain() + "</domainId><rtps>"
                        + "<name>/</name><userData><value>" + hex("enclave=/;") + "</value></userData>"
                        + "<builtin><discovery_config><leaseDuration><sec>" + Participant.LEASE_SECONDS
                        + "</sec></leaseDuration><leaseAnnouncement><sec>0</sec><nanosec>500000000</nanosec>"
                        + "</leaseAnnouncement></discovery_config>" + discovery(config.localhostOnly(), confined, peers)
                        + "</builtin><userTransports><transport_id>" + id + "</transport_id></userTransports>"
                        + "<useBuiltinTransports>false</useBuiltinTransports></rtps></participant>"));
    }

    /**
     * With the default heartbeat, a sample that a new reader has missed would take seconds to arrive. Without a pause
     * before repairs, every sample would wake DDS's timer thread.
     */
    static String writer(String id, Participant.Channel channel) {
        return document(profiles("<publisher profile_name=\"" + id + "\">" + endpoint(channel)
                + "<times><heartbeatPeriod><sec>0</sec><nanosec>100000000</nanosec></heartbeatPeriod>"
                + "<nackSupressionDuration><sec>0</sec><nanosec>5000000</nanosec></nackSupressionDuration></times>"
                + "<historyMemoryPolicy>DYNAMIC</historyMemoryPolicy></publisher>"));
    }

    /** Only a preallocated history refuses a sample that would overrun the buffer into which it is taken. */
    static String reader(String id, Participant.Channel channel) {
        return document(profiles("<subscriber profile_name=\"" + id + "\">" + endpoint(channel)
                + "<historyMemoryPolicy>PREALLOCATED</historyMemoryPolicy></subscriber>"));
    }

    /** A list of peers replaces multicast unless it names it, and a unicast locator of our own stops us hearing it. */
    private static String discovery(boolean local, boolean confined, List<String> peers) {
        if (!local && peers.isEmpty()) {
            return "";
        }
        List<String> usual = confined ? List.of(LOOPBACK, MULTICAST) : List.of(local ? LOOPBACK : MULTICAST);
        return (local && !confined
                        ? "<metatrafficUnicastLocatorList><locator><udpv4/></locator></metatrafficUnicastLocatorList>"
                        : "")
                + Stream.concat(usual.stream(), peers.stream())
                        .distinct()
                        .map(address -> "<locator><udpv4><address>" + address + "</address></udpv4></locator>")
                        .collect(Collectors.joining("", "<initialPeersList>", "</initialPeersList>"));
    }

    private static String endpoint(Participant.Channel channel) {
        Qos qos = channel.qos();
        return "<topic><kind>NO_KEY</kind><name>" + channel.topic() + "</name><dataType>" + channel.type()
                + "</dataType><historyQos><kind>KEEP_LAST</kind><depth>" + qos.depth() + "</depth></historyQos>"
                + "<resourceLimitsQos><max_samples>" + qos.depth() + "</max_samples><max_instances>1</max_instances>"
                + "<max_samples_per_instance>" + qos.depth() + "</max_samples_per_instance>"
                + "<allocated_samples>1</allocated_samples></resourceLimitsQos></topic>"
                + "<qos><reliability><kind>" + (qos.reliable() ? "RELIABLE" : "BEST_EFFORT") + "</kind></reliability>"
                + "<durability><kind>" + (qos.latched() ? "TRANSIENT_LOCAL" : "VOLATILE") + "</kind></durability>"
                + "<data_sharing><kind>OFF</kind></data_sharing>"
                + (channel.userData().isEmpty()
                        ? ""
                        : "<userData><value>" + hex(channel.userData()) + "</value></userData>")
                + "</qos>";
    }

    private static String hex(String text) {
        return HexFormat.ofDelimiter(".").formatHex(text.getBytes(UTF_8));
    }

    static String log(String file) {
        return "<log><use_default>FALSE</use_default><consumer><class>FileConsumer</class>"
                + "<property><name>filename</name><value>"
                + file.codePoints().mapToObj(letter -> "&#" + letter + ";").collect(Collectors.joining())
                + "</value></property><property><name>append</name><value>TRUE</value></property></consumer></log>";
    }

    private static String profiles(String content) {
        return "<profiles>" + content + "</profiles>";
    }

    private static String document(String content) {
        return "<dds xmlns=\"http://www.eprosima.com\">" + content + "</dds>";
    }
}
