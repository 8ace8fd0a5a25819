package merlin4j.runtime.spi.launch;

import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.runtime.internal.assembly.RobotKnowledge;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;

/** The robots of a scenario, assembled and waiting for their loop to run. {@link Launch} makes one. */
public final class Session implements AutoCloseable {
    private final Scenario scenario;
    private final Host host;
    private final RobotKnowledge knowledge;
    private final Fleet fleet;

    Session(Scenario scenario, Host host, RobotKnowledge knowledge, Fleet fleet) {
        this.scenario = scenario;
        this.host = host;
        this.knowledge = knowledge;
        this.fleet = fleet;
    }

    public Scenario scenario() {
        return scenario;
    }

    public EventLoop loop() {
        return host.loop();
    }

    public Fleet fleet() {
        return fleet;
    }

    /**
     * The sink hears each event once what it tells of is stored, so that nothing that was shown is lost in a crash. A
     * virtual clock waits while the store is far behind, which a real one must not.
     */
    public void subscribe(Events.Sink sink) {
        fleet.events().subscribe(loop().isVirtual() ? knowledge.inStepWithStore(sink) : knowledge.onceStored(sink));
    }

    /** Waits until the store and the robot have all that the other has committed so far. Not for the loop's thread. */
    public void awaitStored() {
        knowledge.synchronise();
    }

    /** Shuts the robots down and waits until all is stored. The loop and the store stay open. */
    @Override
    public void close() {
        host.close();
    }
}
