package merlin4j.bridge.internal.standin;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.base.Relocation;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceType;

/** Changes floors as map_server and AMCL let a client: a map is loaded, and then a pose on it is set. It belongs to the event loop. */
public final class SimulatedFloors {
    private static final int NO_SUCH_MAP = 1;

    private final ServerNode server;
    private final RosProfile profile;
    private final SiteLayout layout;
    private final Base base;
    private final Doors doors;
    private final Consumer<OccupancyMap> maps;
    private Floor loaded;

    public SimulatedFloors(
            ServerNode server,
            RosProfile profile,
            SiteLayout layout,
            Base base,
            Doors doors,
            Consumer<OccupancyMap> maps) {
        this.server = server;
        this.profile = profile;
        this.layout = layout;
        this.base = base;
        this.doors = doors;
        this.maps = maps;
        loaded = layout.floorOf(doors.origin());
    }

    /** {@code placed} runs after each pose that is set. */
    public void offer(Runnable placed) {
        loaded.map().ifPresent(maps);
        RosNode node = server.node();
        ServiceType type = node.interfaces().service(Relocation.LOAD_MAP);
        node.serve(
                profile.base().loadMap(),
                type,
                request -> CompletableFuture.supplyAsync(
                        () -> type.response().create().with("result", load(request.text("map_url"))),
                        server.loop()::post));
        node.subscribe(
                profile.base().initialPose(),
                node.interfaces().message(RosProfile.POSE_TYPE),
                Qos.RELIABLE,
                message -> server.loop().post(() -> place(Poses.read(message.message("pose.pose")), placed)));
    }

    private int load(String url) {
        Optional<Floor> wanted = layout.floors().stream()
                .filter(floor -> floor.mapFile()
                        .filter(file ->
                                file.toAbsolutePath().normalize().toString().equals(url))
                        .isPresent())
                .findFirst();
        wanted.ifPresent(floor -> {
            loaded = floor;
            floor.map().ifPresent(maps);
        });
        return wanted.isPresent() ? 0 : NO_SUCH_MAP;
    }

    /** Floors that share a map, or have none, are told apart by the waypoint at the pose that a passage leads to. */
    private void place(Pose pose, Runnable placed) {
        if (Poses.isFinite(pose)) {
            doors.carriedTo(pose, floor -> floor.mapFile().equals(loaded.mapFile()));
            server.loop().start(base.relocate(loaded, true, pose), ended -> placed.run());
        }
    }
}
