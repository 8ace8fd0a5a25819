package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServiceType;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code merlin package}, and the arguments that ROS 2's launcher gives. */
class PackageTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void aPackageHoldsEveryFileThatItsMissionNamesAndNoOther() throws IOException {
        Path grammar = write(
                "home/shared/order.gram", "#JSGF V1.0; grammar order; import <rooms.*>; public <a> = go to <room>;");
        write("home/shared/rooms.gram", "#JSGF V1.0; grammar rooms; public <room> = hall;");
        write("home/shared/secret.txt", "");
        write("home/shared/robot.yaml", "base: tiago");
        write(
                "home/site/trees/main.xml",
                "<root main_tree_to_execute='M'><include path='../../shared/more.xml'/><BehaviorTree ID='M'><SubTree ID='S'/></BehaviorTree></root>");
        write("home/shared/more.xml", "<root><BehaviorTree ID='S'><Say text='secret.txt'/></BehaviorTree></root>");
        write("home/site/maps/m.pgm", "P2 30 30 255" + " 254".repeat(900));
        write("home/site/maps/m.yaml", "{image: m.pgm, resolution: 0.1, origin: [0, 0, 0]}");
        Path mission = write(
                "home/site/it's \"mine\".yaml",
                "name: 2 <rounds>\nrobot: ../shared/robot.yaml\nworld: {map: maps/m.yaml, waypoints: {hall: {x: 1, y: 1}}}\n"
                        + "mission: [listen: '" + grammar
                        + "', tree: trees/main.xml#M]\nsimulation: {replies: [go to hall]}");
        Path made = folder.resolve("made");
        assertThat(Merlin.run("package", mission, made).out())
                .contains("ros2 launch mission_2_rounds mission.launch.py");
        assertThat(Merlin.run("package", mission, made).err()).contains("is not empty");

        Files.move(folder.resolve("home"), folder.resolve("gone"));
        assertThat(Merlin.run("run", made.resolve("mission/site").resolve(mission.getFileName()))
                        .status())
                .isZero();
        assertThat(made.resolve("mission/shared/secret.txt")).doesNotExist();
        assertThat(made.resolve("package.xml")).content().contains("2 &lt;rounds&gt;");
        assertThat(made.resolve("launch/mission.launch.py"))
                .content()
                .contains("MISSION = \"site/it's \\\"mine\\\".yaml\"");
    }

    @Test
    void aFileWhoseNameHasNoDotIsPackedToo() throws IOException {
        write("places", "hall: {x: 0, y: 0}");
        Path mission = write("m.yaml", "{world: {waypoints: places}, mission: {wait: 1s}}");
        assertThat(Merlin.run("package", mission, folder.resolve("out")).status())
                .isZero();
        assertThat(folder.resolve("out/mission/places")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -r nonsense | expected NAME:=VALUE
            -r | -r needs a value
            -p speed:=2 | the only parameter is use_sim_time
            -p use_sim_time:=perhaps | expected true or false
            -r scan:=2d | '2d' is not a ROS 2 name
            --json | '--' leads back
            """)
    void aRosArgumentThatCannotBeFollowedIsRefused(String arguments, String message) throws IOException {
        Merlin run = Merlin.run(Stream.concat(
                        Stream.of("check", write("m.yaml", "mission: {wait: 1s}"), "--ros-args"),
                        Stream.of(arguments.split(" ")))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void theNamespaceTheNameAndTheRemappingsReachTheGraph() throws Exception {
        try (StandIn robot = new StandIn(folder, "wait: 1m", "mission: {navigate: hall}");
                RosContext graph = new RosContext(RosConfig.from(System.getenv()), warning -> {})) {
            String other = robot.namespace + "_other";
            Path parameters = write("parameters.yaml", "/**: {ros__parameters: {use_sim_time: false, speed: 2}}");
            robot.start(
                            "sim",
                            robot.file,
                            "--ros2",
                            "--speed",
                            10,
                            "--set",
                            "ros.namespace=" + other,
                            "--set",
                            "ros.navigate=drive")
                    .await("simulating");
            StandIn.Command server = robot.start(
                    "serve",
                    robot.file,
                    "--ros-args",
                    "-r",
                    "__ns:=" + other,
                    "-r",
                    "other:navigate_to_pose:=elsewhere",
                    "--remap",
                    "__node:=brain",
                    "-r",
                    "brain:navigate_to_pose:=drive",
                    "-r",
                    "~/stop:=halt_now",
                    "--params-file",
                    parameters,
                    "--log-level",
                    "info",
                    "--",
                    "--robot",
                    "ros2",
                    "--json",
                    "--port",
                    0,
                    "--store",
                    "memory:");
            server.await("\"mission_finished\"");
            assertThat(server.out().toString()).contains("succeeded").doesNotContain("aborted");
            RosNode node = graph.node("operator");
            ServiceType trigger = node.interfaces().service("std_srvs/Trigger");
            for (String service : List.of("/halt_now", "/brain/release")) {
                node.client(other + service, trigger)
                        .call(trigger.request().create(), Patience.LIMIT)
                        .join();
            }
            server.await("\"engaged\":false");
        }
    }
}
