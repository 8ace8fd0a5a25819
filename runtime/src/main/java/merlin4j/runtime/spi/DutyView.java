package merlin4j.runtime.spi;

import java.util.List;
import java.util.TreeMap;
import merlin4j.input.spi.Names;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.mission.spi.schedule.WallClock;

/** An item of a robot's agenda, as clients are told it. Its times are in ISO 8601, and the deadline is empty if there is none. */
public record DutyView(
        long id,
        String robot,
        String duty,
        List<String> objects,
        String kind,
        int priority,
        String due,
        String deadline,
        String standing) {
    /** Call it on the loop. */
    public static List<DutyView> of(String name, AssembledRobot robot) {
        Supervisor supervisor = Supervisor.of(robot.robot());
        WallClock clock = supervisor.clock();
        return supervisor.agenda().items().stream()
                .map(item -> new DutyView(
                        item.id(),
                        name,
                        item.duty(),
                        List.copyOf(new TreeMap<>(item.values()).values()),
                        item.kind(),
                        item.priority(),
                        clock.format(item.due()),
                        item.deadline().map(clock::format).orElse(""),
                        Names.fold(item.standing().name())))
                .toList();
    }

    public String title() {
        return DutyRecord.title(duty, objects);
    }
}
