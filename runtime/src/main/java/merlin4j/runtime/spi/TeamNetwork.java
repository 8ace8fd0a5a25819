package merlin4j.runtime.spi;

import merlin4j.mission.spi.team.Radio;
import merlin4j.reactive.Events;
import merlin4j.reactive.Run;

/** What a team's broadcasts travel on. A simulated one also decides which robots come and go. */
public interface TeamNetwork {
    /** What a simulation may do to a team. */
    interface Members {
        void join(String robot);

        void kill(String robot);

        Events events();
    }

    Radio radio(String robot);

    /** Whether the other robots run in other processes. */
    boolean isRemote();

    /** Whether the robot is absent until {@link #play} has it join. */
    default boolean comesLate(String robot) {
        return false;
    }

    /** Sets its events going, for as long as the run lasts. */
    default void play(Members members, Run<?> run) {}

    /** The second of the last event that is scripted, until which a team does not give up. */
    default double lastEvent() {
        return 0;
    }

    /** How many broadcasts it has carried, if it counts them. */
    default long messages() {
        return 0;
    }
}
