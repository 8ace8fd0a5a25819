package merlin4j.mission.spi.team;

import java.util.function.Consumer;
import merlin4j.reactive.Subscription;

/** How a robot's broadcasts reach the others. It belongs to the event loop. */
public interface Radio {
    void send(Broadcast message);

    /** A robot may hear its own messages. */
    Subscription listen(Consumer<Broadcast> listener);

    /** For how many seconds a robot that has just come should listen before it acts. */
    double warmUp();
}
