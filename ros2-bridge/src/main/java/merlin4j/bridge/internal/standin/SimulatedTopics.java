package merlin4j.bridge.internal.standin;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosClock;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.navigation.OccupancyMap;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosException;
import merlin4j.ros2.TopicPublisher;

/** The simulated robot's map and charge. */
public record SimulatedTopics(ServerNode server, RosProfile profile, RosClock clock) {
    private static final Duration CHARGE_PERIOD = Duration.ofMillis(500);

    /** Each map that it is given replaces the last. */
    public Consumer<OccupancyMap> maps() {
        TopicPublisher topic = server.topic(profile.map(), RosProfile.MAP_TYPE, Qos.TRANSIENT_LOCAL);
        return map -> publish(topic, map);
    }

    private void publish(TopicPublisher topic, OccupancyMap map) {
        List<Long> cells = new ArrayList<>();
        for (int row = 0; row < map.height(); row++) {
            for (int column = 0; column < map.width(); column++) {
                OccupancyMap.Cell cell = map.cell(column, row);
                cells.add(cell == OccupancyMap.Cell.FREE ? 0L : cell == OccupancyMap.Cell.OCCUPIED ? 100L : -1L);
            }
        }
        Pose origin = map.toWorld(new Pose(0, 0, 0));
        Pose along = map.toWorld(new Pose(1, 0, 0));
        try {
            topic.publish(topic.type()
                    .create(Map.of(
                            "header", clock.header(profile.frame()),
                            "info.resolution", map.resolution(),
                            "info.width", map.width(),
                            "info.height", map.height(),
                            "info.origin",
                                    Poses.fields(new Pose(
                                            origin.x(),
                                            origin.y(),
                                            Math.atan2(along.y() - origin.y(), along.x() - origin.x()))),
                            "data", cells)));
        } catch (RosException e) {
            server.warnings().accept("the map is not published: " + e.getMessage());
        }
    }

    public void offerBattery(String name, Battery battery) {
        reportCharge(server.topic(name, RosProfile.BATTERY_TYPE, Qos.RELIABLE), battery);
    }

    private void reportCharge(TopicPublisher topic, Battery battery) {
        topic.publish(topic.type()
                .create(Map.of(
                        "header",
                        clock.header(profile.frame()),
                        "present",
                        true,
                        "percentage",
                        battery.percent().orElse(Double.NaN) / 100)));
        server.loop().after(CHARGE_PERIOD, () -> reportCharge(topic, battery));
    }
}
