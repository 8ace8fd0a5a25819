package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.ServiceType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code merlin run --robot ros2} in one process, against a robot in another. */
class RosMissionTest {
    private static final String WORLD = """
            domain: domain.pddl
            world:
              waypoints: {hall: {x: 0, y: 0}, kitchen: {x: 4, y: 0}, far: {x: 900, y: 0}}
              position: robot_at
            execution: {attempts: 1}
            """;

    private final RosStage stage = new RosStage();

    @TempDir
    Path folder;

    @AfterEach
    void leave() {
        stage.close();
    }

    private Path mission(String text) throws IOException {
        Files.writeString(folder.resolve("domain.pddl"), """
                (define (domain d) (:types wp)
                  (:predicates (robot_at ?w - wp) (seen ?w - wp) (hot))
                  (:functions (heat))
                  (:action look-at :parameters (?w - wp) :effect (seen ?w)))
                """);
        return Files.writeString(
                folder.resolve("mission.yaml"),
                WORLD + text + (text.contains("actions:") ? "" : "\nactions: {look-at: []}"));
    }

    private Process run(Path mission) throws IOException {
        return stage.keep(
                stage.merlin("run", mission, "--robot", "ros2", "--json").start());
    }

    private void awaitMotion() throws InterruptedException {
        BlockingQueue<Message> poses = stage.hear("amcl_pose", RosStage.POSE, Qos.TRANSIENT_LOCAL);
        while (poses.take().number("pose.pose.position.x") < 1) {
            poses.clear();
        }
    }

    @Test
    void theDoctorFindsTheSimulatorReadyAndTheDemoRunsAgainstItInSilence() throws Exception {
        stage.server("sim", "--ros2", "--speed", 100);
        Process doctor = stage.keep(stage.merlin("doctor").start());
        Merlin demo = Merlin.finish(stage.merlin("run", "--robot", "ros2", "--json"));
        assertThat(demo.last()).containsEntry("outcome", "succeeded");
        assertThat(demo.facts("(")).contains("(has ana medicine)", "(attended luis)", "(robot_at dock)");
        assertThat((Double) demo.last().get("distance"))
                .isCloseTo((Double) Merlin.run("run", "--json").last().get("distance"), withinPercentage(20));
        assertThat(demo.err()).isEmpty();
        assertThat(RosStage.rest(doctor).out())
                .contains("Fast DDS: /merlin_sim", "as in the mission", "The robot is ready.");
    }

    @Test
    void ctrlCCancelsTheRemoteGoalAndTheRobotIsWhereItStopped() throws Exception {
        Path mission = mission("mission: [{navigate: far}]");
        stage.server("sim", mission, "--ros2", "--speed", 10);
        Process run = run(mission);
        awaitMotion();
        run.toHandle().destroy();
        Merlin ended = RosStage.rest(run);
        assertThat(ended.last()).containsEntry("outcome", "canceled");
        assertThat(ended.facts("(robot_at")).singleElement().isIn("(robot_at stopped_here)", "(robot_at kitchen)");
        BlockingQueue<Message> statuses =
                stage.hear("navigate_to_pose/_action/status", "action_msgs/GoalStatusArray", Qos.TRANSIENT_LOCAL);
        assertThat(statuses.take().messages("status_list"))
                .map(goal -> goal.integer("status"))
                .containsExactly(5L);
    }

    @Test
    void aSimulatorThatIsKilledInMidGoalIsWaitedForAndThenUnavailable() throws Exception {
        Path mission =
                mission("ros: {wait: 4s, stop_within: 100ms, pose_timeout: 1s}\nmission: [{navigate: far, retry: 2}]");
        Process simulator = stage.server("sim", mission, "--ros2", "--speed", 10);
        Process run = run(mission);
        awaitMotion();
        simulator.destroyForcibly();
        Merlin ended = RosStage.rest(run);
        assertThat(ended.status()).isEqualTo(1);
        assertThat(ended.last()).containsEntry("cause", "unavailable");
        assertThat(ended.out()).contains("the pose is stale", "waited 4 s");
    }

    @Test
    void withNoRobotTheMissionIsUnavailableNoPlaceIsAssumedAndTheDoctorSaysWhatToStart() throws Exception {
        Path mission = mission("ros: {wait: 100ms}\nmission: [{navigate: kitchen}]");
        ProcessBuilder zenoh = stage.merlin("doctor", mission);
        zenoh.environment().putAll(Map.of("RMW_IMPLEMENTATION", "rmw_zenoh_cpp", "ROS_DISTRO", "rolling"));
        Process doctor = stage.keep(zenoh.start());
        Merlin ended = RosStage.rest(run(mission));
        assertThat(ended.last()).containsEntry("cause", "unavailable");
        assertThat(ended.facts("(robot_at")).containsExactly("(robot_at stopped_here)");
        Merlin verdict = RosStage.rest(doctor);
        assertThat(verdict.status()).isEqualTo(1);
        assertThat(verdict.out())
                .contains(
                        "nobody serves /navigate_to_pose", "Start Nav2", "Start AMCL", "Zenoh, which is not supported");
        assertThat(verdict.err()).contains("'rolling' is not known, and is treated as lyrical");
    }

