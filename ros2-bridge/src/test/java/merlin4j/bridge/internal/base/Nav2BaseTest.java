package merlin4j.bridge.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.Poses;
import merlin4j.bridge.internal.RealTime;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Floor;
import merlin4j.navigation.spi.PathFinder;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.ClientGoal;
import merlin4j.ros2.GoalStatus;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosDistro;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceType;
import merlin4j.ros2.TopicPublisher;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The base among servers that each test scripts, on a loopback domain of its own. */
class Nav2BaseTest {
    private static final AtomicInteger DOMAINS = new AtomicInteger(85);
    private static final Pose ORIGIN = new Pose(0, 0, 0);
    private static final ActionServer.Handler UNTIL_CANCELED =
            goal -> goal.onCancel(() -> goal.canceled(goal.type().result().create()));

    private final int domain = DOMAINS.getAndIncrement();
    private final RosContext context = new RosContext(RosConfig.local(domain), warning -> {});
    private final RosNode nav2 = context.node("nav2");
    private final RosNode operator = context.node("operator");
    private final RosProfile profile = RosSettings.read(
                    Yaml.parse(new Source("test", "ros: {wait: 2s}")), Optional.empty(), new Diagnostics(warning -> {}))
            .profile();
    private final RosLink link = new RosLink(context.node("robot"), Patience.LIMIT, Patience.LIMIT);
    private final EventLoop loop = EventLoop.real();
    private final Localiser localiser = new Localiser(profile, 0.5, loop::seconds);
    private final Nav2Base base = new Nav2Base(link, profile, localiser, List.of(), Optional.empty(), loop);
    private final TopicPublisher poses =
            nav2.publisher("amcl_pose", nav2.interfaces().message(RosProfile.POSE_TYPE), Qos.TRANSIENT_LOCAL);
    private final List<String> takeovers = new CopyOnWriteArrayList<>();

    @BeforeEach
    void start() {
        serve("navigate_to_pose", RosProfile.NAVIGATE_TYPE, UNTIL_CANCELED);
        report(ORIGIN);
        base.onTakeover(takeovers::add);
        base.configure();
    }

    @AfterEach
    void leave() {
        context.close();
        loop.close();
    }

    private void report(Pose pose) {
        poses.publish(poses.type().create().with("pose.pose", Poses.fields(pose)));
    }

    private ActionServer serve(String name, String type, ActionServer.Handler handler) {
        ActionServer server =
                nav2.serveAction(name, nav2.interfaces().action(type), ActionServer.Policy.PARALLEL, handler);
        assertThat(link.actionClient("/" + name, type)
                        .awaitServer(Patience.LIMIT)
                        .join())
                .isTrue();
        return server;
    }

    private ClientGoal operatorSends(String name, String type) {
        ActionClient client = operator.actionClient(name, operator.interfaces().action(type));
        ClientGoal goal = client.send(client.type().goal().create(), Patience.LIMIT, feedback -> {});
        Patience.eventually(
                () -> assertThat(link.actionClient("/" + name, type).isBusy()).isTrue());
        return goal;
    }

    private Outcome<Done> run(Skill<Done> skill) {
        return loop.run(skill.withTimeout(Patience.LIMIT));
    }

    private static Skill<Done> until(BooleanSupplier condition) {
        return run -> RealTime.await(run, condition, Patience.LIMIT, held -> run.succeed(Done.DONE));
    }

    @Test
    void theStopCancelsSomeoneElsesDockingAndSpinning() {
        serve(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE, UNTIL_CANCELED);
        serve("spin", "merlin2_msgs/Execute", UNTIL_CANCELED);
        ClientGoal docking = operatorSends(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE);
        ClientGoal spinning = operatorSends("spin", "merlin2_msgs/Execute");
        assertThat(run(base.halt()).succeeded()).isTrue();
        assertThat(docking.result().join().status()).isEqualTo(GoalStatus.CANCELED);
        run(run -> {
            run.start(base.keepHalted(), run::end);
            run.start(until(() -> spinning.result().isDone()), run::end);
        });
        assertThat(spinning.result()).isCompleted();
    }

