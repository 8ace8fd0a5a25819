package merlin4j.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds {@code .msg}, {@code .srv} and {@code .action} definitions: under {@code share/} of each prefix, then on the
 * class path under {@code ros2/DISTRO/} and {@code ros2/share/}. A name is {@code pkg/Type} or {@code pkg/msg/Type}.
 * A missing or bad definition throws an {@link IllegalArgumentException} with its file and line. Thread-safe.
 */
public final class Interfaces {
    private final RosDistro distro;
    private final List<Path> prefixes;
    private final Map<String, List<MessageType>> read = new HashMap<>();
    private final Set<String> reading = new HashSet<>();

    Interfaces(RosDistro distro, List<Path> prefixes) {
        this.distro = distro;
        this.prefixes = prefixes;
    }

    /** Such as {@code std_msgs/String}. */
    public MessageType message(String name) {
        return parts(full(name, "msg"), "msg", List.of("")).get(0);
    }

    /** Such as {@code std_srvs/Trigger}. */
    public ServiceType service(String name) {
        List<MessageType> parts = parts(full(name, "srv"), "srv", List.of("_Request", "_Response"));
        return new ServiceType(parts.get(0), parts.get(1));
    }

    /** Such as {@code nav2_msgs/NavigateToPose}. */
    public ActionType action(String name) {
        String full = full(name, "action");
        List<MessageType> parts = parts(full, "action", List.of("_Goal", "_Result", "_Feedback"));
        return new ActionType(full, parts.get(0), parts.get(1), parts.get(2));
    }

    private static String full(String name, String kind) {
        Matcher parts =
                Pattern.compile("([a-z]\\w*)/(?:" + kind + "/)?([A-Z]\\w*)").matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a type of the form package/" + kind + "/Name");
        }
        return parts.group(1) + "/" + kind + "/" + parts.group(2);
    }

    private synchronized List<MessageType> parts(String name, String kind, List<String> suffixes) {
        List<MessageType> known = read.get(name);
        if (known == null) {
            if (!reading.add(name)) {
                throw new IllegalArgumentException(name + " contains itself");
            }
            try {
                known = find(name, name + "." + kind).types(suffixes, this);
                read.put(name, known);
            } finally {
                reading.remove(name);
            }
        }
        return known;
    }

    private InterfaceFile find(String name, String file) {
        try {
            for (Path prefix : prefixes) {
                Path path = prefix.resolve("share").resolve(file);
                if (Files.isRegularFile(path)) {
                    return new InterfaceFile(name, path.toString(), new String(Files.readAllBytes(path), UTF_8));
                }
            }
            for (String folder : bundledFolders()) {
                try (InputStream bundled = Interfaces.class.getResourceAsStream("/ros2/" + folder + "/" + file)) {
                    if (bundled != null) {
                        return new InterfaceFile(name, file, new String(bundled.readAllBytes(), UTF_8));
                    }
                }
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
        throw new IllegalArgumentException(
                "unknown type " + name + ": no folder of AMENT_PREFIX_PATH holds share/" + file);
    }

    /** A distribution's folder holds only what has changed since the one before. */
    private List<String> bundledFolders() {
        return Stream.concat(
                        Arrays.stream(RosDistro.values())
                                .filter(known -> known.compareTo(distro) <= 0)
                                .sorted(Comparator.reverseOrder())
                                .map(RosDistro::toString),
                        Stream.of("share"))
                .toList();
    }
}
