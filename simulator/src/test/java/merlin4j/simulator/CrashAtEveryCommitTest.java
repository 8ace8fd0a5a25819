package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each prefix of a run's commits is a store that a crash could leave. A new robot resumes from every one. */
class CrashAtEveryCommitTest extends CareHomeRuns {
    private static final String DOSE = "  dose: [{do: [say: GIVING $p, wait: 2s], uninterruptible: true}, wait: 1s]";
    private static final String HAND_OVER =
            "  hand_over: {do: [say: GIVING medicine, wait: 5s], uninterruptible: true}";
    private static final Duration LONG_ENOUGH = Duration.ofMinutes(20);

    /** An event, and how many commits there were before it. */
    private record Told(int commits, Event event) {}

    private record Life(List<Commit> commits, List<Told> told, List<String> facts) {
        Stream<Event> upTo(int count) {
            return told.stream().filter(one -> one.commits() <= count).map(Told::event);
        }
    }

    static String tree(String leaves) {
        return "<root BTCPP_format='4'><BehaviorTree ID='M'><Sequence>" + leaves + "</Sequence></BehaviorTree></root>";
    }

    static Stream<List<String>> missions() {
        return Stream.of(
                List.of(
                        "mission: [achieve: (has ana medicine), {repeat: 2, do: [wait: 1s, say: Round.]},  achieve: (and (dosed ana) (dosed eva))]"),
                List.of(
                        "mission: {states: {try: {require: (bell), next: {succeeded: give, aborted: ring}}, ring: {do: [achieve: (dosed luis), add: (bell)], next: try}, give: {achieve: (has ana medicine), timeout: 5m, next: succeeded}}}"),
                List.of(
                        "mission: [tree: guarded.xml]",
                        "leaves: {Quiet: [require: (not (bell))], Calm: [wait: 2s, require: (not (bell))]}"),
                List.of("mission: [tree: round.xml, {parallel: [achieve: (dosed eva), wait: 3s]}]"),
                List.of(
                        "mission: [achieve: (has ana medicine), wait: 2m, navigate: hall]",
                        "reactions: [{name: call, when: (calling ?p), do: [remove: (calling $p), achieve: (dosed $p), add: (attended $p)]}]",
                        events(
                                "at: 3s, add: (calling luis)",
                                "at: 25s, add: (calling eva)",
                                "at: 40s, emergency_stop: true",
                                "at: 50s, emergency_stop: false")),
                List.of("mission: [wait: 2m, navigate: hall]", "# with goals"));
    }

