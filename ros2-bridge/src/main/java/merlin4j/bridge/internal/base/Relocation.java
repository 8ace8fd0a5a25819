package merlin4j.bridge.internal.base;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceClient;

/** Tells Nav2 that the robot has been carried: it changes the map, sets the localiser's pose, and waits for that to show. */
public final class Relocation {
    public static final String LOAD_MAP = "nav2_msgs/LoadMap";
    private static final String CLEAR = "nav2_msgs/ClearEntireCostmap";
    private static final List<String> COSTMAPS =
            List.of("global_costmap/clear_entirely_global_costmap", "local_costmap/clear_entirely_local_costmap");
    private static final List<String> RESULTS =
            List.of("", "it does not find the file", "its image is not valid", "its YAML is not valid");
    /** AMCL says nothing when it has taken a map, and drops a pose that comes before. */
    private static final Duration SETTLE = Duration.ofSeconds(1);

    private static final int TRIES = 10;
    private static final double NEAR_METRES = 0.75;
    private static final double VARIANCE = 0.04;

    private final RosLink link;
    private final RosProfile profile;
    private final Localiser localiser;
    private final List<ServiceClient> costmaps;
    private final ServiceClient maps;

    Relocation(RosLink link, RosProfile profile, Localiser localiser) {
        this.link = link;
        this.profile = profile;
        this.localiser = localiser;
        maps = link.serviceClient(profile.base().loadMap(), LOAD_MAP);
        costmaps = COSTMAPS.stream()
                .map(name -> link.serviceClient(profile.besideNavigation(name), CLEAR))
                .toList();
    }

    Skill<Done> to(Floor floor, boolean newMap, Pose pose) {
        Skill<Done> map = floor.mapFile().filter(any -> newMap).map(this::load).orElse(Skills.of(() -> {}));
        return map.then(loaded -> place(pose, TRIES)).then(placed -> forgetObstacles());
    }

    private Skill<Done> load(Path file) {
        String url = file.toAbsolutePath().normalize().toString();
        return link.request(maps, maps.type().request().create().with("map_url", url))
                .then(reply -> {
                    int result = (int) reply.integer("result");
                    if (result != 0) {
                        throw new AbortException(
                                Cause.UNAVAILABLE,
                                profile.base().loadMap() + " did not load " + url + ": "
                                        + (result < RESULTS.size() ? RESULTS.get(result) : "it gives no reason"));
                    }
                    return pause();
                });
    }

    private static Skill<Done> pause() {
        return run -> {
            run.keep(run.loop().holdOpen());
            RealTime.after(run, SETTLE, () -> run.succeed(Done.DONE));
        };
    }

    private Skill<Done> place(Pose pose, int triesLeft) {
        // Without a stamp, AMCL takes the pose as it is, whichever clock it follows.
        Message message = link.node()
                .interfaces()
                .message(RosProfile.POSE_TYPE)
                .create(Map.of(
                        "header.frame_id",
                        profile.frame(),
                        "pose.pose",
                        Poses.fields(pose),
                        "pose.covariance",
                        Poses.covariance(VARIANCE)));
        return link.publish(profile.base().initialPose(), Qos.RELIABLE, message)
                .then(sent -> {
                    localiser.hearInitialPose();
                    return pause();
                })
                .then(waited -> {
                    if (localiser.fault().isEmpty() && localiser.pose().distanceTo(pose) <= NEAR_METRES) {
                        return Skills.of(() -> {});
                    } else if (triesLeft > 1) {
                        return place(pose, triesLeft - 1);
                    }
                    throw new AbortException(
                            Cause.UNAVAILABLE,
                            "the localiser has not taken the pose on "
                                    + profile.base().initialPose()
                                    + localiser
                                            .fault()
                                            .map(fault -> ": " + fault)
                                            .orElse(""));
                });
    }

    /** What the laser saw on another floor would stand in the way. */
    private Skill<Done> forgetObstacles() {
        List<ServiceClient> served =
                costmaps.stream().filter(ServiceClient::isAvailable).toList();
        return Skills.sequence(
                served.size(),
                i -> link.request(served.get(i), served.get(i).type().request().create()));
    }
}
