package merlin4j.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import merlin4j.input.InputException;
import merlin4j.testing.Home;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong with a mission file is said where it is. */
class MissionFileTest {
    private Home home;

    @BeforeEach
    void settle(@TempDir Path folder) {
        home = new Home(folder);
    }

    private static String refusal(Path mission) {
        return assertThrows(InputException.class, () -> MissionFile.forSimulation(mission))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "mision: []|13:1: unknown key 'mision'|Did you mean 'mission'?",
                "mission: [navigate: kitchn]|13:21: unknown waypoint 'kitchn'|Did you mean 'kitchen'?",
                "mission: [achieve: (checked kitchn)]|13:29: unknown object 'kitchn'|Did you mean 'kitchen'?",
                "mission: [achieve: (checked front)]|13:29: 'front' is of type door|of type wp",
                "mission: [say: Hello $nobody]|13:22: unknown parameter or value '$nobody'|^",
                "mission: [{say: Hello, Ana}]|13:24: a comma inside|in quotes",
                "mission: [{say: a, wait: 1s}]|13:20: a step does one thing|Start a new step",
                "mission: [wait: soon]|13:17: 'soon' is not a duration|500ms",
                "mission: {states: {ASK: {say: a, next: ASKK}}}|13:40: unknown state or outcome 'ASKK'|Did you mean 'ASK'?",
                "mission: [listen: {grammar: gone.gram}]|13:29: no such file|relative to",
                "mission: [class: java.lang.String]|13:18: java.lang.String implements neither|^",
                "\"  chek: []\"|13:3: unknown action 'chek'|Did you mean 'check'?",
                "version: 2|13:10: this merlin4j reads mission files of version 1|^",
                "mission: [task: (ready)]|13:17: this needs a 'team'|^"
            })
    void aMistakeGetsItsPlaceAndAHint(String line, String message, String hint) throws IOException {
        assertThat(refusal(home.mission(line)))
                .contains("mission.yaml:" + message, hint)
                .doesNotContain("Exception");
    }

    @Test
    void anErrorKeepsItsPlaceAfterCharactersThatTakeTwoChars() throws Exception {
        Path mission = home.write("name: \uD83E\uDD16\uD83E\uDD16\nmission: [{say: \uD83E\uDD16}, {wait: soon}]");

        assertThat(refusal(mission)).startsWith(mission + ":2:28: 'soon' is not a duration");
    }

    @Test
    void withoutTheModuleForItsTargetAMissionIsRefusedRatherThanRunOnSomethingElse() throws IOException {
        Path mission = home.write("mission: {say: Hello}");
        assertThatThrownBy(MissionFile.forRobot(mission)::deploy)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("merlin4j-ros2-bridge");
        assertThatThrownBy(MissionFile.forSimulation(mission)::deploy).hasMessageContaining("merlin4j-simulator");
    }
}
