package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Robot;
import merlin4j.pddl.Atom;
import merlin4j.reactive.EventLoop;
import org.junit.jupiter.api.Test;

class WateringTest {
    @Test
    void bothPlantsAreWetAfterTwoVirtualMinutesAndTheDrive() {
        try (EventLoop loop = EventLoop.virtual();
                KnowledgeBase knowledge = KnowledgeBase.open("memory:");
                Robot robot = Watering.robot(loop, knowledge)) {
            assertTrue(robot.run(Watering.MISSION).succeeded());
            assertEquals(2, knowledge.query(Atom.of("wet", "?plant")).size());
            assertEquals(140, loop.seconds(), 10);
        }
    }

    @Test
    void neitherSpeechModelsNorDdsComeAlong() {
        assertNull(ClassLoader.getSystemResource("edu/cmu/sphinx/api/Configuration.class"));
        assertNull(ClassLoader.getSystemResource("marytts/LocalMaryInterface.class"));
        assertNull(ClassLoader.getSystemResource("us/ihmc/pubsub/Domain.class"));
    }
}
