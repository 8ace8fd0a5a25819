package merlin4j.bridge.spi;

import java.util.Optional;
import java.util.function.Consumer;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.doctor.GraphCheck;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosException;
import merlin4j.runtime.spi.Scenario;

/** Checks step by step that a ROS 2 robot is ready for a mission. It sends no goal. */
public record Doctor(Findings findings, Consumer<String> warnings) {
    /** {@code store} is a URI. */
    public void examine(Scenario scenario, String store) throws InterruptedException {
        checkGraph(scenario);
        try (KnowledgeBase knowledge = KnowledgeBase.open(store)) {
            findings.good("store", "open, at revision " + knowledge.snapshot().revision());
        } catch (KnowledgeException e) {
            findings.bad("store", e.reason(), "Start the store's server, or correct --store.");
        }
        RosProfile profile = RosSettings.of(scenario.settings()).profile();
        checkAudio(profile.speak(), SourceDataLine.class, "loudspeaker", "speak");
        if (profile.listen().isEmpty() && scenario.grammars().isEmpty()) {
            findings.good("audio", "the microphone is not checked, since the mission listens by no grammar");
        } else {
            checkAudio(profile.listen(), TargetDataLine.class, "microphone", "listen");
        }
    }

    private void checkGraph(Scenario scenario) throws InterruptedException {
        RosConfig config;
        try {
            config = RosSettings.config();
        } catch (UsageException e) {
            findings.bad("domain", String.valueOf(e.getMessage()), "Set it as it is set on the robot.");
            return;
        }
        try (RosContext context = RosSettings.join(warnings)) {
            findings.good(
                    "library",
                    "Fast DDS 2.14 is loaded"
                            + (context.servesFastDds()
                                    ? ""
                                    : ", but on this platform it can answer only clients on Cyclone DDS"));
            findings.good(
                    "domain",
                    config.domain() + ", " + config.distro() + ", "
                            + (config.localhostOnly() ? "this machine only" : "all networks")
                            + (config.staticPeers().isEmpty()
                                    ? ""
                                    : ", and the peers " + String.join(", ", config.staticPeers()))
                            + Optional.ofNullable(System.getenv("ROS_DISCOVERY_SERVER"))
                                    .filter(server -> !server.isBlank())
                                    .map(server -> ", through the discovery server " + server)
                                    .orElse(""));
            new GraphCheck(scenario, context, findings).run();
        } catch (RosException e) {
            findings.bad(
                    "library",
                    String.valueOf(e.getMessage()),
                    "Use x86-64 or arm64 Linux with glibc, and a writable cache folder.");
        }
    }

    private void checkAudio(Optional<String> remote, Class<?> line, String device, String key) {
        if (remote.isPresent()) {
            findings.good("audio", "no " + device + " is needed here, since " + remote.get() + " has it");
        } else if (AudioSystem.isLineSupported(new Line.Info(line))) {
            findings.good("audio", "there is a " + device);
        } else {
            findings.bad(
                    "audio",
                    "there is no " + device,
                    "Plug one in and join the group 'audio', or name an action under 'ros: " + key + ":'.");
        }
    }
}
