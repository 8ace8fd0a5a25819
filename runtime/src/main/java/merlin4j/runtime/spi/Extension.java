package merlin4j.runtime.spi;

import java.util.List;
import java.util.Optional;
import merlin4j.input.spi.Section;

/**
 * Adds sections and steps to mission files, and equipment to robots. {@link java.util.ServiceLoader} finds it on the
 * class path, or in the jars that a file lists under {@code classpath}. It keeps nothing itself: what it reads goes to
 * {@link MissionSource#add}. The methods stand in the order in which they are called.
 */
public interface Extension {
    /** The higher is asked first. All that ship with merlin4j are below 0, so a user's equipment comes before theirs. */
    default int priority() {
        return 0;
    }

    /** Whether its equipment is what makes a mission run on this target. A target that nobody supports is refused. */
    default boolean supports(Target target) {
        return false;
    }

    /** The keys that it adds at the top of a mission file. */
    default Section keys() {
        return Section.EMPTY;
    }

    /** The keys that it adds to a robot's profile. */
    default Section profileKeys() {
        return Section.EMPTY;
    }

    default List<StepType> steps() {
        return List.of();
    }

    /** Reads what its steps need to know, before any step is read. */
    default void prepare(MissionSource source) {}

    /** Reads the rest, once the domain, the world and the steps are known. */
    default void read(MissionSource source, Scenario scenario) {}

    /** The robots of the process, where that is not one robot with the file's mission. */
    default Optional<Fleet> fleet(Scenario scenario, Host host, Fleet.RobotFactory robots) {
        return Optional.empty();
    }

    /** What a team's broadcasts travel on. */
    default Optional<TeamNetwork> network(Scenario scenario, Host host) {
        return Optional.empty();
    }

    /** Its parts for one robot. {@code number} counts from 0, and only the first robot may use this machine's devices. */
    default Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return Optional.empty();
    }
}
