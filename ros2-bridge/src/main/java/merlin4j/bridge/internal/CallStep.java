package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.ANYTHING;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.base.Localiser;
import merlin4j.bridge.internal.perception.Perceiver;
import merlin4j.bridge.internal.perception.Perception;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Search;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.StepReader;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.Atom;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Skill;
import merlin4j.ros2.ActionType;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.ServiceType;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.MissionSource;

/** Reads the step {@code call}. With no link, as in simulation, a call succeeds at once, with its answer under {@code simulation: calls:} or else with defaults. */
public record CallStep(RosProfile profile, Supplier<Interfaces> interfaces, MissionSource source) {
    private static final List<String> KINDS = List.of("action", "service", "publish", "receive");

    /** Steps are read before there is a graph to join, and find it here when they run. */
    public static final Key<RosLink> LINK = new Key<>("the ROS 2 link", RosLink.class);

    public static final Section KEYS = Section.named("call")
            .keys(TEXT, KINDS.toArray(String[]::new))
            .keys(TEXT, "type", "qos")
            .keys(ANYTHING, "with", "into", "expect")
            .key("detect", Perception.KEYS);

    /** How often each name has been answered from the script. */
    private record Answered(Map<String, Integer> counts) {}

    private static final Key<Answered> ANSWERED = new Key<>("the answered calls", Answered.class);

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
        source.add(new Server(kinds.get(0), name, type.text(), qos));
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
        Optional<Perception> perception =
                call.find("detect").map(keys -> Perception.read(keys, exchange.back(), reader.vocabulary()));
        List<Message> answers = scripted(source).stream()
                .filter(field -> profile.name(field.key()).equals(name))
                .flatMap(field -> field.value().oneOrMore().stream())
                .map(answer -> RosYaml.at(
                        answer,
                        () -> exchange.back()
                                .create(answer.fields().stream()
                                        .collect(Collectors.toMap(
                                                field -> field.key().text(),
                                                field -> plain(field.value(), Yaml::text))))))
                .toList();
        return ComposedState.of(Set.of(), context -> {
            Message message = fill(exchange.out().create(), sent, context);
            Skill<Message> skill = context.blackboard()
                    .find(LINK)
                    .map(real -> exchange.skill().apply(real, message))
                    .orElse(run -> run.succeed(
                            answers.isEmpty()
                                    ? fill(exchange.back().create(), expected, context)
                                    : answers.get(Math.min(
                                                    answers.size(),
                                                    context.blackboard()
                                                            .get(ANSWERED)
                                                            .counts()
                                                            .merge(name, 1, Integer::sum))
                                            - 1)));
            return BodyContext.of(context).resumePlace().then(back -> skill).then(reply -> (Skill<Done>) run -> {
                if (!fill(reply, expected, context).equals(reply)) {
                    throw new AbortException(Cause.CONDITION_UNMET, name + " gave " + reply);
                }
                perception.ifPresent(wanted -> {
                    List<Atom> places = context.blackboard().get(Perceiver.KEY).take(wanted, reply, name);
                    run.attached(Search.Witness.class)
                            .ifPresent(look -> look.detections()
                                    .accept(wanted.facts().get(0).predicate(), places));
                });
                kept.forEach((key, path) ->
                        context.blackboard().put(key, reply.get(path).toString()));
                run.succeed(Done.DONE);
            });
        });
    }

    private static List<Yaml.Field> scripted(MissionSource source) {
        return source.root()
                .find("simulation")
                .filter(Yaml::isMap)
                .flatMap(section -> section.find("calls"))
                .map(Yaml::fields)
                .orElse(List.of());
    }

    /** Once every step has been read. */
    public static void checkAnswers(MissionSource source, RosProfile profile) {
        List<String> called =
                source.settings().all(Server.class).stream().map(Server::name).toList();
        scripted(source).stream()
                .filter(field -> !called.contains(profile.name(field.key())))
                .forEach(field -> source.diagnostics()
                        .warn(
                                field.key().position(),
                                "no step calls " + field.key().text(),
                                Names.suggest(profile.name(field.key()), called)));
    }

    /** Gives the robot what its calls and its topics of detections need. Without a localiser, any frame but the map's counts as the robot's own. */
    public static void equip(AssembledRobot robot, RosProfile profile, Optional<Localiser> localiser) {
        robot.robot().blackboard().put(ANSWERED, new Answered(new HashMap<>()));
        robot.robot()
                .blackboard()
                .put(
                        Perceiver.KEY,
                        new Perceiver(Supervisor.of(robot.robot()).components(), robot.navigator(), (frame, point) -> {
                            double x = point.number("x");
                            double y = point.number("y");
                            if (frame.isEmpty() || Topics.frame(frame).equals(Topics.frame(profile.frame()))) {
                                return Optional.of(new Pose(x, y, 0));
                            }
                            return localiser.isPresent()
                                    ? localiser.get().onMap(frame, point)
                                    : robot.navigator()
                                            .map(Navigator::pose)
                                            .map(at -> new Pose(
                                                    at.x() + x * Math.cos(at.yaw()) - y * Math.sin(at.yaw()),
                                                    at.y() + x * Math.sin(at.yaw()) + y * Math.cos(at.yaw()),
                                                    0));
                        }));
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
