package merlin4j.bridge.internal.doctor;

import java.time.Duration;
import java.util.List;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.CallStep;
import merlin4j.bridge.internal.FollowedTopic;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.StopButton;
import merlin4j.bridge.internal.base.TopicDrive;
import merlin4j.bridge.spi.Findings;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosDistro;
import merlin4j.ros2.RosPeer;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Steers;
import merlin4j.runtime.spi.World;

/** Looks on the graph for all that a mission needs. */
public final class GraphCheck {
    /** What a robot can do without is not waited for, beyond this. */
    private static final Duration STRAGGLERS = Duration.ofMillis(700);

    private static final String ZENOH_REMEDY =
            "Run the robot's nodes with RMW_IMPLEMENTATION=rmw_fastrtps_cpp or rmw_cyclonedds_cpp.";

    private final Scenario scenario;
    private final RosSettings settings;
    private final RosProfile profile;
    private final RosContext context;
    private final RosLink link;
    private final Findings findings;
    private final Needs needs;

    public GraphCheck(Scenario scenario, RosContext context, Findings findings) {
        this.scenario = scenario;
        this.settings = RosSettings.of(scenario.settings());
        this.profile = settings.profile();
        this.context = context;
        // Under the mission's own name it would clash with the mission, if that is running.
        this.link = new RosLink(
                profile.nodeOn(context, profile.node() + "_doctor"), profile.patience(), profile.stopWithin());
        this.findings = findings;
        needs = new Needs(link.node(), findings);
    }

    public void run() throws InterruptedException {
        scenario.world().filter(world -> profile.navigate().isPresent()).ifPresent(this::base);
        profile.speak()
                .ifPresent(name -> action(
                        name, RosProfile.SPEAK_TYPE, "Start the text_to_speech node, or set 'ros: speak: local'."));
        profile.listen()
                .ifPresent(name -> action(
                        name, RosProfile.LISTEN_TYPE, "Start the speech_to_text nodes, or set 'ros: listen: local'."));
        settings.performers()
                .forEach((action, name) ->
                        action(name, RemoteActions.TYPE, "Start the node that performs '" + action + "'."));
        scenario.settings().all(CallStep.Server.class).stream().distinct().forEach(this::call);
        profile.battery()
                .filter(name -> scenario.definition().world().battery().isPresent())
                .ifPresent(name -> sensor(name, RosProfile.BATTERY_TYPE));
        scenario.settings()
                .all(FollowedTopic.class)
                .forEach(binding -> needs.topic(binding.topic(), binding.type(), binding.qos()));
        scenario.settings()
                .first(StopButton.class)
                .ifPresent(button -> needs.topic(button.topic(), button.type(), Qos.BEST_EFFORT));
        if (profile.simTime()) {
            sensor(RosProfile.CLOCK, RosProfile.CLOCK_TYPE);
        }
        long end = System.nanoTime() + profile.patience().toNanos();
        while (System.nanoTime() < end && !(needs.areMet() && peersAreKnown())) {
            Thread.sleep(20);
        }
        Thread.sleep(STRAGGLERS.toMillis());
        peers();
        needs.report();
    }

    private void base(World world) {
        BaseCheck base = new BaseCheck(link, profile, world, needs, findings);
        List<Steers> steps = scenario.settings().all(Steers.class);
        base.navigation();
        if (!steps.isEmpty()) {
            base.steering();
        }
        if (steps.stream().anyMatch(Steers::seeksPerson)) {
            sensor(profile.person(), TopicDrive.PERSON);
        }
    }

    private void sensor(String name, String type) {
        needs.topic(name, context.interfaces().message(type), Qos.BEST_EFFORT);
    }

    private void call(CallStep.Server target) {
        String remedy = "Start its node, or correct the name and type in the step 'call'.";
        switch (target.kind()) {
            case "action" -> action(target.name(), target.type(), remedy);
            case "service" ->
                needs.server(
                        "service",
                        target.name(),
                        target.type(),
                        link.serviceClient(target.name(), target.type())::isAvailable,
                        remedy);
            case "publish" -> needs.audience(target.name(), context.interfaces().message(target.type()), target.qos());
            default -> needs.topic(target.name(), context.interfaces().message(target.type()), target.qos());
        }
    }

    private void action(String name, String type, String remedy) {
        needs.server("action", name, type, link.actionClient(name, type)::isAvailable, remedy);
    }

    private boolean peersAreKnown() {
        List<RosPeer> peers = context.peers();
        return !peers.isEmpty() && peers.stream().allMatch(peer -> peer.distro().isPresent());
    }

    private void peers() {
        List<RosPeer> peers = context.peers();
        if (RosSettings.isZenoh() && !needs.areMet()) {
            findings.bad("peers", "RMW_IMPLEMENTATION names Zenoh, which is not supported", ZENOH_REMEDY);
        } else if (peers.isEmpty()
                && ProcessHandle.allProcesses()
                        .anyMatch(process -> process.info().command().orElse("").endsWith("rmw_zenohd"))) {
            findings.bad(
                    "peers",
                    "nobody else is on this domain, and a router of Zenoh is running, which is not supported",
                    ZENOH_REMEDY);
        } else if (peers.isEmpty()) {
            findings.bad(
                    "peers",
                    "nobody else is on this domain",
                    "Set ROS_DOMAIN_ID and ROS_LOCALHOST_ONLY as on the robot, and let UDP through. Without multicast, set ROS_STATIC_PEERS.");
        }
        boolean humble = context.config().distro() == RosDistro.HUMBLE;
        for (RosPeer peer : peers) {
            String who =
                    peer.vendor() + ": " + (peer.nodes().isEmpty() ? "no named node" : String.join(", ", peer.nodes()));
            peer.distro()
                    .filter(distro -> (distro == RosDistro.HUMBLE) != humble)
                    .ifPresentOrElse(
                            distro -> findings.bad(
                                    "peers",
                                    who + " speaks " + distro + (humble ? " or later" : ""),
                                    "Set ROS_DISTRO=" + distro + (humble ? ", or as it is on the robot." : ".")),
                            () -> findings.good("peers", who));
        }
    }
}
