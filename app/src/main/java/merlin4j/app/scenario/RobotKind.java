package merlin4j.app.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import merlin4j.app.UsageException;
import merlin4j.input.internal.Names;

/** What a mission runs on. */
public enum RobotKind {
    SIM,
    ROS2;

    public static RobotKind named(String name) {
        List<String> known =
                Arrays.stream(values()).map(kind -> Names.fold(kind.name())).toList();
        if (!known.contains(Names.fold(name))) {
            throw new UsageException("--robot: unknown robot '" + name + "'. " + Names.suggest(name, known));
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }
}
