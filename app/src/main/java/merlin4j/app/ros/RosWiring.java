package merlin4j.app.ros;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import merlin4j.app.Terminal;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.mission.internal.team.Radio;
import merlin4j.reactive.EventLoop;
import merlin4j.ros2.RosContext;
import org.jspecify.annotations.Nullable;

/** Joins a process to the ROS 2 graph: once, and only if something needs it. */
public final class RosWiring implements AutoCloseable {
    private final EventLoop loop;
    private final Terminal terminal;
    private @Nullable RosContext joined;

    public RosWiring(EventLoop loop, Terminal terminal) {
        this.loop = loop;
        this.terminal = terminal;
    }

    /** The commands of ROS 2, by name. */
    public static Map<String, Supplier<Object>> commands(Terminal terminal) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("sim", () -> new SimCommand(terminal));
        commands.put("doctor", () -> new DoctorCommand(terminal));
        return commands;
    }

    /** What {@code --robot ros2} fits, and what {@code serve --ros2} offers if {@code serving}; none without either. */
    public List<Equipment> equipment(Scenario scenario, boolean serving) {
        return serving || scenario.kind() == RobotKind.ROS2
                ? List.of(new RosEquipment(context(), scenario, loop, serving, terminal::complain))
                : List.of();
    }

    public Radio radio(String team) {
        return new RosRadio(context(), team, loop, terminal);
    }

    private RosContext context() {
        if (joined == null) {
            joined = new RosContext(RosSettings.config(), terminal::complain);
        }
        return joined;
    }

    @Override
    public void close() {
        if (joined != null) {
            joined.close();
        }
    }
}
