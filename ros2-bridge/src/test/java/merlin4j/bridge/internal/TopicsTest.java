package merlin4j.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.PddlReader;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Skills;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.Settings;
import merlin4j.testing.Patience;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TopicsTest {
    private final RosContext context = new RosContext(RosConfig.local(84), warning -> {});
    private final RosNode node = context.node("robot");
    private final EventLoop loop = EventLoop.real();

    @AfterEach
    void leave() {
        context.close();
        loop.close();
    }

    @Test
    void aButtonIsHeardOnceFromAnyPublisherAndReliablyFromOneThatOffersIt() {
        MessageType type = node.interfaces().message("std_msgs/Bool");
        List<Qos> offers = List.of(Qos.BEST_EFFORT, Qos.RELIABLE, Qos.TRANSIENT_LOCAL);
        for (int i = 0; i < offers.size(); i++) {
            int readers = i + 1;
            List<Boolean> heard = new CopyOnWriteArrayList<>();
            TopicPublisher button = node.publisher("stop" + i, type, offers.get(i));
            Topics.subscribeSurely(node, "stop" + i, type, message -> heard.add(message.flag("data")));
            Patience.eventually(() -> assertThat(button.subscribers()).isEqualTo(readers));
            for (boolean pressed : List.of(true, false)) {
                button.publish(type.create().with("data", pressed));
                Patience.eventually(() -> assertThat(heard).contains(pressed));
            }
            assertThat(heard).containsExactly(true, false);
        }
    }

    @Test
    void aBatteryThatCountsToAHundredIsNotFullAtOne() {
        TopicPublisher driver =
                node.publisher("battery", node.interfaces().message(RosProfile.BATTERY_TYPE), Qos.RELIABLE);
        TopicBattery battery = new TopicBattery(node, "battery", loop, Duration.ZERO);
        battery.configure();
        for (double percent : new double[] {2, 1}) {
            Patience.eventually(() -> {
                driver.publish(driver.type().create().with("percentage", percent));
                assertThat(battery.percent()).hasValue(percent);
            });
        }
    }

    @Test
    void aBatteryThatFallsSilentHasAFaultUntilItReportsAgain() {
        TopicPublisher driver =
                node.publisher("charge", node.interfaces().message(RosProfile.BATTERY_TYPE), Qos.RELIABLE);
        try (EventLoop virtual = EventLoop.virtual()) {
            TopicBattery battery = new TopicBattery(node, "charge", virtual, Duration.ZERO);
            List<String> told = new CopyOnWriteArrayList<>();
            battery.watch(() -> told.add(battery.fault().orElse("well")));
            battery.configure();
            for (int round = 0; round < 2; round++) {
                told.clear();
                Patience.eventually(() -> {
                    driver.publish(driver.type().create().with("percentage", 0.5));
                    virtual.run(Skills.sleep(Duration.ofMinutes(4)));
                    assertThat(told)
                            .containsSequence(
                                    "well",
                                    "no charge has been reported on charge for 3 minutes, so the robot goes by the last one");
                });
            }
        }
    }

    @Test
    void aCallIsHeardReliablyButAnOldOneIsNotHeardAgain() {
        MessageType type = node.interfaces().message("std_msgs/String");
        TopicPublisher button = node.publisher("calls", type, Qos.TRANSIENT_LOCAL);
        button.publish(type.create().with("data", "old"));
        List<String> heard = new CopyOnWriteArrayList<>();
        Topics.subscribeAtLeast(node, "calls", type, Qos.BEST_EFFORT, message -> heard.add(message.text("data")));
        Patience.eventually(() -> assertThat(button.subscribers()).isEqualTo(2));
        button.publish(type.create().with("data", "new"));
        Patience.eventually(() -> assertThat(heard).containsExactly("new"));
    }

    @Test
    void aFactThatATopicNamedBeforeACrashStillExpiresAndOneOfAnotherSourceStays() {
        try (KnowledgeBase knowledge = KnowledgeBase.open("memory:")) {
            knowledge.commit(Batch.of(new PddlReader()
                    .parseDomain("(define (domain d) (:constants ann bob) (:predicates (calling ?p)))")));
            knowledge.commit(Batch.of(Change.add(Atom.of("calling", "ann"))).from(FollowedTopic.SOURCE));
            knowledge.commit(Batch.of(Change.add(Atom.of("calling", "bob"))).from("nurse"));
            NamingTopic.read(
                            Yaml.parse(new Source(
                                    "test",
                                    "{topic: call, type: std_msgs/String, fact: (calling $data), expire: 10ms}")),
                            RosSettings.of(Settings.NONE).profile(),
                            node.interfaces(),
                            Snapshot.of(knowledge).vocabulary())
                    .follow(node, loop, knowledge, warning -> {});
            loop.run(Skills.of(() -> {}).then(begun -> Skills.sleep(Duration.ofMillis(500))));
            assertThat(knowledge.snapshot().query(Atom.of("calling", "?p"))).containsExactly(Atom.of("calling", "bob"));
        }
    }
}
