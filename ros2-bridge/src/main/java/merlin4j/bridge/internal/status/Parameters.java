package merlin4j.bridge.internal.status;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import merlin4j.bridge.internal.BaseSettings;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.offer.ServerNode;

/** The settings in force, as read-only parameters of the robot's node. */
public final class Parameters {
    private static final String READ_ONLY =
            "it is read-only; change it under 'ros' in the mission file, and start again";
    private static final int BOOL = 1;
    private static final int DOUBLE = 3;
    private static final int STRING = 4;

    private final Map<String, Object> values = new TreeMap<>();

    private Parameters(String mission, RosProfile profile) {
        BaseSettings base = profile.base();
        values.putAll(Map.of(
                "mission",
                mission,
                "use_sim_time",
                profile.simTime(),
                "frame",
                profile.frame(),
                "pose",
                profile.pose(),
                "odometry",
                base.odometry(),
                "scan",
                profile.scan(),
                "velocity",
                profile.velocity(),
                "pose_error",
                base.poseError(),
                "pose_jump",
                base.poseJump()));
        Map.of(
                        "navigate",
                        profile.navigate(),
                        "speak",
                        profile.speak(),
                        "listen",
                        profile.listen(),
                        "battery",
                        profile.battery())
                .forEach((key, port) -> values.put(key, port.orElse("local")));
        Map.of("wait", profile.patience(), "stop_within", profile.stopWithin(), "pose_timeout", base.poseTimeout())
                .forEach((key, time) -> values.put(key, time.toMillis() / 1000.0));
    }

    public static void offer(ServerNode server, String mission, RosProfile profile) {
        Parameters all = new Parameters(mission, profile);
        Map<String, ?> refused = Map.of("successful", false, "reason", READ_ONLY);
        server.service(
                "~/list_parameters",
                "rcl_interfaces/ListParameters",
                (request, reply) -> reply.with(
                        "result.names",
                        all.values.keySet().stream()
                                .filter(name -> request.texts("prefixes").isEmpty()
                                        || request.texts("prefixes").contains(name))
                                .toList()));
        server.service(
                "~/get_parameters",
                "rcl_interfaces/GetParameters",
                (request, reply) -> reply.with(
                        "values",
                        request.texts("names").stream().map(all::value).toList()));
        server.service(
                "~/get_parameter_types",
                "rcl_interfaces/GetParameterTypes",
                (request, reply) -> reply.with(
                        "types", request.texts("names").stream().map(all::type).toList()));
        server.service(
                "~/describe_parameters",
                "rcl_interfaces/DescribeParameters",
                (request, reply) -> reply.with(
                        "descriptors",
                        request.texts("names").stream()
                                .map(name -> Map.of("name", name, "type", all.type(name), "read_only", true))
                                .toList()));
        server.service(
                "~/set_parameters",
                "rcl_interfaces/SetParameters",
                (request, reply) -> reply.with(
                        "results",
                        Collections.nCopies(request.messages("parameters").size(), refused)));
        server.service(
                "~/set_parameters_atomically",
                "rcl_interfaces/SetParametersAtomically",
                (request, reply) -> reply.with("result", refused));
    }

    private int type(String name) {
        Object value = values.get(name);
        return value == null ? 0 : value instanceof Boolean ? BOOL : value instanceof Double ? DOUBLE : STRING;
    }

    private Map<String, ?> value(String name) {
        Object value = values.get(name);
        int type = type(name);
        return value == null
                ? Map.of()
                : Map.of(
                        "type",
                        type,
                        type == BOOL ? "bool_value" : type == DOUBLE ? "double_value" : "string_value",
                        value);
    }
}
