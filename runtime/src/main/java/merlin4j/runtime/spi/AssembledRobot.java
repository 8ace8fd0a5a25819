package merlin4j.runtime.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import merlin4j.executive.Key;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.Steering;
import merlin4j.planning.Planner;
import merlin4j.reactive.Battery;
import merlin4j.reactive.EventLoop;

/**
 * A scenario's robot, with its knowledge loaded and its equipment fitted.
 *
 * @param navigator empty if the mission has no world
 * @param battery empty if the mission does not follow the charge
 */
public record AssembledRobot(
        Robot robot,
        EventLoop loop,
        Planner planner,
        Optional<TopologicalNavigator> navigator,
        Optional<Battery> battery,
        List<Equipment> equipment)
        implements AutoCloseable {
    /** Where the steps find the robot's steering. */
    public static final Key<Steering> STEERING = new Key<>("the steering", Steering.class);

    /** It is fitted when it is first asked for. Call it on the loop, or before that runs. */
    public Optional<Steering> steering(World world) {
        if (robot.blackboard().find(STEERING).isEmpty()) {
            part(part -> part.velocityDrive(world))
                    .ifPresent(drive -> robot.blackboard()
                            .put(
                                    STEERING,
                                    new Steering(
                                            drive,
                                            navigator.orElseThrow(),
                                            world.layout().profile())));
        }
        return robot.blackboard().find(STEERING);
    }

    /** From the first equipment that has it. */
    public <T> Optional<T> part(Function<Equipment, Optional<T>> part) {
        return Equipment.first(equipment, part);
    }

    /** Types a reply to a question, which is heard unless other equipment does the listening. Call it on the loop. */
    public void reply(String text) {
        part(Equipment::speech).ifPresent(speech -> speech.reply(text));
    }

    @Override
    public void close() {
        robot.close();
    }
}
