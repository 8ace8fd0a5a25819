package merlin4j.runtime.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.Base;
import merlin4j.navigation.spi.Mapper;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.VelocityDrive;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Events;
import merlin4j.reactive.Listener;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Speaker;
import merlin4j.speech.spi.LocalSpeech;

/** Parts for one robot. Each comes from the first equipment that has it, and the rest are not asked. */
public interface Equipment {
    default Optional<Speaker> speaker() {
        return Optional.empty();
    }

    /** {@code speaker} is the robot's, for apologies. */
    default Optional<Listener> listener(Speaker speaker, Events events) {
        return Optional.empty();
    }

    /** Asked only if the mission has a world. */
    default Optional<Base> base(World world) {
        return Optional.empty();
    }

    /** Asked only if the mission follows the charge. */
    default Optional<Battery> battery(Optional<TopologicalNavigator> navigator) {
        return Optional.empty();
    }

    /** Asked only if the mission or a person steers, so that no other pays for decoding scans. */
    default Optional<VelocityDrive> velocityDrive(World world) {
        return Optional.empty();
    }

    /** Asked only when someone sets the robot up. */
    default Optional<Mapper> mapper() {
        return Optional.empty();
    }

    default Optional<LocalSpeech> speech() {
        return Optional.empty();
    }

    /** Where a simulated person truly is, for a viewer. */
    default Optional<Pose> person() {
        return Optional.empty();
    }

    /** Called on all equipment just before the robot is built. */
    default void configure(Robot.Builder builder) {}

    /** Called on all equipment once the robot is built, before its loop runs. */
    default void attach(AssembledRobot robot) {}

    /** The part from the first of the equipment that has it. */
    static <T> Optional<T> first(List<Equipment> equipment, Function<Equipment, Optional<T>> part) {
        return equipment.stream()
                .map(part)
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(found -> found);
    }
}
