package merlin4j.app.team;

import java.util.function.Consumer;
import merlin4j.app.Terminal;
import merlin4j.mission.internal.team.Broadcast;
import merlin4j.mission.internal.team.Radio;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;
/** Placeholder until the ROS library is merged. */
public final class RosRadio implements Radio, AutoCloseable {
    public RosRadio(String team, EventLoop loop, Terminal terminal) {}
    @Override public void send(Broadcast message) {}
    @Override public Subscription listen(Consumer<Broadcast> listener) { return () -> {}; }
    @Override public double warmUp() { return 3; }
    @Override public void close() {}
}
