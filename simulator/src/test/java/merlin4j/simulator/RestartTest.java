package merlin4j.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.runtime.spi.launch.Launch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What a robot keeps through the simulator's {@code crash}, and through a second start on one store. */
class RestartTest extends CareHomeRuns {
    private final KnowledgeBase store = KnowledgeBase.open("memory:");

    @AfterEach
    void closeStore() {
        store.close();
    }

    private Simulated runFor(Duration time, Path mission, UnaryOperator<Launch> choices) {
        return Simulated.run(mission, choices, session -> session.fleet().work().stoppedAfter(time, new Canceled<>()));
    }

    @Test
    void theEmergencyStopAndThePauseHoldThroughACrash() throws IOException {
        for (String hold : List.of("emergency_stop", "pause")) {
            Simulated run = run(
                    "mission: [achieve: (robot_at kitchen)]",
                    events(
                            "at: 2s, " + hold + ": true",
                            "at: 5s, crash: true, down: 5s",
                            "at: 60s, " + hold + ": false"));
            assertThat(run.times("step_started")).containsExactly(0.0, 60.0);
            assertThat(run.succeeded()).isTrue();
        }
    }

    @Test
    void theEmergencyStopHoldsThroughEveryKindOfStart() throws IOException {
        runFor(
                Duration.ofSeconds(5),
                home.mission("mission: [achieve: (robot_at kitchen)]", events("at: 2s, emergency_stop: true")),
                launch -> launch.store(store));
        Path mission = home.edit("at: 2s, emergency_stop: true", "at: 1h, emergency_stop: false");
        for (UnaryOperator<Launch> start : List.<UnaryOperator<Launch>>of(
                launch -> launch.store(store), launch -> launch.resume(store), launch -> launch.fresh(store))) {
            Simulated run = runFor(Duration.ofMinutes(1), mission, start);
            assertThat(run.events("emergency_stop"))
                    .extracting(event -> event.get("engaged"))
                    .containsExactly(true);
            assertThat(run.last()).containsEntry("distance", 0.0);
        }
        assertThat(Simulated.run(
                                home.edit("at: 1h, emergency_stop: false", "at: 1h, add: (bell)"),
                                launch -> launch.store(store))
                        .last()
                        .get("explanation")
                        .toString())
                .contains("The emergency stop is engaged");
    }

    @Test
    void aHalfDoneReactionIsFinishedThoughItsConditionIsGone() throws IOException {
        Simulated run = run(
                "mission: [wait: 3s, add: (alarm), wait: 20s, say: Done.]",
                "reactions: [{when: (alarm), do: [remove: (alarm), say: MARK, wait: 10s, say: NURSE]}]",
                events("at: 6s, crash: true"));
        assertThat(run.story("said")).containsExactly("MARK", "NURSE", "Done.");
    }

    @Test
    void aTreeGoesOnFromTheLeafThatWasRunning() throws IOException {
        Files.writeString(
                home.folder().resolve("pill.xml"),
                CrashAtEveryCommitTest.tree(
                        "<Say text='PILL'/><Wait duration='10s'/><Navigate to='bedroom'/><Say text='END'/>"));
        assertThat(run("mission: [tree: pill.xml]", events("at: 5s, crash: true"))
                        .story("said"))
                .containsExactly("PILL", "END");
    }

    @Test
    void theClockAndTimedLiteralsGoOnFromWhereTheyWere() throws IOException {
        Files.writeString(
                home.folder().resolve("late.pddl"),
                "(define (problem late) (:domain care) (:init (at 30 (not (open)))) (:goal (and)))");
        Path mission =
                home.mission("problem: late.pddl", "mission: [wait: 22s, say: MARK, wait: 10s, achieve: (dosed luis)]");
        runFor(Duration.ofSeconds(25), mission, launch -> launch.store(store));
        Simulated resumed = Simulated.run(mission, launch -> launch.resume(store));
        assertThat(resumed.story("said")).isEmpty();
        assertThat(resumed.times("goal_started")).containsExactly(32.4);
        assertThat(resumed.succeeded()).isFalse();
    }