    @Test
    void theRobotNeitherDrivesNorUndocksWhileSomeoneElseDocksIt() {
        serve(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE, UNTIL_CANCELED);
        serve(Nav2Docking.UNDOCK, Nav2Docking.UNDOCK_TYPE, UNTIL_CANCELED);
        operatorSends(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE);
        base.reclaim();
        assertThat(run(base.driveTo(1, 0, OptionalDouble.empty())).succeeded()).isFalse();
        assertThat(run(base.undock()).succeeded()).isFalse();
        assertThat(takeovers).hasSize(2).containsOnly("someone else's goal is running on /dock_robot");
        assertThat(base.isInUse()).isTrue();
    }

    @Test
    void whoeverCancelsTheDockingHasTakenOver() {
        ActionClient theirs =
                operator.actionClient(Nav2Docking.DOCK, operator.interfaces().action(Nav2Docking.DOCK_TYPE));
        serve(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE, goal -> {
            UNTIL_CANCELED.execute(goal);
            theirs.cancelAll(Patience.LIMIT).isDone();
        });
        assertThat(run(base.dock("home")).succeeded()).isFalse();
        assertThat(takeovers).containsExactly("someone else canceled the goal of /dock_robot");
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void anUndockingThatIsAbortedWithoutACodeCountsOnlyIfTheRobotWasNotDocked(boolean wasOff) {
        serve(
                Nav2Docking.UNDOCK,
                Nav2Docking.UNDOCK_TYPE,
                goal -> goal.abort(goal.type().result().create().with("success", wasOff)));
        assertThat(run(base.undock()).succeeded()).isEqualTo(wasOff);
    }

    @Test
    void aDockingServerThatHasGoneIsNotTakenForARobotThatNeedsNone() {
        assertThat(run(base.undock()).succeeded()).isTrue();
        serve(
                Nav2Docking.DOCK,
                Nav2Docking.DOCK_TYPE,
                goal -> goal.succeed(goal.type().result().create()));
        ActionServer undocking = serve(Nav2Docking.UNDOCK, Nav2Docking.UNDOCK_TYPE, UNTIL_CANCELED);
        assertThat(run(base.dock("home")).succeeded()).isTrue();
        undocking.close();
        Patience.eventually(
                () -> assertThat(Nav2Docking.clients(link, profile)).anyMatch(client -> !client.isAvailable()));
        assertThat(run(base.undock()))
                .isEqualTo(new Outcome.Aborted<>(Cause.UNAVAILABLE, "nobody serves /undock_robot (waited 2 s)"));
    }

    @Test
    void aMapThatIsTooLargeToComeBackInTheReplyIsLoadedAllTheSame() {
        int side = 2100;
        Floor hangar = new Floor(
                "hangar",
                Optional.of(Path.of("hangar.yaml")),
                Optional.of(OccupancyMap.of(side, side, 0.05, ORIGIN, cell -> OccupancyMap.Cell.UNKNOWN)),
                PathFinder.STRAIGHT);
        try (RosContext roomy =
                new RosContext(new RosConfig(domain, true, RosDistro.HUMBLE, List.of(), 8 << 20), warning -> {})) {
            ServiceType type = roomy.interfaces().service(Relocation.LOAD_MAP);
            Message reply = type.response().create().with("map.data", Collections.nCopies(side * side, -1));
            roomy.node("map_server").serve("~/load_map", type, request -> CompletableFuture.completedFuture(reply));
            link.serviceClient(profile.base().loadMap(), Relocation.LOAD_MAP)
                    .awaitServer(Patience.LIMIT)
                    .join();
            assertThat(run(base.relocate(hangar, true, ORIGIN))).isEqualTo(new Outcome.Succeeded<>(Done.DONE));
        }
    }

    @Test
    void aPoseThatOnlyTurnsTheRobotIsGivenUntilTheLocaliserHasTakenIt() {
        Pose turned = new Pose(0, 0, 3);
        AtomicInteger given = new AtomicInteger();
        nav2.subscribe("initialpose", poses.type(), Qos.RELIABLE, message -> {
            if (given.incrementAndGet() > 1) {
                report(turned);
            }
        });
        assertThat(run(base.relocate(Floor.OPEN_GROUND, false, turned)).succeeded())
                .isTrue();
        assertThat(base.pose().yaw()).isGreaterThan(2);
    }

    @Test
    void fromLyricalOnClearingACostmapNamesItsLayers() {
        assertThat(RosConfig.from(Map.of("ROS_DISTRO", "lyrical"))
                        .interfaces()
                        .service("nav2_msgs/ClearEntireCostmap")
                        .request()
                        .fieldNames())
                .containsExactly("plugins");
    }
}
