package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.Behaviour;
import merlin4j.mission.Robot;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.ros2.Qos;
import merlin4j.ros2.TopicPublisher;

/** Publishes the executor and every running state machine for YASMIN's viewer, four times a second. */
public final class FsmViewer {
    private static final Duration PERIOD = Duration.ofMillis(250);
    private static final List<String> STAGES =
            List.of("GENERATING_PDDL", "GENERATING_PLAN", "DISPATCHING_PLAN", "succeeded");
    private static final int NONE = -1;

    private final Robot robot;
    private final EventLoop loop;
    private final TopicPublisher topic;
    private String stage = "";

    private FsmViewer(Robot robot, EventLoop loop, TopicPublisher topic) {
        this.robot = robot;
        this.loop = loop;
        this.topic = topic;
    }

    public static void offer(ServerNode server, Robot robot) {
        FsmViewer viewer = new FsmViewer(
                robot, server.loop(), server.topic("/fsm_viewer", "yasmin_msgs/StateMachine", Qos.RELIABLE));
        robot.events().subscribe((time, event) -> viewer.follow(event));
        server.loop().post(viewer::publish);
    }

    private void follow(Event event) {
        if (event instanceof Event.GoalStarted || event instanceof Event.Replanning) {
            stage = "GENERATING_PLAN";
        } else if (event instanceof Event.PlanFound) {
            stage = "DISPATCHING_PLAN";
        } else if (event instanceof Event.GoalFinished) {
            stage = "";
        }
    }

    private void publish() {
        loop.after(PERIOD, this::publish);
        if (topic.subscribers() > 0) {
            List<Behaviour> machines =
                    robot.behaviours().stream().filter(one -> !one.isTree()).toList();
            Stream.concat(
                            Stream.of(executor()),
                            machines.stream()
                                    .filter(one -> machines.stream().noneMatch(other -> other.id() == one.parent())))
                    .forEach(root -> {
                        List<Map<String, Object>> states = new ArrayList<>();
                        flatten(root, add(states, NONE, root.name(), Map.of()), machines, states);
                        topic.publish(topic.type().create().with("states", states));
                    });
        }
    }

    private Behaviour executor() {
        return new Behaviour(
                NONE,
                0,
                NONE,
                "MERLIN2_EXECUTOR",
                false,
                List.of("succeeded", "aborted", "canceled"),
                IntStream.range(0, STAGES.size() - 1)
                        .mapToObj(i -> new Behaviour.Item(
                                STAGES.get(i),
                                NONE,
                                Map.of("succeeded", STAGES.get(i + 1), "aborted", "aborted", "canceled", "canceled"),
                                STAGES.get(i).equals(stage) ? Behaviour.Activity.RUNNING : Behaviour.Activity.IDLE))
                        .toList());
    }

    /** Depth first, as the viewer expects: a nested machine is the state that it runs in. */
    private static void flatten(Behaviour machine, int id, List<Behaviour> all, List<Map<String, Object>> states) {
        states.get(id).putAll(Map.of("is_fsm", true, "outcomes", machine.outcomes()));
        for (int i = 0; i < machine.nodes().size(); i++) {
            int index = i;
            Behaviour.Item node = machine.nodes().get(i);
            int child = add(states, id, node.name(), node.transitions());
            if (node.activity() == Behaviour.Activity.RUNNING) {
                states.get(id).put("current_state", child);
            }
            all.stream()
                    .filter(inner -> inner.parent() == machine.id() && inner.parentNode() == index)
                    .findFirst()
                    .ifPresent(inner -> flatten(inner, child, all, states));
        }
    }

    private static int add(List<Map<String, Object>> states, int parent, String name, Map<String, String> transitions) {
        Map<String, String> ordered = new TreeMap<>(transitions);
        states.add(new HashMap<>(Map.of(
                "id", states.size(),
                "parent", parent,
                "name", name,
                "outcomes", List.copyOf(ordered.keySet()),
                "transitions",
                        ordered.entrySet().stream()
                                .map(way -> Map.of("outcome", way.getKey(), "state", way.getValue()))
                                .toList())));
        return states.size() - 1;
    }
}
