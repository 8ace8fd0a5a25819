package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import merlin4j.testing.Home;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Behaviour trees as the bodies of actions and missions. */
class TreeMissionTest {
    @TempDir
    Path folder;

    private void tree(String name, String nodes) throws IOException {
        Files.writeString(
                folder.resolve(name),
                "<root BTCPP_format='4'>\n<BehaviorTree ID='T'>\n" + nodes + "\n</BehaviorTree></root>");
    }

    @Test
    void stepsConditionsAndDefinedLeavesWorkInAnActionsTree() throws IOException {
        Files.writeString(folder.resolve("rooms.gram"), "#JSGF V1.0; grammar rooms; public <a> = <knowledge.wp>;");
        tree(
                "finish.xml",
                "<Sequence><Listen grammar='rooms.gram' into='{room}'/><Fallback><ReactiveSequence><Calm/><Navigate to='{room}'/></ReactiveSequence>"
                        + "<Tell about='{d}'/></Fallback><Add fact='(checked {room})'/></Sequence>");
        Simulated run = Simulated.run(new Home(folder)
                .mission(
                        "  finish: {tree: finish.xml}",
                        "mission: [achieve: (done front)]",
                        "leaves: {Calm: {require: (not (alarm))}, Tell: {ports: [about], states: {A: {say: I left the $about door.}}}}",
                        "simulation: {replies: [kitchen], events: [{at: 4s, add: (alarm)}]}"));
        assertThat(run.story("said")).as(run.err()).containsExactly("I left the front door.");
        assertThat(run.facts("")).contains("(checked kitchen)", "(robot_at stopped_here)", "(done front)");
    }

    @Test
    void portsAreCheckedAgainstTheMissionAtLoad() throws IOException {
        tree("m.xml", "<Sequence><Navigate to='kitchn'/>\n<Achieve goal='(checked moon)'/><Say txt='hi'/></Sequence>");
        assertThat(Simulated.refusal(new Home(folder).mission("mission: {tree: m.xml}")))
                .contains(
                        "m.xml:3:25: unknown waypoint 'kitchn'",
                        "m.xml:4:25: unknown object 'moon'",
                        "unknown port of Say 'txt'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "merlin2-navigation.xml",
                "plansys2-transport.xml",
                "nav2-replanning-and-recovery.xml",
                "btcpp/subtree_test.xml"
            })
    void otherProjectsTreesLoadOnceTheirLeavesAreDefined(String name) throws IOException {
        Path tree = Prerequisites.shared("trees/" + name);
        Map<String, Set<String>> leaves = new TreeMap<>();
        for (Path file : List.of(
                tree,
                Prerequisites.shared("trees/btcpp/Check.xml"),
                Prerequisites.shared("trees/btcpp/subtrees/Talk.xml"))) {
            Pattern.compile("<(?:Action ID=\")?([A-Z]\\w+)\"?([^>]*)/>")
                    .matcher(Files.readString(file))
                    .results()
                    .forEach(leaf -> Pattern.compile("(\\w+)=|$")
                            .matcher(leaf.group(2))
                            .results()
                            .forEach(port -> leaves.computeIfAbsent(leaf.group(1), unseen -> new TreeSet<>())
                                    .add(Objects.toString(port.group(1), "name"))));
        }
        leaves.keySet().removeAll(Set.of("CheckStatus", "SayStuff"));
        String definitions = leaves.entrySet().stream()
                .map(leaf -> "\n  " + leaf.getKey() + ": {ports: " + leaf.getValue() + ", wait: 1s}")
                .collect(Collectors.joining());
        Path mission = folder.resolve("m.yaml");
        assertThat(Simulated.refusal(Files.writeString(mission, "mission: {tree: '" + tree + "'}")))
                .contains("unknown node");
        Simulated run = Simulated.run(Files.writeString(mission, "\nleaves:" + definitions, StandardOpenOption.APPEND));
        assertThat(run.succeeded()).as(run.err()).isTrue();
    }
}
