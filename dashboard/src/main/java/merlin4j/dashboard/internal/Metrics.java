package merlin4j.dashboard.internal;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.mission.Reaction;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.schedule.Schedule;
import merlin4j.reactive.Event;
import merlin4j.runtime.spi.DutyView;
import merlin4j.runtime.spi.Fleet;

/** What Prometheus is told of robots at work. The counts belong to the event loop, and start again with the process. */
final class Metrics {
    private final Fleet fleet;
    private final Map<Labels, Double> finished = new HashMap<>();
    private final Map<Labels, Double> replans = new HashMap<>();
    private final Map<Labels, Double> faults = new HashMap<>();
    private final Map<Labels, Double> faulty = new HashMap<>();
    private final Map<Labels, Double> stopped = new HashMap<>();
    private final Set<String> named;

    /** Goals go under one name, since their texts are without number. */
    Metrics(Fleet fleet, MissionDefinition definition) {
        this.fleet = fleet;
        named = Stream.concat(
                        definition.schedule().jobs().stream().map(Schedule.Job::name),
                        definition.reactions().stream().map(Reaction::name))
                .collect(Collectors.toSet());
        for (String robot : fleet.robots().keySet()) {
            // A counter that appears with its first event shows no increase.
            named.forEach(duty -> List.of("succeeded", "aborted", "canceled")
                    .forEach(outcome ->
                            finished.put(labels(robot).add("duty", duty).add("outcome", outcome), 0.0)));
            List.of(replans, stopped).forEach(values -> values.put(labels(robot), 0.0));
        }
        fleet.events().subscribe((time, event) -> {
            if (event instanceof Event.ByRobot by) {
                count(labels(by.robot()), by.event());
            } else {
                count(Labels.EMPTY, event);
            }
        });
    }

    private static Labels labels(String robot) {
        return robot.isEmpty() ? Labels.EMPTY : Labels.of("robot", robot);
    }

    private void count(Labels robot, Event event) {
        if (event instanceof Event.DutyFinished duty) {
            finished.merge(
                    robot.add("duty", named.contains(duty.duty()) ? duty.duty() : "other")
                            .add("outcome", duty.outcome().label()),
                    1.0,
                    Double::sum);
        } else if (event instanceof Event.Replanning) {
            replans.merge(robot, 1.0, Double::sum);
        } else if (event instanceof Event.EmergencyStop stop) {
            stopped.put(robot, stop.engaged() ? 1.0 : 0);
        } else if (event instanceof Event.HealthChanged health) {
            double isFault = health.fault().isEmpty() ? 0 : 1;
            faults.merge(robot.add("part", health.part()), isFault, Double::sum);
            faulty.put(robot.add("part", health.part()), isFault);
        }
    }

    private MetricSnapshots snapshots() {
        Map<Labels, Double> open = new HashMap<>();
        Map<Labels, Double> charges = new HashMap<>();
        Map<Labels, Double> metres = new HashMap<>();
        fleet.robots().forEach((name, robot) -> {
            List<DutyView> duties = DutyView.of(name, robot);
            List.of("open", "overdue")
                    .forEach(standing -> open.put(labels(name).add("standing", standing), (double) duties.stream()
                            .filter(duty -> duty.standing().equals(standing))
                            .count()));
            robot.battery()
                    .ifPresent(battery ->
                            battery.percent().ifPresent(percent -> charges.put(labels(name), percent / 100)));
            robot.navigator().ifPresent(navigator -> metres.put(labels(name), navigator.odometer()));
        });
        return MetricSnapshots.of(
                counter("duties_finished", "Duties that have ended. One that aborted was missed.", finished),
                gauge("duties", "Duties that are owed now.", open),
                gauge("battery_ratio", "The charge, from 0 to 1.", charges),
                counter("driven_meters", "The distance driven.", metres),
                counter("replans", "Plans that were given up for another.", replans),
                counter("faults", "Health faults that were reported.", faults),
                gauge("faulty", "1 while a part has a fault.", faulty),
                gauge("emergency_stop", "1 while the emergency stop is engaged.", stopped),
                gauge("steps_in_doubt", "Steps that a person must settle.", Map.of(Labels.EMPTY, (double)
                        fleet.doubts().size())));
    }

    private static MetricSnapshot counter(String name, String help, Map<Labels, Double> values) {
        CounterSnapshot.Builder metric =
                CounterSnapshot.builder().name("merlin_" + name).help(help);
        values.forEach((labels, value) -> metric.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build()));
        return metric.build();
    }

    private static MetricSnapshot gauge(String name, String help, Map<Labels, Double> values) {
        GaugeSnapshot.Builder metric =
                GaugeSnapshot.builder().name("merlin_" + name).help(help);
        values.forEach((labels, value) -> metric.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build()));
        return metric.build();
    }

    /** In Prometheus's text format. Not for the loop's thread. */
    byte[] scrape() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, fleet.ask(this::snapshots));
        return text.toByteArray();
    }
}
