package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.internal.perception.Perception;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosNode;
import merlin4j.runtime.spi.AssembledRobot;

/**
 * Keeps a fact or a function in step with one field of a topic.
 *
 * @param rule the change that a value of the field brings, given the value that was last acted on
 * @param samples gives values of the field that may bring a change about, for a simulator to try
 * @param expired what is done when the topic has been silent for {@code expiry}
 */
public record TopicBinding(
        String topic,
        MessageType type,
        Qos qos,
        String field,
        Rule rule,
        Optional<Duration> expiry,
        Change expired,
        Function<Change, List<Object>> samples)
        implements FollowedTopic {
    private static final Section SHARED = Section.named("topic")
            .required("topic", TEXT)
            .required("type", TEXT)
            .keys(TEXT, "field", "qos")
            .key("expire", DURATION)
            .key("hysteresis", NUMBER)
            .key("function", TEXT)
            .key("detect", Perception.KEYS);
    private static final Section OF_FACT =
            Section.EMPTY.keys(TEXT, "fact", "equals").keys(NUMBER, "above", "below");
    private static final Section OF_FUNCTION = Section.EMPTY.key("scale", NUMBER);

    static final Section KEYS = SHARED.and(OF_FACT).and(OF_FUNCTION);

    /** Gives the change for a value of the field, knowing the change before; none for a value that means nothing. */
    @FunctionalInterface
    public interface Rule {
        Optional<Change> apply(Object value, Change before);
    }

    public static TopicBinding read(Yaml item, RosProfile profile, Interfaces interfaces, Vocabulary vocabulary) {
        boolean isFact = item.find("function").isEmpty();
        item.allow(SHARED.and(isFact ? OF_FACT : OF_FUNCTION));
        MessageType type = RosYaml.at(
                item.get("type"), () -> interfaces.message(item.get("type").text()));
        String field = item.find("field").map(Yaml::text).orElse("data");
        Yaml place = item.find("field").orElse(item);
        Object sample = RosYaml.at(place, () -> type.create().get(field));
        boolean numeric =
                !isFact || item.find("above").or(() -> item.find("below")).isPresent();
        if (numeric ? !(sample instanceof Number) : item.find("equals").isEmpty() && !(sample instanceof Boolean)) {
            throw place.error("'" + field + "' is not "
                    + (numeric ? "a number" : "true or false; add 'above', 'below' or 'equals'"));
        }
        double margin = item.find("hysteresis")
                .map(value -> value.numberBetween(0, 1e15))
                .orElse(0.0);
        Change expired = isFact
                ? Change.remove(fact(item.get("fact"), vocabulary))
                : Change.unset(fluent(item.get("function"), vocabulary));
        return new TopicBinding(
                profile.name(item.get("topic")),
                type,
                RosYaml.qos(item, Qos.BEST_EFFORT),
                field,
                expired.entry() instanceof Entry.ValueEntry value
                        ? valueRule(
                                value.fluent(),
                                item.find("scale").map(Yaml::number).orElse(1.0),
                                margin)
                        : factRule(item, type, field, margin),
                item.find("expire").map(Yaml::duration),
                expired,
                wanted -> samples(item, wanted, margin));
    }

    private static List<Object> samples(Yaml item, Change wanted, double margin) {
        if (wanted.entry() instanceof Entry.ValueEntry value) {
            return List.of(value.value() / item.find("scale").map(Yaml::number).orElse(1.0));
        }
        List<Double> limits = Stream.of("above", "below")
                .flatMap(key -> item.find(key).stream())
                .map(Yaml::number)
                .toList();
        List<Object> samples =
                new ArrayList<>(item.find("equals").map(Yaml::text).stream().toList());
        samples.add(limits.stream().mapToDouble(limit -> limit).average().orElse(0));
        limits.forEach(limit -> samples.addAll(List.of(Math.ceil(limit + margin + 1), Math.floor(limit - margin - 1))));
        samples.addAll(List.of("1", "0"));
        return samples;
    }

    @Override
    public Optional<Message> saying(Change wanted) {
        for (Object sample : EntryText.key(wanted.entry()).equals(EntryText.key(expired.entry()))
                ? samples.apply(wanted)
                : List.of()) {
            try {
                Message message = type.create().with(field, sample);
                Change before = wanted.saves() ? expired : new Change(true, expired.entry());
                if (rule.apply(message.get(field), before)
                        .filter(change -> change.saves() == wanted.saves())
                        .isPresent()) {
                    return Optional.of(message);
                }
            } catch (IllegalArgumentException notOfThatType) {
                // The next sample may be.
            }
        }
        return Optional.empty();
    }

    private static Atom fact(Yaml text, Vocabulary vocabulary) {
        if (new Fragments(vocabulary).fact(text.excerpt()) instanceof Effect.Add add) {
            return add.atom();
        }
        throw text.error("expected a plain fact, such as (door_open kitchen)");
    }

    private static Fluent fluent(Yaml text, Vocabulary vocabulary) {
        Excerpt inner = text.excerpt();
        Excerpt assignment =
                new Excerpt("(= " + inner.text() + " 0)", index -> inner.at(Math.max(0, index - "(= ".length())));
        if (new Fragments(vocabulary).fact(assignment) instanceof Effect.Update update) {
            return update.fluent();
        }
        throw text.error("expected a function, such as (temperature kitchen)");
    }

    private static Rule valueRule(Fluent fluent, double scale, double margin) {
        return (value, before) -> Optional.of(((Number) value).doubleValue() * scale)
                .filter(Double::isFinite)
                .map(number -> before.saves() && Math.abs(number - ((Entry.ValueEntry) before.entry()).value()) < margin
                        ? before
                        : Change.set(fluent, number));
    }

    private static Rule factRule(Yaml item, MessageType type, String field, double margin) {
        Optional<Object> wanted = item.find("equals")
                .map(text -> RosYaml.at(
                        text, () -> type.create().with(field, text.text()).get(field)));
        double above = item.find("above").map(Yaml::number).orElse(Double.NEGATIVE_INFINITY);
        double below = item.find("below").map(Yaml::number).orElse(Double.POSITIVE_INFINITY);
        if (above >= below || (wanted.isPresent() && (Double.isFinite(above) || Double.isFinite(below)))) {
            throw item.error("give 'equals' alone, or an 'above' that is less than 'below'");
        }
        return (value, before) -> {
            if (wanted.isPresent() || !(value instanceof Number number)) {
                return Optional.of(new Change(value.equals(wanted.orElse(true)), before.entry()));
            }
            double slack = before.saves() ? margin : 0;
            return Optional.of(number.doubleValue())
                    .filter(Double::isFinite)
                    .map(now -> new Change(now > above - slack && now < below + slack, before.entry()));
        };
    }

    @Override
    public void follow(RosNode node, AssembledRobot robot, Consumer<String> warnings) {
        follow(node, robot.loop(), robot.robot().knowledge(), warnings);
    }

    public void follow(RosNode node, EventLoop loop, KnowledgeBase knowledge, Consumer<String> warnings) {
        Follower follower = new Follower(this, loop, knowledge, warnings);
        follower.awaitNext();
        node.subscribe(topic, type, qos, message -> loop.post(() -> follower.hear(message)));
    }

    private static final class Follower {
        private final TopicBinding binding;
        private final EventLoop loop;
        private final KnowledgeBase knowledge;
        private final Consumer<String> warnings;
        private Change last;
        private Subscription silence = () -> {};
        private boolean warned;

        Follower(TopicBinding binding, EventLoop loop, KnowledgeBase knowledge, Consumer<String> warnings) {
            this.binding = binding;
            this.loop = loop;
            this.knowledge = knowledge;
            this.warnings = warnings;
            this.last = binding.expired();
        }

        void hear(Message message) {
            binding.rule().apply(message.get(binding.field()), last).ifPresent(change -> {
                write(change);
                awaitNext();
            });
        }

        void awaitNext() {
            silence.close();
            binding.expiry().ifPresent(time -> silence = loop.after(time, () -> write(binding.expired())));
        }

        private void write(Change change) {
            last = change;
            try {
                knowledge.commit(Batch.of(change).from(SOURCE));
            } catch (KnowledgeException e) {
                if (!warned) {
                    warned = true;
                    warnings.accept("what " + binding.topic() + " says cannot be stored: " + e.reason());
                }
            }
        }
    }
}