    private static Life live(Path mission, KnowledgeBase store, List<Goal> goals, List<Event> before) {
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(Scenarios.read(mission, Target.SIMULATION, warning -> {}), loop)
                        .resume(store)
                        .start()) {
            KnowledgeBase knowledge = session.fleet().first().robot().knowledge();
            List<Told> told = new ArrayList<>();
            session.fleet().events().subscribe((time, event) -> {
                told.add(new Told((int) knowledge.snapshot().revision(), event));
                if (event instanceof Event.StepInDoubt doubt) {
                    loop.after(
                            Duration.ofSeconds(5),
                            () -> session.fleet()
                                    .settle(
                                            doubt.step(),
                                            wasDone(
                                                    doubt.step(),
                                                    Stream.concat(
                                                            before.stream(),
                                                            told.stream().map(Told::event)))));
                }
            });
            loop.after(Duration.ofSeconds(1), () -> goals.forEach(session.fleet()::add));
            loop.run(session.fleet().serve().stoppedAfter(LONG_ENOUGH, new Canceled<>()));
            return new Life(
                    knowledge.history(0, Integer.MAX_VALUE),
                    told,
                    Snapshot.of(knowledge).factLines().stream()
                            .filter(fact -> !fact.contains("battery"))
                            .toList());
        }
    }

    /** As a person who watched would say. */
    private static boolean wasDone(String step, Stream<Event> seen) {
        return given(seen).stream()
                .anyMatch(text -> step.contains(
                        text.replace("GIVING medicine", "hand_over").replace("GIVING", "dose")));
    }

    private static List<String> given(Stream<Event> events) {
        return events.filter(Event.Said.class::isInstance)
                .map(event -> ((Event.Said) event).text())
                .filter(text -> text.startsWith("GIVING"))
                .toList();
    }

    private static List<Long> ids(List<Event> events, boolean finished) {
        return events.stream()
                .flatMap(event -> event instanceof Event.DutyDue due && !finished
                        ? Stream.of(due.id())
                        : event instanceof Event.DutyFinished end
                                        && finished
                                        && end.outcome().succeeded()
                                ? Stream.of(end.id())
                                : Stream.empty())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("missions")
    void nothingIsGivenTwiceNoDutyIsLostAndTheWorldEndsTheSame(List<String> lines) throws IOException {
        Files.writeString(
                home.folder().resolve("round.xml"),
                tree(
                        "<Fallback><Require condition='(bell)'/><Achieve goal='(has ana medicine)'/></Fallback><Repeat num_cycles='2'><Wait duration='1s'/></Repeat><Achieve goal='(dosed ana)'/>"));
        Files.writeString(
                home.folder().resolve("guarded.xml"),
                tree(
                        "<ReactiveSequence><Quiet/><Calm/><LoopString queue='ana;eva' value='{who}'><Achieve goal='(dosed {who})'/></LoopString></ReactiveSequence>"));
        Path mission = home.mission(
                Stream.concat(Stream.of(DOSE, HAND_OVER), lines.stream()).toArray(String[]::new));
        List<Goal> goals = lines.contains("# with goals")
                ? List.of(
                        Goal.of("(dosed eva)").withPriority(1),
                        Goal.of("(has ana medicine)").withPriority(2))
                : List.of();
        Life whole = live(mission, KnowledgeBase.open("memory:"), goals, List.of());
        assertThat(given(whole.upTo(Integer.MAX_VALUE))).hasSizeGreaterThan(1).doesNotHaveDuplicates();
        int doubts = 0;
        for (int count = 0; count <= whole.commits().size(); count++) {
            doubts += crashAfter(count, whole, mission, goals);
        }
        assertThat(doubts).as("crashes that left a step in doubt").isPositive();
    }

    private static int crashAfter(int count, Life whole, Path mission, List<Goal> goals) {
        try (KnowledgeBase store = KnowledgeBase.open("memory:")) {
            whole.commits()
                    .subList(0, count)
                    .forEach(commit -> store.commit(Batch.of(commit.changes()).from(commit.source())));
            boolean stopped =
                    Snapshot.of(store).note(Ledger.PREFIX + Supervisor.STOP).isPresent();
            List<Event> before = whole.upTo(count).toList();
            // Goals that were not yet accepted are asked for again.
            Life next = live(
                    mission,
                    store,
                    goals.subList(Math.min(goals.size(), ids(before, false).size()), goals.size()),
                    before);
            List<Event> after = next.upTo(Integer.MAX_VALUE).toList();
            List<Event> both = Stream.concat(before.stream(), after.stream()).toList();
            String story = "a crash after commit " + count + ": "
                    + whole.commits().get(Math.max(0, count - 1)).changes() + "\n" + after;
            assertThat(given(both.stream()))
                    .as(story)
                    .containsExactlyInAnyOrderElementsOf(given(whole.upTo(Integer.MAX_VALUE)));
            assertThat(ids(both, true)).as(story).containsExactlyInAnyOrderElementsOf(ids(both, false));
            assertThat(next.facts()).as(story).isEqualTo(whole.facts());
            if (stopped) {
                assertThat(after.stream().takeWhile(event -> !event.equals(new Event.EmergencyStop(false))))
                        .as(story)
                        .contains(new Event.EmergencyStop(true))
                        .noneMatch(Event.StepStarted.class::isInstance);
            }
            return after.stream().anyMatch(Event.StepInDoubt.class::isInstance) ? 1 : 0;
        }
    }
}
