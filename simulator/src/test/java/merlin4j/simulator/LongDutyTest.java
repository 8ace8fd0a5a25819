package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.schedule.DutyRecord;
import merlin4j.runtime.spi.report.Report;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Days in the example's care home, with calls, closing doors, failing steps and a crash a day. {@code -Dmerlin.seeds=N} runs more. */
class LongDutyTest {
    private static final int DAYS = Integer.getInteger("merlin.days", 2);
    private static final int DAY = 86_400;
    private static final List<String> RESIDENTS = List.of("ana", "carmen", "felix", "hugo", "mateo");

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("merlin.seeds", 2));
    }

    private Path mission(int seed) throws IOException {
        Path example = Prerequisites.ROOT.resolve("examples/care-home");
        for (String name : List.of("domain.pddl", "ground.yaml", "ground.pgm", "first.yaml", "first.pgm")) {
            Files.copy(example.resolve(name), folder.resolve(name));
        }
        Random random = new Random(seed);
        List<String> events = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            int midnight = day * DAY;
            // Mostly during a round, where they meet other work.
            IntSupplier busy = () -> midnight + 3600 * (8 + 6 * random.nextInt(3)) - 60 + random.nextInt(1200);
            events.add("{at: " + busy.getAsInt() + ", crash: true, down: "
                    + random.nextInt(1, random.nextBoolean() ? 60 : 3600) + "}");
            for (int i = 0; i < 3; i++) {
                int closes = busy.getAsInt();
                String edge = List.of("[lift0, lift1]", "[room1, room2]", "[lift1, room7]", "[room5, room6]")
                        .get(random.nextInt(4));
                events.add("{at: " + closes + ", block: " + edge + "}, {at: " + (closes + random.nextInt(1, 3600))
                        + ", unblock: " + edge + "}");
                events.add("{at: " + busy.getAsInt() + ", add: (calling "
                        + RESIDENTS.get(random.nextInt(RESIDENTS.size())) + ")}");
            }
            int stop = busy.getAsInt();
            events.add("{at: " + stop + ", emergency_stop: true}, {at: " + (stop + random.nextInt(1, 300))
                    + ", emergency_stop: false}");
        }
        String text = Files.readString(example.resolve("mission.yaml"));
        return Files.writeString(
                folder.resolve("mission.yaml"),
                text.substring(0, text.indexOf("\nros:")) + "\nsimulation: {seed: " + seed
                        + ", starts: '2027-01-04 00:00', lasts: " + (DAYS * DAY - 1800)
                        + ", battery: {start: 40, per_metre: 0.2, per_minute: 0.2, charge_per_minute: 0.5}, fail: [{action: navigate, probability: 0.03, after: 5s}, {action: attend, probability: 0.2}, {action: look_round, probability: 0.1}], events: "
                        + events + "}");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyDutyIsDoneOnceOrOnRecordAsMissed(int seed) throws IOException {
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            Simulated run = Simulated.run(mission(seed), launch -> launch.store(store));
            Report report = Report.ofStore(Snapshot.of(store));
            assertThat(run.succeeded()).isTrue();
            assertThat(report.duties())
                    .allMatch(duty -> Report.Status.of(duty) == Report.Status.DONE
                            || !Report.reason(duty).isEmpty());
            assertThat(run.events("duty_finished"))
                    .map(event -> event.get("id"))
                    .doesNotHaveDuplicates()
                    .hasSameSizeAs(report.duties());
            List<DutyRecord> doses = report.duties().stream()
                    .filter(duty -> duty.duty().equals("medicine"))
                    .toList();
            assertThat(doses)
                    .map(duty -> duty.due() + duty.title())
                    .doesNotHaveDuplicates()
                    .hasSize(DAYS * 3 * 12);
            List<Map<String, Object>> said = run.events("said");
            for (DutyRecord dose : doses) {
                long given = said.stream()
                        .filter(words -> words.get("text")
                                .equals("Here is your medicine, "
                                        + dose.values().get("p") + "."))
                        .map(words -> Duration.between(
                                dose.due(),
                                OffsetDateTime.parse(words.get("clock").toString())))
                        .filter(after -> !after.isNegative() && after.toHours() < 6)
                        .count();
                assertThat(given)
                        .as(dose.toString())
                        .isBetween(Report.Status.of(dose) == Report.Status.DONE ? 1L : 0L, 1L);
            }
            assertThat(report.count(Report.Status.DONE))
                    .isGreaterThan(report.duties().size() / 2);
            assertThat(report.lowestCharge().orElseThrow()).isPositive();
        }
    }
}
