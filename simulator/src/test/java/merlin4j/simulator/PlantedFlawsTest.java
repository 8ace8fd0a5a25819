package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.runtime.spi.MissionText;
import merlin4j.simulator.spi.chaos.Chaos;
import merlin4j.simulator.spi.check.Suite;
import merlin4j.simulator.spi.check.TraceFolder;
import merlin4j.simulator.spi.check.Verdict;
import merlin4j.simulator.spi.trial.Flaw;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Flaws that are planted in copies of the examples, and that a plain run misses. */
class PlantedFlawsTest {
    private static final int WORLDS = 100;

    @TempDir
    Path folder;

    record Plant(Flaw.Kind kind, String example, List<String> replacements) {}

    private static Plant plant(Flaw.Kind kind, String example, String... replacements) {
        return new Plant(kind, example, List.of(replacements));
    }

    static Stream<Plant> plants() {
        return Stream.of(
                plant(
                        Flaw.Kind.BROKEN_ALWAYS,
                        "apartment/care-round.yaml",
                        "(not (and (carrying ?i) (tray_free)))",
                        "(not (and (carrying medicine) (robot_at study)))",
                        "  - achieve: (has ana medicine)",
                        "  - states: {GIVE: {achieve: (has ana medicine), next: {aborted: ASK}}, ASK: {navigate: study}}"),
                plant(
                        Flaw.Kind.HANG,
                        "apartment/closed-door.yaml",
                        "  - achieve: (has ana tea)",
                        "  - achieve: (has ana tea)\n  - wait: (attended ana)",
                        "    - {at: 6s",
                        "    - {at: 90s, add: (attended ana), expires: 5s}\n    - {at: 6s"),
                plant(
                        Flaw.Kind.LIVELOCK,
                        "robocup/receptionist.yaml",
                        "{listen: guest.gram, retry: 5}",
                        "states: {ASK: {listen: guest.gram, next: {aborted: ASK}}}"),
                plant(
                        Flaw.Kind.ENDLESS_DUTY,
                        "apartment/alarm.yaml",
                        "within: 10m",
                        "",
                        "otherwise:",
                        "#",
                        "      - remove: (alarm)",
                        "      - remove: (alarm)\n      - wait: (wp_checked study)"),
                plant(
                        Flaw.Kind.FLAT_BATTERY,
                        "apartment/recharging-patrol.yaml",
                        "always: (> (battery) 0)",
                        "",
                        "  chargers: [dock]",
                        "  chargers: [dock]\n  charging: false",
                        "(< (battery) 20)",
                        "(< (battery) 2)",
                        "start: 70",
                        "start: 60"),
                plant(
                        Flaw.Kind.DONE_TWICE,
                        "apartment/care-round.yaml",
                        "    - say: Here is your $i, $p.",
                        "    - {say: 'Here is your $i, $p.', uninterruptible: true}",
                        "  - achieve: (has ana medicine)\n  - achieve: (attended luis)",
                        "  - states: {DOSE: {do: [remove: (has ana medicine), add: (item_at medicine kitchen), achieve: (has ana medicine)], next: ASK},"
                                + " ASK: {achieve: (attended luis), next: {aborted: AGAIN}},"
                                + " AGAIN: [remove: (has ana medicine), add: (item_at medicine kitchen), achieve: (has ana medicine)]}"));
    }

    private Path planted(Plant plant) throws IOException {
        Path examples = Prerequisites.ROOT.resolve("examples");
        for (String part : List.of("apartment", "robocup")) {
            Files.createDirectory(folder.resolve(part));
            try (Stream<Path> files = Files.list(examples.resolve(part))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.copy(file, folder.resolve(examples.relativize(file)));
                }
            }
        }
        Path mission = folder.resolve(plant.example());
        String text = Files.readString(mission).replaceFirst("(?s)\ntests:.*", "\n");
        for (int i = 0; i < plant.replacements().size(); i += 2) {
            assertThat(text).contains(plant.replacements().get(i));
            text = text.replace(
                    plant.replacements().get(i), plant.replacements().get(i + 1));
        }
        return Files.writeString(mission, text);
    }

    private Suite.ChaosVerdicts chaos(Path mission) throws InterruptedException {
        return Suite.load(MissionText.read(mission), launch -> launch, new TraceFolder(Optional.of(folder)), any -> {})
                .chaos(WORLDS, 1, done -> {});
    }

    @ParameterizedTest
    @MethodSource("plants")
    void chaosFindsTheFlawAndShrinksItToATestThatFails(Plant plant) throws Exception {
        Path mission = planted(plant);
        MissionTests.of(mission).verify();
        Suite.ChaosVerdicts found = chaos(mission);
        assertThat(found.result().findings())
                .map(finding -> finding.flaw().kind())
                .containsExactly(plant.kind());
        Chaos.Finding finding = found.result().findings().get(0);
        assertThat(finding.events()).isBetween(1, 3);

        Verdict verdict = found.verdicts().get(0);
        assertThat(verdict.trace().orElseThrow()).content().contains("mission_finished");
        String test = verdict.details().stream()
                .dropWhile(line -> !line.startsWith("- name"))
                .collect(Collectors.joining("\n  ", "tests:\n  ", "\n"));
        Files.writeString(mission, Files.readString(mission) + test);
        assertThatThrownBy(() -> MissionTests.of(mission).verify())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Found " + plant.kind());
    }

    @Test
    void oneSeedGivesOneReport() throws Exception {
        Path mission = planted(plants().findFirst().orElseThrow());
        Chaos.Result first = chaos(mission).result();
        Chaos.Result second = chaos(mission).result();
        assertThat(List.of(
                        second.succeeded(),
                        second.flawed(),
                        second.findings().get(0).simulation()))
                .isEqualTo(List.of(
                        first.succeeded(),
                        first.flawed(),
                        first.findings().get(0).simulation()));
    }
}
