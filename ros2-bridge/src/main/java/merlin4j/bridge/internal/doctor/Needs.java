package merlin4j.bridge.internal.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import merlin4j.bridge.spi.Findings;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;
import merlin4j.ros2.TopicSubscriber;

/** What is looked for on the graph. All is looked for at once, so that the doctor waits only once. */
final class Needs {
    private record Need(BooleanSupplier met, Runnable report) {}

    private final List<Need> needs = new ArrayList<>();
    private final RosNode node;
    private final Findings findings;

    Needs(RosNode node, Findings findings) {
        this.node = node;
        this.findings = findings;
    }

    void add(BooleanSupplier met, Runnable report) {
        needs.add(new Need(met, report));
    }

    void server(String kind, String name, String type, BooleanSupplier found, String remedy) {
        add(found, () -> {
            if (found.getAsBoolean()) {
                findings.good(kind, name);
            } else {
                findings.bad(kind, "nobody serves " + name + " as " + type, remedy);
            }
        });
    }

    /** A topic that the robot hears, and that may be silent for long. */
    void topic(String name, MessageType type, Qos qos) {
        CompletableFuture<Message> first = new CompletableFuture<>();
        TopicSubscriber subscriber = node.subscribe(name, type, qos, first::complete);
        add(() -> subscriber.publishers() > 0, () -> {
            if (subscriber.publishers() > 0) {
                findings.good("topic", name + (first.isDone() ? "" : " has a publisher, which is silent"));
            } else {
                findings.bad(
                        "topic",
                        "nobody publishes " + type + " on " + name,
                        "Compare name, type and QoS with 'ros2 topic info -v'.");
            }
        });
    }

    /** A topic that the robot publishes. Nothing is sent. */
    void audience(String name, MessageType type, Qos qos) {
        TopicPublisher publisher = node.publisher(name, type, qos);
        add(() -> qos.latched() || publisher.subscribers() > 0, () -> {
            if (qos.latched() || publisher.subscribers() > 0) {
                findings.good(
                        "topic",
                        name + (qos.latched() ? " is latched, and needs no subscriber yet" : " has a subscriber"));
            } else {
                findings.bad(
                        "topic",
                        "nobody subscribes to " + name + " as " + type,
                        "Start its node, or correct the name and type in the step 'call'.");
            }
        });
    }

    boolean areMet() {
        return needs.stream().allMatch(need -> need.met().getAsBoolean());
    }

    void report() {
        needs.forEach(need -> need.report().run());
    }
}
