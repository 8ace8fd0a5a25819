package merlin4j.app.ros;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import merlin4j.app.Installation;
import merlin4j.app.Terminal;
import merlin4j.app.UsageException;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.app.team.MemberOption;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin doctor}. */
@Command(
        description =
                "Check step by step that a ROS 2 robot is ready, and say how to mend what is not. It sends no goal.")
final class DoctorCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "MISSION",
            description = "The mission whose needs to check (default: the apartment demo).")
    private Path file = Installation.example("apartment/care-round.yaml");

    @Option(names = "--store", paramLabel = "URI", description = "The store to check (default: memory:).")
    private String store = "memory:";

    @Mixin
    private final MemberOption member = new MemberOption();

    DoctorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        Scenario scenario = member.readAlone(file, RobotKind.ROS2, terminal);
        Findings findings = new Findings(terminal.out());
        checkGraph(scenario, findings);
        try (KnowledgeBase knowledge = KnowledgeBase.open(store)) {
            findings.good("store", "open, at revision " + knowledge.snapshot().revision());
        } catch (KnowledgeException e) {
            findings.bad("store", e.reason(), "Start the store's server, or correct --store.");
        }
        RosProfile profile = scenario.ros().profile();
        checkAudio(findings, profile.speak(), SourceDataLine.class, "loudspeaker", "speak");
        if (profile.listen().isEmpty() && scenario.grammars().isEmpty()) {
            findings.good("audio", "the microphone is not checked, since the mission listens by no grammar");
        } else {
            checkAudio(findings, profile.listen(), TargetDataLine.class, "microphone", "listen");
        }
        return findings.conclude();
    }

    private void checkGraph(Scenario scenario, Findings findings) throws InterruptedException {
        RosConfig config;
        try {
            config = RosSettings.config();
        } catch (UsageException e) {
            findings.bad("domain", String.valueOf(e.getMessage()), "Set it as it is set on the robot.");
            return;
        }
        try (RosContext context = new RosContext(config, terminal::complain)) {
            findings.good(
                    "library",
                    "Fast DDS 2.14 is loaded"
                            + (context.servesFastDds()
                                    ? ""
                                    : ", but on this platform it can answer only clients on Cyclone DDS"));
            findings.good(
                    "domain",
                    config.domain() + ", " + config.distro() + ", "
                            + (config.localhostOnly() ? "this machine only" : "all networks"));
            new GraphCheck(scenario, context, findings).run();
        } catch (RosException e) {
            findings.bad(
                    "library",
                    String.valueOf(e.getMessage()),
                    "Use x86-64 or arm64 Linux with glibc, and a writable cache folder.");
        }
    }

    private static void checkAudio(
            Findings findings, Optional<String> remote, Class<?> line, String device, String key) {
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
