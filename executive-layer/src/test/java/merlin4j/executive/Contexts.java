package merlin4j.executive;

import java.time.Duration;
import java.util.Map;
import merlin4j.executive.spi.BackOff;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;

final class Contexts {
    private Contexts() {}

    /** That of a step with these arguments, on a robot with no ports. */
    static Context of(EventLoop loop, KnowledgeBase knowledge, Map<String, String> arguments) {
        Events events = new Events(loop);
        RobotComponents components = RobotComponents.of(
                loop,
                events,
                knowledge,
                RobotComponents.Ports.NONE,
                new RobotComponents.Settings(
                        new BackOff(Duration.ofSeconds(1)), Duration.ofMinutes(10), warning -> {}));
        return new BodyContext(components, BodyScheduler.NONE, "test", arguments);
    }
}
