package merlin4j.executive;

import java.util.Map;
import java.util.Optional;
import merlin4j.executive.internal.Behaviours;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.spi.Arbiter;

final class Contexts {
    private Contexts() {}

    /** That of a step with these arguments, on a robot with no ports. */
    static Context of(EventLoop loop, KnowledgeBase knowledge, Map<String, String> arguments) {
        Events events = new Events(loop);
        RobotComponents components = new RobotComponents(
                loop,
                events,
                new Arbiter(events),
                knowledge,
                new Blackboard(),
                new Behaviours(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return new BodyContext(components, BodyScheduler.NONE, "test", arguments);
    }
}
