package merlin4j.tests;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JSON Schema of mission files says what the loader does. */
class SchemaTest {

    private static final String WORLD = "world: {waypoints: {a: {x: 0, y: 0}}}\n";
    private static final String TEAM = "team: [a]\n";
    /** For each of the schema's maps, places where it may stand, with @ for its content. */
    private static final Map<String, List<String>> PLACES = Map.ofEntries(
            entry("", List.of("@")),
            entry("step", List.of(TEAM + "leaves: {A: {@}}", "mission: {states: {A: {@}}}")),
            entry("listen", List.of("mission: {listen: {@}}")),
            entry("call", List.of("mission: {call: {@}}")),
            entry("drive", List.of(WORLD + "mission: {drive: {@}}")),
            entry("follow", List.of(WORLD + "mission: {follow: {@}}")),
            entry("sense", List.of(WORLD + "mission: {sense: {@}}")),
            entry("newTask", List.of(TEAM + "leaves: {A: {task: {@}}}")),
            entry("profile", List.of("robot: {@}")),
            entry("world", List.of("world: {@}")),
            entry("waypoint", List.of("world: {waypoints: {a: {@}}}")),
            entry("reaction", List.of("reactions: [{@}]")),
            entry("job", List.of("schedule: [{@}]", "schedule: [{fact: (a), @}]")),
            entry("floor", List.of("world: {floors: {a: {@}}}")),
            entry("passage", List.of("world: {waypoints: {a: {x: 0, y: 0}}, edges: [{@}]}")),
            entry("charging", List.of("world: {waypoints: {a: {x: 0, y: 0}}, charging: {@}}")),
            entry("search", List.of("search: [{@}]")),
            entry("reply", List.of("simulation: {replies: [{@}]}")),
            entry("detect", List.of("mission: {call: {receive: a, type: std_msgs/String, detect: {@}}}")),
            entry("execution", List.of("execution: {@}")),
            entry("simulation", List.of(TEAM + "simulation: {@}")),
            entry("failure", List.of("simulation: {fail: [{@}]}")),
            entry("event", List.of(TEAM + "simulation: {events: [{@}]}")),
            entry("battery", List.of("simulation: {battery: {@}}")),
            entry("person", List.of("simulation: {person: {@}}")),
            entry("port", List.of("leaves: {A: {ports: {a: {@}}, say: hi}}")),
            entry("radio", List.of(TEAM + "simulation: {radio: {@}}")),
            entry("ros", List.of("ros: {@}")),
            entry("topic", List.of("ros: {topics: [{@}]}", "ros: {topics: [{function: f, @}]}")),
            entry("button", List.of("ros: {stop: {@}}")),
            entry("sim", List.of("ros: {sim: {@}}")),
            entry("mishap", List.of("ros: {sim: {events: [{@}]}}")),
            entry("laser", List.of("robot: {laser: {@}}")),
            entry("speech", List.of("speech: {@}")),
            entry("phrases", List.of("speech: {phrases: {@}}")),
            entry("test", List.of("tests: [{@}]")),
            entry("expect", List.of("tests: [{expect: {@}}]")),
            entry("member", List.of("team: [{name: a, @}]")),
            entry("task", List.of(TEAM + "tasks: [{@}]")),
            entry("alliance", List.of(TEAM + "alliance: {@}")));

    @TempDir
    Path folder;

    private String schema() throws IOException {
        Merlin.run("init", folder);
        return Files.readString(folder.resolve("mission.schema.json"));
    }

    @Test
    void everyMapHasTheKeysThatTheLoaderKnows() throws IOException {
        JsonNode schema = new ObjectMapper().readTree(schema());
        Map<String, JsonNode> maps = new HashMap<>(Map.of("", schema));
        schema.get("definitions").properties().stream()
                .filter(one -> one.getValue().has("properties"))
                .forEach(one -> maps.put(one.getKey(), one.getValue()));
        assertThat(maps).containsOnlyKeys(PLACES.keySet());
        for (Map.Entry<String, JsonNode> map : maps.entrySet()) {
            Set<String> known = new TreeSet<>();
            for (String place : PLACES.get(map.getKey())) {
                String complaint = Merlin.run(
                                "check", Files.writeString(folder.resolve("m.yaml"), place.replace("@", "qqqqqq: 1")))
                        .err();
                Matcher keys = Pattern.compile("(?s)'qqqqqq'.*?Known: ([^.]*)").matcher(complaint);
                assertThat(keys.find()).as(complaint).isTrue();
                known.addAll(List.of(keys.group(1).split(", ")));
            }
            assertThat(map.getValue().get("properties").fieldNames())
                    .toIterable()
                    .as(map.getKey())
                    .containsExactlyInAnyOrderElementsOf(known);
        }
    }

    @Test
    void everyExampleFitsTheSchemaAndAMisspeltStepDoesNot() throws IOException {
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema());
        for (Path mission : ExamplesTest.missions()) {
            assertThat(schema.validate(Files.readString(mission), InputFormat.YAML))
                    .as(mission.toString())
                    .isEmpty();
        }
        assertThat(schema.validate("mission: [{acheive: (a)}]", InputFormat.YAML))
                .isNotEmpty();
    }
}
