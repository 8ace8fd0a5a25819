package merlin4j.bridge.internal.doctor;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.Nav2Base;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.TopicBinding;
import merlin4j.bridge.spi.Findings;
import merlin4j.navigation.OccupancyMap;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosPeer;
import merlin4j.ros2.TopicSubscriber;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.World;

/** Looks on the graph for all that a mission needs. It looks for everything at once, so that it waits only once. */
public final class GraphCheck {
    private record Need(CompletableFuture<?> met, Runnable report) {}

    private final Scenario scenario;
    private final RosSettings settings;
    private final RosProfile profile;
    private final RosContext context;
    private final RosLink link;
    private final Findings findings;
    private final List<Need> needs = new ArrayList<>();

    public GraphCheck(Scenario scenario, RosContext context, Findings findings) {
        this.scenario = scenario;
        this.settings = RosSettings.of(scenario.settings());
        this.profile = settings.profile();
        this.context = context;
        this.link = settings.link(context);
        this.findings = findings;
    }

    public void run() throws InterruptedException {
        Optional<World> driven =
                scenario.world().filter(world -> profile.navigate().isPresent());
        driven.ifPresent(world -> action(
                profile.navigate().orElseThrow(),
                RosProfile.NAVIGATE_TYPE,
                "Start Nav2, or give its name under 'ros: navigate:'."));
        profile.speak()
                .ifPresent(name -> action(
                        name, RosProfile.SPEAK_TYPE, "Start the text_to_speech node, or set 'ros: speak: local'."));
        profile.listen()
                .ifPresent(name -> action(
                        name, RosProfile.LISTEN_TYPE, "Start the speech_to_text nodes, or set 'ros: listen: local'."));
        settings.performers()
                .forEach((action, name) ->
                        action(name, RemoteActions.TYPE, "Start the node that performs '" + action + "'."));
        for (CallStep.Server target : new LinkedHashSet<>(scenario.settings().all(CallStep.Server.class))) {
            String remedy = "Start its node, or correct the name and type in the step 'call'.";
            if (target.isAction()) {
                action(target.name(), target.type(), remedy);
            } else {
                server(
                        "service",
                        target.name(),
                        target.type(),
                        link.serviceClient(target.name(), target.type()).awaitServer(profile.patience()),
                        remedy);
            }
        }
        driven.ifPresent(this::pose);
        driven.flatMap(world -> world.layout().site().map()).ifPresent(this::map);
        profile.battery()
                .filter(name -> scenario.definition().world().battery().isPresent())
                .ifPresent(name -> topic(name, context.interfaces().message(RosProfile.BATTERY_TYPE), Qos.BEST_EFFORT));
        scenario.settings()
                .all(TopicBinding.class)
                .forEach(binding -> topic(binding.topic(), binding.type(), binding.qos()));
        long end = System.nanoTime() + profile.patience().toNanos();
        while (System.nanoTime() < end
                && !(needs.stream().allMatch(need -> need.met().isDone()) && peersAreKnown())) {
            Thread.sleep(20);
        }
        peers();
        needs.forEach(need -> need.report().run());
    }

    private boolean peersAreKnown() {
        List<RosPeer> peers = context.peers();
        return !peers.isEmpty() && peers.stream().allMatch(peer -> peer.distro().isPresent());
    }

    private void peers() {
        List<RosPeer> peers = context.peers();
        if (peers.isEmpty()) {
            findings.bad(
                    "peers",
                    "nobody else is on this domain",
                    "Set ROS_DOMAIN_ID and ROS_LOCALHOST_ONLY as on the robot, and let UDP and multicast through.");
        }
        for (RosPeer peer : peers) {
            String who =
                    peer.vendor() + ": " + (peer.nodes().isEmpty() ? "no named node" : String.join(", ", peer.nodes()));
            peer.distro()
                    .filter(distro -> distro != context.config().distro())
                    .ifPresentOrElse(
                            distro ->
                                    findings.bad("peers", who + " speaks " + distro, "Set ROS_DISTRO=" + distro + "."),
                            () -> findings.good("peers", who));
        }
    }

    private void action(String name, String type, String remedy) {
        server("action", name, type, link.actionClient(name, type).awaitServer(profile.patience()), remedy);
    }

    private void server(String kind, String name, String type, CompletableFuture<Boolean> found, String remedy) {
        needs.add(new Need(found, () -> {
            if (found.getNow(false)) {
                findings.good(kind, name);
            } else {
                findings.bad(kind, "nobody serves " + name + " as " + type, remedy);
            }
        }));
    }

    private void topic(String name, MessageType type, Qos qos) {
        CompletableFuture<Message> first = new CompletableFuture<>();
        TopicSubscriber subscriber = link.node().subscribe(name, type, qos, first::complete);
        needs.add(new Need(first, () -> {
            if (subscriber.publishers() > 0) {
                findings.good("topic", name + (first.isDone() ? "" : " has a publisher, which is silent"));
            } else {
                findings.bad(
                        "topic",
                        "nobody publishes " + type + " on " + name,
                        "Compare name, type and QoS with 'ros2 topic info -v'.");
            }
        }));
    }

    private void pose(World world) {
        CompletableFuture<Message> first = new CompletableFuture<>();
        Nav2Base.subscribe(link.node(), profile.pose(), first::complete);
        needs.add(new Need(first, () -> {
            if (!first.isDone()) {
                findings.bad(
                        "pose",
                        "none has come on " + profile.pose(),
                        "Start AMCL and give it an initial pose, or name the topic under 'ros: pose:'.");
                return;
            }
            Pose pose = Poses.read(first.join().message("pose.pose"));
            String frame = first.join().text("header.frame_id");
            String place = String.format(Locale.ROOT, "x %.2f, y %.2f, yaw %.2f", pose.x(), pose.y(), pose.yaw());
            if (!frame.isEmpty() && !frame.equals(profile.frame())) {
                findings.bad(
                        "pose",
                        "it is in the frame '" + frame + "'",
                        "Set 'ros: frame: " + frame + "' if the waypoints are in that frame.");
            } else if (!Poses.isFinite(pose) || !world.layout().paths().fits(pose)) {
                findings.bad(
                        "pose",
                        place + " is not free space on the mission's map",
                        "Give AMCL the true pose, or move the robot away from the wall.");
            } else {
                findings.good("pose", place);
            }
        }));
    }

    private void map(OccupancyMap ours) {
        CompletableFuture<Message> first = new CompletableFuture<>();
        TopicSubscriber subscriber = link.node()
                .subscribe(
                        profile.map(),
                        context.interfaces().message(RosProfile.MAP_TYPE),
                        Qos.TRANSIENT_LOCAL,
                        first::complete);
        needs.add(new Need(first, () -> {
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
            String wanted = describe(ours.width(), ours.height(), ours.resolution(), ours.toWorld(new Pose(0, 0, 0)));
            if (theirs.equals(wanted)) {
                findings.good("map", theirs + ", as in the mission");
            } else {
                findings.bad(
                        "map",
                        "the robot has " + theirs + ", and the mission " + wanted,
                        "Point 'world: map:' at the file that map_server loads.");
            }
        }));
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
