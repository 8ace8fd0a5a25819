package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.TEXT;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.pddl.Atom;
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
 * Adds a fact whose objects each message names, as in {@code (calling $data)}.
 *
 * @param arguments each an object, or {@code $} and the path of a field
 * @param flag a field that says whether the fact holds; without one it always does
 */
record NamingTopic(
        String topic,
        MessageType type,
        Qos qos,
        String predicate,
        List<String> arguments,
        Optional<String> flag,
        Optional<Duration> expiry)
        implements FollowedTopic {
    private static final Section KEYS = Section.named("topic that names objects")
            .required("topic", TEXT)
            .required("type", TEXT)
            .keys(TEXT, "fact", "field", "qos")
            .key("expire", DURATION);
    private static final Pattern FIELD = Pattern.compile("\\$[\\w.]+");
    private static final int MOST_WARNINGS = 100;

    static NamingTopic read(Yaml item, RosProfile profile, Interfaces interfaces, Vocabulary vocabulary) {
        Yaml fact = item.allow(KEYS).get("fact");
        MessageType type = RosYaml.at(
                item.get("type"), () -> interfaces.message(item.get("type").text()));
        Map<String, String> fields = new HashMap<>();
        String query = FIELD.matcher(fact.excerpt().text()).replaceAll(found -> {
            String variable = Names.fold("?" + found.group().substring(1).replace('.', '_'));
            fields.put(variable, found.group());
            return variable;
        });
        if (!(Query.read(new Excerpt(query, fact.excerpt()::at), vocabulary).condition() instanceof Atom atom)
                || atom.arguments().stream().anyMatch(name -> name.startsWith("?") && !fields.containsKey(name))) {
            throw fact.error("expected a plain fact, such as (calling $data)");
        }
        for (String field : fields.values()) {
            if (!(RosYaml.at(fact, () -> type.create().get(field.substring(1))) instanceof String)) {
                throw fact.error("'" + field.substring(1) + "' is not a text, so it cannot name an object");
            }
        }
        Optional<Yaml> flag = item.find("field").filter(field -> !fields.containsValue("$" + field.text()));
        flag.filter(field -> !(RosYaml.at(field, () -> type.create().get(field.text())) instanceof Boolean))
                .ifPresent(field -> {
                    throw field.error("'" + field.text() + "' is not true or false");
                });
        return new NamingTopic(
                profile.name(item.get("topic")),
                type,
                RosYaml.qos(item, Qos.BEST_EFFORT),
                atom.predicate(),
                atom.arguments().stream()
                        .map(name -> fields.getOrDefault(name, name))
                        .toList(),
                flag.map(Yaml::text),
                item.find("expire").map(Yaml::duration));
    }

    /** Whatever a field holds stays one name. */
    private Atom factOf(Message message) {
        return new Atom(
                predicate,
                arguments.stream()
                        .map(name -> name.startsWith("$")
                                ? Names.fold(message.text(name.substring(1)).strip())
                                        .replaceAll("\\s+", "_")
                                : name)
                        .toList());
    }

    @Override
    public Optional<Message> saying(Change wanted) {
        if (!(wanted.entry() instanceof Entry.FactEntry entry)
                || entry.fact().arguments().size() != arguments.size()
                || (!wanted.saves() && flag.isEmpty())) {
            return Optional.empty();
        }
        Map<String, Object> fields = new HashMap<>();
        flag.ifPresent(field -> fields.put(field, wanted.saves()));
        IntStream.range(0, arguments.size())
                .filter(i -> arguments.get(i).startsWith("$"))
                .forEach(i -> fields.put(
                        arguments.get(i).substring(1), entry.fact().arguments().get(i)));
        return Optional.of(type.create(fields))
                .filter(message -> factOf(message).equals(entry.fact()));
    }

    @Override
    public void follow(RosNode node, AssembledRobot robot, Consumer<String> warnings) {
        follow(node, robot.loop(), robot.robot().knowledge(), warnings);
    }

    void follow(RosNode node, EventLoop loop, KnowledgeBase knowledge, Consumer<String> warnings) {
        Map<Atom, Subscription> expiries = new HashMap<>();
        Set<String> refusals = new HashSet<>();
        Consumer<Change> write = change -> {
            try {
                knowledge.commit(Batch.of(change).from(SOURCE));
            } catch (KnowledgeException e) {
                if (refusals.size() < MOST_WARNINGS && refusals.add(e.reason())) {
                    warnings.accept("what " + topic + " says cannot be stored: " + e.reason());
                }
            }
        };
        Consumer<Atom> expire = fact -> expiry.ifPresent(time -> expiries.put(fact, loop.after(time, () -> {
            expiries.remove(fact);
            write.accept(Change.remove(fact));
        })));
        if (expiry.isPresent()) {
            loop.post(() -> leftIn(knowledge.snapshot()).forEach(expire));
        }
        // A button sends a call only once.
        Topics.subscribeAtLeast(
                node,
                topic,
                type,
                qos,
                message -> loop.post(() -> {
                    Atom fact = factOf(message);
                    boolean holds =
                            flag.map(field -> message.get(field).equals(true)).orElse(true);
                    Optional.ofNullable(expiries.remove(fact)).ifPresent(Subscription::close);
                    write.accept(new Change(holds, new Entry.FactEntry(fact)));
                    if (knowledge.snapshot().holds(fact)) {
                        expire.accept(fact);
                    }
                }));
    }

    /** What an earlier process stored, and did not live to remove. */
    private List<Atom> leftIn(Knowledge known) {
        Atom pattern = new Atom(
                predicate,
                arguments.stream().map(name -> name.replace('$', '?')).toList());
        return known.query(pattern).stream()
                .filter(fact -> known.provenance(new Entry.FactEntry(fact))
                        .filter(origin -> origin.source().equals(SOURCE))
                        .isPresent())
                .toList();
    }
}
