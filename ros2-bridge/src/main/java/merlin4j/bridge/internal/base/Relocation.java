package merlin4j.bridge.internal.base;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.navigation.spi.Floor;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosException;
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
    private static final double NEAR_RADIANS = 0.75;
    /** Ample for what a reply holds beside the cells of its map. */
    private static final int REPLY_HEAD = 4096;

    private static final double VARIANCE = 0.04;

    private final RosLink link;
    private final RosProfile profile;
    private final Localiser localiser;
    private final List<ServiceClient> costmaps;
    private final ServiceClient maps;
    private final MapWatch watch;

    Relocation(RosLink link, RosProfile profile, Localiser localiser, MapWatch watch) {
        this.link = link;
        this.watch = watch;
        this.profile = profile;
        this.localiser = localiser;
        maps = link.serviceClient(profile.base().loadMap(), LOAD_MAP);
        costmaps = COSTMAPS.stream()
                .map(name -> link.serviceClient(profile.besideNavigation(name), CLEAR))
                .toList();
    }

    Skill<Done> to(Floor floor, boolean newMap, Pose pose) {
        return run -> {
            run.keep(watch.moveTo(floor));
            Skill<Done> map = floor.mapFile()
                    .filter(any -> newMap || watch.insteadOf(floor).isPresent())
                    .map(file -> load(file, isTooLarge(floor)).then(loaded -> pause()))
                    .orElse(Skills.of(() -> {}));
            run.start(map.then(loaded -> place(pose, TRIES)).then(placed -> forgetObstacles()), run::end);
        };
    }

    private static boolean isTooLarge(Floor floor) {
        return floor.map()
                .filter(map -> (long) map.width() * map.height() + REPLY_HEAD
                        > RosSettings.config().largestMessage())
                .isPresent();
    }

    /** The reply holds the whole map if that was loaded, and only then. So one that is dropped for its size means success. */
    @SuppressWarnings("FutureReturnValueIgnored") // Both results and failures go to the run.
    private Skill<Done> load(Path file, boolean tooLarge) {
        String url = file.toAbsolutePath().normalize().toString();
        return run -> {
            CompletableFuture<Message> call =
                    maps.call(maps.type().request().create().with("map_url", url), profile.patience());
            run.keep(run.loop().holdOpen());
            run.onEnd(() -> call.cancel(false));
            call.whenComplete((reply, failure) -> run.post(() -> {
                int result = failure == null ? (int) reply.integer("result") : 0;
                if (failure != null && (!tooLarge || RosException.isOutage(failure))) {
                    run.abort(Cause.UNAVAILABLE, RosException.reason(failure));
                } else if (result != 0) {
                    run.abort(
                            Cause.UNAVAILABLE,
                            profile.base().loadMap() + " did not load " + url + ": "
                                    + (result < RESULTS.size() ? RESULTS.get(result) : "it may not be active"));
                } else {
                    watch.loaded();
                    run.succeed(Done.DONE);
                }
            }));
        };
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
                    if (localiser.fault().isEmpty() && isNear(localiser.pose(), pose)) {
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

    /** A lift may lie at the same spot on both maps, so that only the heading tells whether the pose was taken. */
    private static boolean isNear(Pose one, Pose other) {
        return one.distanceTo(other) <= NEAR_METRES
                && Math.abs(Math.IEEEremainder(one.yaw() - other.yaw(), 2 * Math.PI)) <= NEAR_RADIANS;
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
