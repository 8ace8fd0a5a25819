package merlin4j.mission;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import merlin4j.executive.States;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.Atom;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.TypedName;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Skills;
import org.junit.jupiter.api.Test;

class ClosedRobotTest {
    @Test
    void aClosedRobotNoLongerWatchesForWhatItSearched() {
        try (EventLoop loop = EventLoop.virtual();
                KnowledgeBase knowledge = KnowledgeBase.open("memory:")) {
            knowledge.commit(Batch.of(
                    new PddlReader().parseDomain("(define (domain d) (:types wp) (:predicates (cat_at ?w - wp)))")));
            Robot robot = Robot.on(loop, knowledge).build();
            robot.search("(cat_at ?w)", "?w", States.sequence());
            loop.run(Skills.sleep(Duration.ofSeconds(1)));
            robot.close();
            knowledge.commit(Batch.of(
                    Change.save(new ObjectEntry(TypedName.of("hall", "wp"))), Change.add(Atom.of("cat_at", "hall"))));
            loop.run(Skills.sleep(Duration.ofSeconds(1)));
            assertThat(Supervisor.of(robot).ledger().keys("sightings-")).isEmpty();
        }
    }
}
