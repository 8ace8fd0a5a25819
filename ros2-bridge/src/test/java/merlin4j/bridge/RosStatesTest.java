package merlin4j.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import merlin4j.bridge.internal.RemoteActions;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.bridge.internal.TopicBattery;
import merlin4j.bridge.internal.TopicBinding;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Mission;
import merlin4j.mission.Robot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Running;
import merlin4j.ros2.ActionClient;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosContext;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.ServiceType;
import merlin4j.ros2.TopicPublisher;
import merlin4j.runtime.spi.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A robot and the nodes that it uses in one process, each test on a loopback domain of its own. */
class RosStatesTest {
    private static final AtomicInteger DOMAINS = new AtomicInteger(30);
    private static final Duration WAIT = Duration.ofSeconds(60);
    private final RosContext context = new RosContext(RosConfig.local(DOMAINS.getAndIncrement()), warning -> {});
    private final RosNode other = context.node("other");
    private final RosLink link = new RosLink(context.node("robot"), WAIT, Duration.ofMillis(100));
    private final EventLoop loop = EventLoop.real();
    private final KnowledgeBase knowledge = KnowledgeBase.open("memory:");

    @AfterEach
    void leave() {
        context.close();
        loop.close();
    }

    private Outcome<Done> run(State... states) {
        try (Robot robot = Robot.on(loop, knowledge).build()) {
            return robot.run(new Mission("test", States.sequence(states), List.of()));
        }
    }

    @Test
    void statesCallAServicePublishAndReceive() {
        ServiceType trigger = other.interfaces().service("std_srvs/Trigger");
        other.serve(
                "ask",
                trigger,
                request -> CompletableFuture.completedFuture(
                        trigger.response().create().with("message", "fine")));
        Key<String> answer = new Key<>("answer", String.class);
        List<String> heard = new ArrayList<>();
        Outcome<Done> outcome = run(
                RosStates.service(
                        link,
                        "ask",
                        "std_srvs/Trigger",
                        (scope, request) -> request,
                        (scope, reply) -> scope.blackboard().put(answer, reply.text("message"))),
                RosStates.publish(
                        link,
                        "news",
                        "std_msgs/String",
                        Qos.TRANSIENT_LOCAL,
                        (scope, message) -> message.with("data", scope.value("answer"))),
                RosStates.receive(
                        link,
                        "news",
                        "std_msgs/String",
                        Qos.TRANSIENT_LOCAL,
                        (scope, message) -> heard.add(message.text("data"))));
        assertThat(outcome.succeeded()).isTrue();
        assertThat(heard).containsExactly("fine");
    }

    @Test
    void nobodyServingAnActionAbortsAsUnavailable() {
        RosLink hasty = new RosLink(link.node(), Duration.ofMillis(50), WAIT);
        assertThat(run(RosStates.action(
                        hasty, "gone", RemoteActions.TYPE, (scope, goal) -> goal, (scope, result) -> {})))
                .isEqualTo(new Outcome.Aborted<>(Cause.UNAVAILABLE, "nobody serves /gone (waited 0.05 s)"));
    }

    @Test
    void aServerThatIgnoresTheCancelIsGivenUpOnAndNotCalledCanceled() {
        CompletableFuture<ServerGoal> started = new CompletableFuture<>();
        other.serveAction(
                "deaf", other.interfaces().action(RemoteActions.TYPE), ActionServer.Policy.QUEUE, started::complete);
        ActionClient client = link.actionClient("deaf", RemoteActions.TYPE);
        Outcome<Message> outcome = loop.run(run -> {
            Running goal = run.start(link.goal(client, client.type().goal().create(), Cause.ERROR), run::end);
            started.thenRun(goal::cancel);
        });
        assertThat(outcome)
                .isEqualTo(new Outcome.Aborted<>(Cause.UNAVAILABLE, "/deaf did not stop within 0.1 s of the cancel"));
        started.join().abort(client.type().result().create());
    }

    private TopicBinding binding(String yaml) {
        Domain domain = new PddlReader().parseDomain("(define (domain d) (:predicates (hot)) (:functions (heat)))");
        knowledge.commit(Batch.of(domain));
        return TopicBinding.read(
                Yaml.parse(new Source("test", yaml)),
                RosSettings.of(Settings.NONE).profile(),
                other.interfaces(),
                Vocabulary.of(domain, List.of()));
    }

    @Test
    void aFactHoldsUntilTheValueHasFallenThroughTheHysteresis() {
        TopicBinding hot = binding("{topic: t, type: std_msgs/Float64, fact: (hot), above: 30, hysteresis: 5}");
        Change last = hot.expired();
        List<Boolean> held = new ArrayList<>();
        for (double value : new double[] {29, 31, 26, Double.NaN, 25, 29}) {
            last = hot.rule().apply(value, last).orElse(last);
            held.add(last.saves());
        }
        assertThat(held).containsExactly(false, true, true, true, false, false);
    }

    @Test
    void aFactExpiresWhenItsTopicFallsSilent() {
        TopicBinding hot = binding("{topic: t, type: std_msgs/Bool, qos: transient_local, fact: (hot), expire: 50ms}");
        other.publisher("t", hot.type(), Qos.TRANSIENT_LOCAL)
                .publish(hot.type().create().with("data", true));
        List<Boolean> held = new ArrayList<>();
        loop.<Done>run(run -> {
            knowledge.watch((commit, known) -> {
                held.add(known.holds(Atom.of("hot")));
                if (held.size() == 2) {
                    run.succeed(Done.DONE);
                }
            });
            hot.follow(link.node(), loop, knowledge, warning -> {});
        });
        assertThat(held).containsExactly(true, false);
    }

    @Test
    void theBatteryIsReadAsAPercentage() {
        MessageType type = other.interfaces().message(RosProfile.BATTERY_TYPE);
        TopicPublisher publisher = other.publisher("battery_state", type, Qos.BEST_EFFORT);
        TopicBattery battery = new TopicBattery(link.node(), "battery_state", loop, Duration.ZERO);
        battery.configure();
        assertThat(battery.fault()).isPresent();
        while (battery.percent().isEmpty()) {
            publisher.publish(type.create(Map.of("percentage", Double.NaN, "charge", 3, "capacity", 4)));
            LockSupport.parkNanos(5_000_000);
        }
        assertThat(battery.percent()).hasValue(75);
    }
}
