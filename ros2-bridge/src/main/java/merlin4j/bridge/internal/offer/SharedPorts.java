package merlin4j.bridge.internal.offer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.input.spi.Names;
import merlin4j.mission.Robot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.ActionServer;

/**
 * Lends the robot's ports to other nodes. A node that performs a step of a running goal asks for them, so they must
 * neither wait for that goal nor interrupt it. The arbiter and the emergency stop still hold.
 */
public final class SharedPorts {
    private final Robot robot;

    public SharedPorts(Robot robot) {
        this.robot = robot;
    }

    public <T> Skill<T> of(Function<BodyContext, Skill<T>> task) {
        return with(Map.of(), task);
    }

    /** {@code arguments} are the objects of a step, by parameter name. */
    public <T> Skill<T> with(Map<String, String> arguments, Function<BodyContext, Skill<T>> task) {
        return Skills.deferred(() ->
                task.apply(new BodyContext(Supervisor.of(robot).components(), new AtOnce(robot), "ros2", arguments)));
    }

    private record AtOnce(Robot robot) implements BodyScheduler {
        @Override
        public Skill<Done> achieve(Condition goal) {
            return robot.perform(States.fromSkill(context -> context.achieve(goal)), 0);
        }
    }

    /** Serves an action's body as a MERLIN2 action node would: its effects are the caller's to apply. */
    public void offerBody(ServerNode server, String name, Action action, State body) {
        server.task(name, RemoteActions.TYPE, ActionServer.Policy.REPLACE, goal -> {
            List<String> objects = goal.texts("action.objects");
            if (objects.size() != action.parameters().size()) {
                throw new AbortException(
                        Cause.ERROR,
                        action.name() + " takes " + action.parameters().size() + " objects, not " + objects.size());
            }
            Map<String, String> arguments = new HashMap<>();
            for (int i = 0; i < objects.size(); i++) {
                arguments.put(action.parameters().get(i).name().substring(1), Names.fold(objects.get(i)));
            }
            return with(arguments, body::enter);
        });
    }
}
