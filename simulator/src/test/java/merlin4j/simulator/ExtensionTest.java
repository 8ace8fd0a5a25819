package merlin4j.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import merlin4j.executive.States;
import merlin4j.input.spi.Section;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Speaker;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.StepType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's jar adds to the mission file as the built-in modules do. */
public class ExtensionTest {
    @TempDir
    Path folder;

    /** A section, a step, and a speaker that takes an hour. */
    public static final class Bell implements Extension {
        private static final Section KEYS = Section.named("bell").required("sound", TEXT);

        private record Settings(String sound) {}

        @Override
        public Section keys() {
            return Section.EMPTY.key("bell", KEYS);
        }

        @Override
        public void prepare(MissionSource source) {
            source.root()
                    .find("bell")
                    .ifPresent(bell -> source.add(
                            new Settings(bell.allow(KEYS).get("sound").text())));
        }

        @Override
        public List<StepType> steps() {
            return List.of(new StepType(
                    "ring",
                    NUMBER,
                    "Ring so many times.",
                    (value, reader, source) -> States.repeat(
                            value.count(),
                            States.say(source.settings()
                                    .first(Settings.class)
                                    .map(Settings::sound)
                                    .orElse("ding")))));
        }

        @Override
        public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
            return Optional.of(new Equipment() {
                @Override
                public Optional<Speaker> speaker() {
                    return Optional.of(text -> Skills.sleep(Duration.ofHours(1)));
                }
            });
        }
    }

    /** Claims a step that exists. */
    public static final class Usurper implements Extension {
        @Override
        public List<StepType> steps() {
            return List.of(new StepType("say", TEXT, "", (value, reader, source) -> States.sequence()));
        }
    }

    private Path mission(String extension, String text) throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve("mine.jar")))) {
            jar.putNextEntry(new ZipEntry("META-INF/services/" + Extension.class.getName()));
            jar.write(extension.getBytes(UTF_8));
        }
        return Files.writeString(folder.resolve("m.yaml"), "classpath: mine.jar\n" + text);
    }

    @Test
    void itsSectionItsStepAndItsEquipmentAreUsed() throws IOException {
        Simulated run =
                Simulated.run(mission(Bell.class.getName(), "bell: {sound: dong}\nmission: {ring: 2, timeout: 3h}"));
        assertThat(run.story("said")).containsExactly("dong", "dong");
        assertThat(run.times("mission_finished")).containsExactly(7200.0);
    }

    @Test
    void itsKeysAreSuggestedAsAnyOthersAre() throws IOException {
        assertThat(Simulated.refusal(mission(Bell.class.getName(), "bel: {}\nmission: {rign: 2}")))
                .contains("Did you mean 'bell'?", "Did you mean 'ring'?");
        assertThat(Simulated.refusal(mission(Bell.class.getName(), "bell: {suond: a}\nmission: {rign: 2}")))
                .contains("Did you mean 'sound'?", "Did you mean 'ring'?");
    }

    @Test
    void oneThatCannotBeLoadedOrTakesAKeyIsRefusedAtTheClassPath() throws IOException {
        assertThat(Simulated.refusal(mission("no.Such", ""))).contains("m.yaml:1:12", "no.Such");
        assertThat(Simulated.refusal(mission(Usurper.class.getName(), "")))
                .contains("m.yaml:1:12", "'say', which is taken");
    }
}
