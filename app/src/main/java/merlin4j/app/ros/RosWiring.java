package merlin4j.app.ros;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import merlin4j.app.Terminal;
import merlin4j.app.scenario.Equipment;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.reactive.EventLoop;

/** Joins a robot to the ROS 2 graph. */
public final class RosWiring {
    private RosWiring() {}

    /** The commands of ROS 2, by name. */
    public static Map<String, Supplier<Object>> commands(Terminal terminal) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("sim", () -> new SimCommand(terminal));
        commands.put("doctor", () -> new DoctorCommand(terminal));
        return commands;
    }

    /** What {@code --robot ros2} fits, and what {@code serve --ros2} offers if {@code serving}; none without either. */
    public static List<Equipment> equipment(Scenario scenario, EventLoop loop, boolean serving, Terminal terminal) {
        return serving || scenario.kind() == RobotKind.ROS2
                ? List.of(new RosEquipment(scenario, loop, serving, terminal))
                : List.of();
    }
}