    @Test
    void theTimeThatTheRobotWasDownCountsTowardsWaitsAndDeadlines() throws IOException {
        assertThat(run("mission: [wait: 1m, say: Now.]", events("at: 20s, crash: true, down: 5m"))
                        .times("said"))
                .containsExactly(320.0);
        assertThat(run(
                                "mission: [wait: 10m]",
                                "reactions: [{when: (alarm), within: 2m, do: {wait: (bell)}, otherwise: [say: Missed., remove: (alarm)]}]",
                                events("at: 1s, add: (alarm)", "at: 20s, crash: true, down: 5m"))
                        .times("said"))
                .containsExactly(320.0);
    }

    @Test
    void aTimeoutAndAnExpiryGoOnAfterAResume() throws IOException {
        Path mission = home.mission(
                "mission: [wait: 50s, say: MARK, wait: (not (bell)), say: Gone., {do: [wait: 20s, say: MARK, wait: 1h], timeout: 30s}]",
                events("at: 1s, add: (bell), expires: 100s"));
        runFor(Duration.ofSeconds(60), mission, launch -> launch.store(store));
        assertThat(runFor(Duration.ofSeconds(75), mission, launch -> launch.resume(store))
                        .times("said"))
                .containsExactly(101.0, 121.4);
        assertThat(Simulated.run(mission, launch -> launch.resume(store)).last())
                .containsEntry("cause", "timeout")
                .containsEntry("time", 131.4);
    }

    @Test
    void aFileSeedsAStoreOnceAndLaterAddsOnlyWhatIsNew() throws IOException {
        Path mission = home.mission(
                "mission: [achieve: (dosed ana), remove: (person_at ana kitchen), add: (person_at ana bedroom)]");
        assertThat(Simulated.run(mission, launch -> launch.store(store)).err()).isEmpty();
        Simulated again = Simulated.run(home.edit("(open)]", "(open), (bell)]"), launch -> launch.store(store));
        assertThat(again.facts("(person_at ana")).containsExactly("(person_at ana bedroom)");
        assertThat(again.facts("")).contains("(= (pills) 1)", "(bell)", "(robot_at kitchen)");
        assertThat(again.err()).contains("what is new in the mission file: (bell);");
        assertThat(Simulated.run(mission, launch -> launch.fresh(store)).story("said"))
                .containsExactly("DOSING ana");
    }

    @Test
    void aNumberEditedInTheFileIsTakenOnlyIfTheWorldHasNotChangedIt() throws IOException {
        Simulated.run(home.mission("mission: [add: (= (given) 7)]"), launch -> launch.store(store));
        home.edit("add: (= (given) 7)", "wait: 1s");
        assertThat(Simulated.run(
                                home.edit("(= (pills) 2), (= (given) 0)", "(= (pills) 9), (= (given) 1)"),
                                launch -> launch.store(store))
                        .facts("(= ("))
                .contains("(= (pills) 9)", "(= (given) 7)");
    }

    @Test
    void aCrashIsRefusedWhereItMeansNothing() throws IOException {
        assertThat(Simulated.refusal(home.mission("mission: [wait: 1s]", events("at: 1s, down: 5s"))))
                .contains("needs 'crash: true'");
        assertThat(Simulated.refusal(home.mission("team: [a, b]", "tasks: [(bell)]", events("at: 1s, crash: true"))))
                .contains("'kill' and 'join'");
    }

    @Test
    void allWorkIsHeldWhileTheStoreHasAFault() throws IOException {
        Simulated run = Simulated.run(home.mission("mission: [wait: 2s, say: Now.]"), launch -> launch, session -> {
            Supervisor supervisor = Supervisor.of(session.fleet().first().robot());
            session.loop().after(Duration.ofSeconds(1), () -> supervisor.setStoreFault("it came back empty"));
            session.loop().after(Duration.ofSeconds(30), () -> supervisor.setStoreFault(""));
            return session.fleet().work();
        });
        assertThat(run.events("health_changed"))
                .extracting(event -> event.get("fault"))
                .containsExactly("it came back empty", "");
        assertThat(run.times("said")).containsExactly(30.0);
    }
}
