package merlin4j.ros2;

import java.util.List;
import java.util.Optional;

/**
 * Another process on the graph.
 *
 * @param vendor its DDS, such as {@code Fast DDS} or {@code Cyclone DDS}
 * @param distro told from how it lists its nodes, in which all after Jazzy are as Jazzy; empty if it has not
 * @param nodes their full names
 */
public record RosPeer(String vendor, Optional<RosDistro> distro, List<String> nodes) {}
