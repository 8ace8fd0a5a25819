package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.bridge.RosLink;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.StepReader;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionType;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceType;

/** Reads the step {@code call}. With no link, as in simulation, a call succeeds at once with a reply of defaults. */
public record CallStep(RosProfile profile, Supplier<Interfaces> interfaces, Consumer<Server> servers) {
    private static final List<String> KINDS = List.of("action", "service", "publish", "receive");

    /** Steps are read before there is a graph to join, and find it here when they run. */
    public static final Key<RosLink> LINK = new Key<>("the ROS 2 link", RosLink.class);

    public static final Section KEYS = Section.named("call")
            .keys(TEXT, KINDS.toArray(String[]::new))
            .keys(TEXT, "type", "qos")
            .keys(ANYTHING, "with", "into", "expect");

    /** What a mission needs on the graph; {@code kind} is the key of its step, such as {@code action}. */
    public record Server(String kind, String name, String type, Qos qos) {}

    private record Exchange(MessageType out, MessageType back, BiFunction<RosLink, Message, Skill<Message>> skill) {}

    public State read(Yaml call, StepReader reader) {
        call.allow(KEYS);
        List<String> kinds =
                KINDS.stream().filter(kind -> call.find(kind).isPresent()).toList();
        if (kinds.size() != 1) {
            throw call.error("a call has exactly one of: " + String.join(", ", KINDS));
        }
        String name = profile.name(call.get(kinds.get(0)));
        Yaml type = call.get("type");
        Qos qos = RosYaml.qos(call, kinds.get(0).equals("receive") ? Qos.BEST_EFFORT : Qos.RELIABLE);
        Exchange exchange = RosYaml.at(type, () -> exchange(kinds.get(0), name, type.text(), qos));
        servers.accept(new Server(kinds.get(0), name, type.text(), qos));
        if (kinds.get(0).equals("receive") && call.find("with").isPresent()) {
            throw call.get("with").error("nothing is sent by 'receive'; use 'into' to keep what comes");
        }
        Map<String, Yaml> sent = leaves(call, "with", exchange.out(), reader);
        Map<String, Yaml> expected = leaves(call, "expect", exchange.back(), reader);
        Map<Key<String>, String> kept = new LinkedHashMap<>();
        for (Yaml.Field field : call.find("into").map(Yaml::fields).orElse(List.of())) {
            RosYaml.at(
                    field.value(),
                    () -> exchange.back().create().get(field.value().text()));
            kept.put(new Key<>(field.key().name(), String.class), field.value().text());
        }
        if (kinds.get(0).equals("action")) {
            reader.uses(name);
        }
        return ComposedState.of(Set.of(), context -> {
            Message message = fill(exchange.out().create(), sent, context);
            Skill<Message> skill = context.blackboard()
                    .find(LINK)
                    .map(real -> exchange.skill().apply(real, message))
                    .orElse(run -> run.succeed(fill(exchange.back().create(), expected, context)));
            return BodyContext.of(context).resumePlace().then(back -> skill).map(reply -> {
                if (!fill(reply, expected, context).equals(reply)) {
                    throw new AbortException(Cause.CONDITION_UNMET, name + " gave " + reply);
                }
                kept.forEach((key, path) ->
                        context.blackboard().put(key, reply.get(path).toString()));
                return Done.DONE;
            });
        });
    }

    private Exchange exchange(String kind, String name, String type, Qos qos) {
        if (kind.equals("action")) {
            ActionType action = interfaces.get().action(type);

            return new Exchange(
                    action.goal(),
                    action.result(),
                    (real, goal) -> real.goal(real.actionClient(name, type), goal, Cause.ERROR));
        } else if (kind.equals("service")) {
            ServiceType service = interfaces.get().service(type);

            return new Exchange(
                    service.request(),
                    service.response(),
                    (real, request) -> real.request(real.serviceClient(name, type), request));
        }
        MessageType topic = interfaces.get().message(type);
        return new Exchange(
                topic,
                topic,
                (real, message) ->
                        kind.equals("publish") ? real.publish(name, qos, message) : real.receive(name, topic, qos));
    }

    private static Map<String, Yaml> leaves(Yaml call, String key, MessageType type, StepReader reader) {
        Map<String, Yaml> leaves = new LinkedHashMap<>();
        call.find(key).ifPresent(fields -> collect("", fields, leaves));
        leaves.forEach((path, value) -> reader.diagnostics().check(() -> {
            Object given = plain(value, reader::text);
            // What a name stands for is known only when the step runs.
            RosYaml.at(
                    value,
                    () -> given.toString().contains("$")
                            ? type.create().get(path)
                            : type.create().with(path, given));
        }));
        return leaves;
    }

    private static void collect(String prefix, Yaml fields, Map<String, Yaml> leaves) {
        for (Yaml.Field field : fields.fields()) {
            if (field.value().isMap()) {
                collect(prefix + field.key().text() + ".", field.value(), leaves);
            } else {
                leaves.put(prefix + field.key().text(), field.value());
            }
        }
    }

    private static Object plain(Yaml value, Function<Yaml, String> text) {
        if (value.isMap()) {
            return value.fields().stream()
                    .collect(Collectors.toMap(field -> field.key().text(), field -> plain(field.value(), text)));
        }
        return value.isList()
                ? value.list().stream().map(item -> plain(item, text)).toList()
                : text.apply(value);
    }

    private static Message fill(Message start, Map<String, Yaml> leaves, Context context) {
        Message message = start;
        try {
            for (Map.Entry<String, Yaml> leaf : leaves.entrySet()) {
                message = message.with(
                        leaf.getKey(), plain(leaf.getValue(), text -> new Template(text.text()).asText(context)));
            }
        } catch (IllegalArgumentException e) {
            throw new AbortException(Cause.CONDITION_UNMET, start.type() + ": " + e.getMessage());
        }
        return message;
    }
}
