package merlin4j.bridge.internal.doctor;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.base.Localiser;
import merlin4j.bridge.internal.base.Nav2Lifecycle;
import merlin4j.bridge.internal.base.Relocation;
import merlin4j.bridge.internal.base.TopicDrive;
import merlin4j.bridge.internal.base.VelocityTopic;
import merlin4j.bridge.spi.Findings;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.steering.LaserMount;
import merlin4j.reactive.Pose;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicSubscriber;
import merlin4j.runtime.spi.World;
import org.jspecify.annotations.Nullable;

/** Looks for what driving and steering need: Nav2, the pose, the map, the laser and the wheels. */
final class BaseCheck {
    private final RosLink link;
    private final RosProfile profile;
    private final World world;
    private final Needs needs;
    private final Findings findings;
    private final Localiser localiser;

    BaseCheck(RosLink link, RosProfile profile, World world, Needs needs, Findings findings) {
        this.link = link;
        this.profile = profile;
        this.world = world;
        this.needs = needs;
        this.findings = findings;
        localiser = new Localiser(profile, world.layout().profile().speed(), () -> System.nanoTime() / 1e9);
    }

    void navigation() {
        ActionClient client = link.actionClient(profile.navigate().orElseThrow(), RosProfile.NAVIGATE_TYPE);
        Nav2Lifecycle lifecycle = Nav2Lifecycle.of(link, profile);
        localiser.listen(link.node(), () -> {});
        needs.server(
                "action",
                client.name(),
                RosProfile.NAVIGATE_TYPE,
                client::isAvailable,
                "Start Nav2, or give its name under 'ros: navigate:'.");
        needs.add(() -> true, () -> lifecycle(client, lifecycle));
        needs.add(() -> localiser.fault().isEmpty(), this::pose);
        Optional.of(world.layout().floors().stream()
                        .flatMap(floor -> floor.map().stream())
                        .toList())
                .filter(maps -> !maps.isEmpty())
                .ifPresent(this::map);
        if (world.layout().floors().size() > 1) {
            needs.server(
                    "service",
                    profile.base().loadMap(),
                    Relocation.LOAD_MAP,
                    link.serviceClient(profile.base().loadMap(), Relocation.LOAD_MAP)::isAvailable,
                    "Start Nav2's map_server, or name its service under 'ros: load_map:'.");
        }
    }

    private void lifecycle(ActionClient client, Nav2Lifecycle lifecycle) {
        if (lifecycle.client().isAvailable()) {
            lifecycle
                    .inactivity()
                    .join()
                    .ifPresentOrElse(
                            state -> findings.bad(
                                    "nav2",
                                    "its bt_navigator is " + state + ", and rejects every goal",
                                    "Give AMCL its initial pose, and have Nav2's lifecycle manager start the nodes."),
                            () -> findings.good("nav2", "its bt_navigator is active"));
        } else if (client.isAvailable()) {
            findings.good(
                    "nav2",
                    "whether it is active is not known, since nobody serves "
                            + profile.besideNavigation(Nav2Lifecycle.SERVICE));
        }
    }

    private void pose() {
        Pose pose = localiser.pose();
        String place = String.format(Locale.ROOT, "x %.2f, y %.2f, yaw %.2f", pose.x(), pose.y(), pose.yaw());
        Optional<String> fault = localiser.fault();
        if (fault.isPresent()) {
            findings.bad(
                    "pose",
                    fault.get(),
                    "Start AMCL and give it an initial pose, or set 'frame', 'base_frame' or 'pose' under 'ros'.");
            return;
        } else if (world.layout().floors().stream()
                .anyMatch(floor -> floor.paths().fits(pose))) {
            findings.good("pose", place);
        } else {
            findings.bad(
                    "pose",
                    place + " is not free space on the mission's map",
                    "Give AMCL the true pose, or move the robot away from the wall.");
        }
        String way = "from " + profile.frame() + " to " + localiser.baseFrame();
        findings.good(
                "tf",
                localiser.isFromTf()
                        ? "it leads " + way
                        : "none leads " + way + ", so the pose is that of " + profile.pose() + ", which may lag");
        findings.good(
                "odometry",
                localiser.hasOdometry()
                        ? "it shows when the robot stands"
                        : "none is on TF or " + profile.base().odometry()
                                + ", so only the pose shows when the robot stands");
    }

