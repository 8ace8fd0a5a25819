package merlin4j.bridge.internal.offer;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.ros2.ServerGoal;
import merlin4j.ros2.ServiceType;
import merlin4j.ros2.TopicPublisher;

/** Serves skills as actions, and functions as services, on an event loop. Names are taken in the node's namespace. */
public record ServerNode(RosNode node, EventLoop loop, Consumer<String> warnings) {

    /** MERLIN2's nodes begin to wait only after they have asked, and wait for ever for a result that came before. */
    private static final Duration REPLY_DELAY = Duration.ofMillis(100);

    /** The skill gives the result. If it aborts, so does the goal, and the reason goes to the warnings. */
    public void action(
            String name, String type, ActionServer.Policy policy, Function<ServerGoal, Skill<Message>> work) {
        node.serveAction(name, node.interfaces().action(type), policy, new ActionServer.Handler() {
            @Override
            public Duration replyDelay() {
                return REPLY_DELAY;
            }

            @Override
            public void execute(ServerGoal goal) {
                Running running = loop.start(Skills.deferred(() -> work.apply(goal)), outcome -> {
                    if (outcome instanceof Outcome.Succeeded<Message> success) {
                        goal.succeed(success.result());
                    } else if (outcome instanceof Outcome.Aborted<Message> failure) {
                        warnings.accept(RosNode.resolve(node.namespace(), name) + " aborted (" + failure.cause() + "): "
                                + failure.explanation());
                        goal.abort(goal.type().result().create());
                    } else {
                        goal.canceled(goal.type().result().create());
                    }
                });
                goal.onCancel(running::cancel);
            }
        });
    }

    /** As {@link #action}, for an action whose result has nothing to say. */
    public void task(String name, String type, ActionServer.Policy policy, Function<Message, Skill<?>> work) {
        action(
                name,
                type,
                policy,
                goal -> work.apply(goal.goal()).map(done -> goal.type().result().create()));
    }

    /** The function gets the request and a blank response. If it fails, the blank one is sent, with a warning. */
    public void service(String name, String type, BinaryOperator<Message> answer) {
        slowService(name, type, (request, blank) -> run -> run.succeed(answer.apply(request, blank)));
    }

    public void slowService(String name, String type, BiFunction<Message, Message, Skill<Message>> answer) {
        ServiceType service = node.interfaces().service(type);
        Message blank = service.response().create();
        node.serve(name, service, request -> {
            CompletableFuture<Message> reply = new CompletableFuture<>();
            loop.start(Skills.deferred(() -> answer.apply(request, blank)), outcome -> {
                if (outcome instanceof Outcome.Aborted<Message> failure) {
                    warnings.accept(RosNode.resolve(node.namespace(), name.replace("~", node.name())) + ": "
                            + failure.explanation());
                }
                reply.complete(outcome instanceof Outcome.Succeeded<Message> success ? success.result() : blank);
            });
            return reply;
        });
    }

    public TopicPublisher topic(String name, String type, Qos qos) {
        return node.publisher(name, node.interfaces().message(type), qos);
    }
}