    @Test
    void callsOutsidePerformersAndTopicsWorkFromTheFileAlone() throws Exception {
        ServiceType flip = stage.node.interfaces().service("std_srvs/SetBool");
        stage.node.serve(
                "/r1/lamp",
                flip,
                request -> CompletableFuture.completedFuture(
                        flip.response().create(Map.of("success", request.flag("data"), "message", "$lit: yes"))));
        BlockingQueue<ServerGoal> looks = stage.serve("/r1/merlin2/look_at", RosStage.DISPATCH);
        BlockingQueue<Message> news = stage.hear("/r1/news", "std_msgs/String", Qos.RELIABLE);
        Consumer<Map<String, ?>> heat = stage.latched("/heat", "std_msgs/Float64");
        Process run = run(mission("""
                ros:
                  namespace: r1
                  navigate: local
                  wait: 1m
                  actions: [look-at]
                  topics:
                    - {topic: /heat, type: std_msgs/Float64, qos: transient_local, fact: (hot), above: 30, hysteresis: 5}
                    - {topic: /heat, type: std_msgs/Float64, qos: transient_local, function: (heat), scale: 2}
                mission:
                  - call: {service: lamp, type: std_srvs/SetBool, with: {data: true}, expect: {success: true}, into: {reply: message}}
                  - call: {publish: news, type: std_msgs/String, with: {data: It said $reply}}
                  - wait: (and (hot) (= (heat) 62))
                  - achieve: (seen kitchen)
                  - wait: (not (hot))
                """));
        assertThat(news.take().text("data")).isEqualTo("It said $lit: yes");
        heat.accept(Map.of("data", 31));
        ServerGoal look = looks.take();
        assertThat(look.goal().toString()).isEqualTo("{action: {action_name: look-at, objects: [kitchen]}}");
        look.succeed(look.type().result().create());
        heat.accept(Map.of("data", 20));
        Merlin ended = RosStage.rest(run);
        assertThat(ended.last()).containsEntry("outcome", "succeeded");
        assertThat(ended.facts("(seen")).containsExactly("(seen kitchen)");
    }

    @Test
    void everyMistakeInTheRosSettingsIsReportedAtItsPlace() throws IOException {
        Merlin checked = Merlin.run("check", mission("""
                ros:
                  navigat: x
                  pose: 1st
                  topics:
                    - {topic: a, type: std_msgs/String, fact: (hot), above: 1}
                    - {topic: a, type: std_msgs/Int32, function: (heet)}
                mission:
                  - call: {service: s, type: std_srvs/SetBool, with: {dat: true}}
                  - call: {action: s, type: mine/Gone}
                """));
        assertThat(checked.status()).isEqualTo(2);
        assertThat(checked.err())
                .contains(
                        ":7:3: ",
                        "'navigate'",
                        ":8:9: '1st' is not a ROS 2 name",
                        "'data' is not a number",
                        ":11:",
                        "'heat'",
                        "no field 'dat'",
                        "AMENT_PREFIX_PATH");
    }

    @Test
    void aSimulatedRunNeverLoadsDdsWhateverTheEnvironmentSays() throws Exception {
        ProcessBuilder command = stage.merlin(
                "run", mission("mission: [{call: {service: s, type: std_srvs/Trigger, expect: {success: true}}}]"));
        command.environment()
                .putAll(Map.of("MERLIN_OPTS", "-Xlog:class+load", "ROS_DISTRO", "rolling", "ROS_DOMAIN_ID", "none"));
        Merlin run = Merlin.finish(command);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("merlin4j.bridge.internal.CallStep").doesNotContain("us.ihmc", "com.sun.jna");
    }

    @Test
    void stepsThatCallOneActionServerNeverOverlap() throws IOException {
        assertThat(startsOfTwoLooks("wait: 5s")).containsExactly(0.0, 0.0);
        assertThat(startsOfTwoLooks("call: {action: /look, type: text_to_speech_msgs/TTS}, wait: 5s"))
                .containsExactly(0.0, 5.0);
    }

    private List<Double> startsOfTwoLooks(String steps) throws IOException {
        Path file = mission("actions: {look-at: [" + steps + "]}\nmission: [achieve: (and (seen hall) (seen far))]");
        Files.writeString(file, Files.readString(file).replace("attempts: 1", "overlap: true"));
        return Merlin.run("run", file, "--json").times("step_started");
    }
}