    void steering() {
        AtomicReference<@Nullable Message> scan = new AtomicReference<>();
        link.node()
                .subscribe(
                        profile.scan(), link.node().interfaces().message(TopicDrive.SCAN), Qos.BEST_EFFORT, scan::set);
        needs.add(
                () -> scan.get() != null,
                () -> Optional.ofNullable(scan.get())
                        .ifPresentOrElse(
                                this::laser,
                                () -> findings.bad(
                                        "scan",
                                        "none has come on " + profile.scan(),
                                        "Start the laser, or name its topic under 'ros: scan:'.")));
        VelocityTopic commands = new VelocityTopic(link.node(), profile);
        needs.add(() -> !commands.taken().isEmpty(), () -> {
            if (commands.taken().isEmpty()) {
                findings.bad(
                        "velocity",
                        "nobody subscribes to " + profile.velocity(),
                        "Start the base's driver, or name its topic under 'ros: velocity:'.");
            } else {
                findings.good(
                        "velocity",
                        profile.velocity() + " takes "
                                + commands.taken().stream()
                                        .map(MessageType::name)
                                        .collect(Collectors.joining(" and ")));
            }
        });
    }

    private void laser(Message message) {
        Optional<LaserMount> known = localiser.mount(message.text("header.frame_id"));
        LaserMount mount = known.orElse(profile.base().laser());
        TopicDrive.read(message, mount)
                .blindness(0)
                .ifPresentOrElse(
                        reason -> findings.bad(
                                "scan",
                                reason + " on " + profile.scan(),
                                "Clean or restart the laser, and check its mounting."),
                        () -> findings.good(
                                "scan",
                                String.format(
                                        Locale.ROOT,
                                        "%s, from a laser %.2f m ahead and %s, by %s",
                                        profile.scan(),
                                        mount.x(),
                                        mount.upsideDown() ? "upside down" : "upright",
                                        known.isPresent()
                                                ? "TF"
                                                : "the profile, since TF lacks the frame '"
                                                        + message.text("header.frame_id") + "'")));
    }

    private void map(List<OccupancyMap> floors) {
        CompletableFuture<Message> first = new CompletableFuture<>();
        TopicSubscriber subscriber = link.node()
                .subscribe(
                        profile.map(),
                        link.node().interfaces().message(RosProfile.MAP_TYPE),
                        Qos.TRANSIENT_LOCAL,
                        first::complete);
        needs.add(first::isDone, () -> {
            if (!first.isDone()) {
                if (subscriber.publishers() > 0) {
                    findings.good("map", profile.map() + " has a publisher, but no map came to compare");
                } else {
                    findings.bad(
                            "map",
                            "none has come on " + profile.map(),
                            "Start Nav2's map_server, or name the topic under 'ros: map:'.");
                }
                return;
            }
            Message info = first.join().message("info");
            String theirs = describe(
                    info.integer("width"),
                    info.integer("height"),
                    info.number("resolution"),
                    Poses.read(info.message("origin")));
            List<String> wanted = floors.stream()
                    .map(ours ->
                            describe(ours.width(), ours.height(), ours.resolution(), ours.toWorld(new Pose(0, 0, 0))))
                    .toList();
            if (wanted.contains(theirs)) {
                findings.good("map", theirs + ", as in the mission");
            } else {
                findings.bad(
                        "map",
                        "the robot has " + theirs + ", and the mission " + String.join(" or ", wanted),
                        "Point 'world: map:' at the file that map_server loads.");
            }
        });
    }

    private static String describe(long width, long height, double resolution, Pose origin) {
        return String.format(
                Locale.ROOT,
                "%d x %d cells of %.3f m from (%.2f, %.2f)",
                width,
                height,
                resolution,
                origin.x(),
                origin.y());
    }
}
