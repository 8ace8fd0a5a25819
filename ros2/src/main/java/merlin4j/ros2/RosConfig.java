package merlin4j.ros2;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import merlin4j.ros2.internal.Participant;

/**
 * Which ROS 2 graph to join.
 *
 * @param prefixes installations in which to look for interface definitions
 * @param largestMessage in bytes; a larger one is neither sent nor accepted
 * @param staticPeers hosts that are looked for without multicast, even with {@code localhostOnly}
 */
public record RosConfig(
        int domain,
        boolean localhostOnly,
        RosDistro distro,
        List<Path> prefixes,
        int largestMessage,
        List<String> staticPeers) {
    private static final int LAST_DOMAIN = 232;
    private static final int USUAL_LARGEST = 4 << 20;

    /** Throws an {@link IllegalArgumentException} for a domain outside 0 to 232, or a limit over 16 MiB. */
    public RosConfig {
        prefixes = List.copyOf(prefixes);
        staticPeers = List.copyOf(staticPeers);
        if (domain < 0 || domain > LAST_DOMAIN) {
            throw badDomain(String.valueOf(domain));
        }
        if (largestMessage < 1 || largestMessage > Participant.CEILING / 2) {
            throw new IllegalArgumentException("the largest message must be from 1 byte to 16 MiB");
        }
    }

    /** With no static peers. */
    public RosConfig(int domain, boolean localhostOnly, RosDistro distro, List<Path> prefixes, int largestMessage) {
        this(domain, localhostOnly, distro, prefixes, largestMessage, List.of());
    }

    /** Humble, on this machine alone. */
    public static RosConfig local(int domain) {
        return new RosConfig(domain, true, RosDistro.HUMBLE, List.of(), USUAL_LARGEST);
    }

    /** Reads ROS 2's variables; throws an {@link IllegalArgumentException} that names a bad one. An unknown distribution counts as the newest. */
    public static RosConfig from(Map<String, String> environment) {
        UnaryOperator<String> variable =
                name -> environment.getOrDefault(name, "").strip();
        String domain = variable.apply("ROS_DOMAIN_ID");
        if (!domain.matches("[0-9]{0,9}")) {
            throw badDomain(domain);
        }
        String local = variable.apply("ROS_LOCALHOST_ONLY");
        if (!local.matches("[01]?")) {
            throw new IllegalArgumentException("ROS_LOCALHOST_ONLY must be 0 or 1, not '" + local + "'");
        }
        String distro = variable.apply("ROS_DISTRO");
        String range = variable.apply("ROS_AUTOMATIC_DISCOVERY_RANGE");
        String peers = local.equals("1") || range.equals("OFF") ? "" : variable.apply("ROS_STATIC_PEERS");
        return new RosConfig(
                domain.isEmpty() ? 0 : Integer.parseInt(domain),
                local.equals("1") || range.matches("LOCALHOST|OFF"),
                Arrays.stream(RosDistro.values())
                        .filter(known -> distro.isEmpty() || known.name().equalsIgnoreCase(distro))
                        .findFirst()
                        .orElse(RosDistro.LYRICAL),
                prefixes(environment),
                USUAL_LARGEST,
                Arrays.stream(peers.split(";", -1))
                        .map(String::strip)
                        .filter(peer -> !peer.isEmpty())
                        .toList());
    }

    private static List<Path> prefixes(Map<String, String> environment) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(environment.getOrDefault("AMENT_PREFIX_PATH", ""))
                .filter(prefix -> !prefix.isBlank())
                .map(Path::of)
                .toList();
    }

    private static IllegalArgumentException badDomain(String given) {
        return new IllegalArgumentException(
                "ROS_DOMAIN_ID must be a number from 0 to " + LAST_DOMAIN + ", not '" + given + "'");
    }

    /** The definitions that this setting finds. Loads no native code. */
    public Interfaces interfaces() {
        return new Interfaces(distro, prefixes);
    }
}
