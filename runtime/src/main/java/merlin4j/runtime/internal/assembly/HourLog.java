package merlin4j.runtime.internal.assembly;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import merlin4j.knowledge.Change;
import merlin4j.mission.spi.Supervisor;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Event;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.report.Hour;

/** Keeps each {@link Hour} in the store. Its notes go along with other commits, so that it costs few of its own. */
final class HourLog {
    private final AssembledRobot robot;
    private final Supervisor supervisor;
    private Optional<Hour> current = Optional.empty();
    private double odometer;

    private HourLog(AssembledRobot robot) {
        this.robot = robot;
        supervisor = Supervisor.of(robot.robot());
        odometer = odometer();
    }

    /** With {@code everyHour}, those in which nothing changes are kept too. */
    static void keep(AssembledRobot robot, boolean everyHour) {
        HourLog log = new HourLog(robot);
        if (everyHour) {
            log.updateHourly();
        }
        robot.navigator().ifPresent(navigator -> navigator.watch(news -> log.update()));
        robot.battery().ifPresent(battery -> battery.watch(log::update));
        log.supervisor.components().events().subscribe((time, event) -> {
            if (event instanceof Event.MissionFinished) {
                log.update();
                log.supervisor.ledger().flush();
            }
        });
    }

    private void updateHourly() {
        robot.loop().after(Duration.ofHours(1), () -> {
            update();
            updateHourly();
        });
    }

    private double odometer() {
        return robot.navigator().map(TopologicalNavigator::odometer).orElse(0.0);
    }

    private static LocalDate dayOf(Hour hour) {
        return hour.start().toLocalDate();
    }

    /** The record of duties is pruned when one ends, which on a robot that is never called is never. */
    private void forgetOldDays() {
        Hour.storedIn(supervisor.components().known()).stream()
                .collect(Collectors.groupingBy(HourLog::dayOf, TreeMap::new, Collectors.toList()))
                .descendingMap()
                .values()
                .stream()
                .skip(DutyRecord.KEPT.toDays())
                .flatMap(List::stream)
                .forEach(old -> supervisor.ledger().stageNote(Change.delete(old.note())));
    }

    private void update() {
        double driven = odometer() - odometer;
        odometer += driven;
        Hour more = Hour.at(
                supervisor.clock().local(supervisor.clock().now()),
                driven,
                robot.battery().stream()
                        .flatMapToDouble(battery -> battery.percent().stream())
                        .map(Math::floor)
                        .findAny());
        if (current.filter(hour -> dayOf(hour).equals(dayOf(more))).isEmpty()) {
            forgetOldDays();
        }
        Optional<Hour> same = current.filter(hour -> hour.start().equals(more.start()));
        Hour next = same.or(() ->
                        supervisor.components().known().note(more.note().key()).map(Hour::read))
                .map(hour -> hour.plus(more))
                .orElse(more);
        current = Optional.of(next);
        if (!same.equals(current)) {
            supervisor.ledger().stageNote(Change.save(next.note()));
        }
        if (same.isEmpty()) {
            robot.loop().post(supervisor.ledger()::flush);
        }
    }
}
