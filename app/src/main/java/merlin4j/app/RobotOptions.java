package merlin4j.app;

import java.nio.file.Path;
import merlin4j.app.dashboard.DashboardOptions;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.team.MemberOption;
import merlin4j.app.voice.VoiceOptions;
import merlin4j.reactive.EventLoop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code serve} share: which robot, how it plans, and what is shown and kept of its work. */
final class RobotOptions {
    @Option(names = "--json", description = "Print one JSON event a line.")
    boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "The simulator's seed, in place of the mission's.")
    @Nullable
    Long seed;

    @Option(
            names = "--speed",
            paramLabel = "max|N",
            description = "Simulate N times as fast as real time (default: max; 1 for a server and with a dashboard).")
    private @Nullable String speed;

    @Option(names = "--planner", paramLabel = "NAME", description = OptionValues.PLANNERS)
    String planner = "auto";

    @Option(names = "--robot", paramLabel = "sim|ros2", description = "The robot to run on (default: sim).")
    private String robot = "sim";

    @Mixin
    final MemberOption member = new MemberOption();

    @Option(names = "--trace", paramLabel = "FILE", description = "Record every event, for 'merlin replay'.")
    @Nullable
    Path trace;

    @Option(names = "--resume", description = "Go on from where this mission stopped in a durable store.")
    boolean resume;

    @Mixin
    final DashboardOptions dashboard = new DashboardOptions();

    @Mixin
    final VoiceOptions voice = new VoiceOptions();

    RobotKind kind() {
        return RobotKind.named(robot);
    }

    /** {@code serving} is whether others follow the robot as it goes, and may step in. */
    EventLoop loop(boolean real, boolean serving, Terminal terminal) {
        if (real || member.name().isPresent() || kind() != RobotKind.SIM) {
            if (speed != null) {
                terminal.complain("warning: --speed has no effect on ROS 2, where the clock is real");
            }
            return EventLoop.real();
        }
        EventLoop loop = EventLoop.virtual(
                speed != null
                        ? OptionValues.speed(speed)
                        : serving || dashboard.isWanted() ? 1 : Double.POSITIVE_INFINITY);
        if (serving || dashboard.isWanted()) {
            loop.holdOpen();
        }
        return loop;
    }
}
