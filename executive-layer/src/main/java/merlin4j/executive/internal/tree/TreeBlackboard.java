package merlin4j.executive.internal.tree;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import merlin4j.executive.Key;
import merlin4j.executive.internal.tree.script.Value;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Template;
import merlin4j.input.spi.Names;

/** The blackboard of one subtree. The top one is the robot's own, under the parameters of the action. */
final class TreeBlackboard {
    /** No key has a brace, so these never meet an entry. */
    private static final String NOTE = "{note}";

    private static final String UNSET = "{unset}";
    private static final String WRITES = "{writes}";
    private static final String STRING = "{string}";

    private final BodyContext context;
    private final Scope scope;

    /** What is kept for every scope of the tree, by the scope's number. Changing it changes the entries. */
    private final Map<String, String> kept;

    TreeBlackboard(BodyContext context, Scope scope, Map<String, String> kept) {
        this.context = context;
        this.scope = scope;
        this.kept = kept;
    }

    /** That of the subtree which the node with this index calls. */
    TreeBlackboard inside(NodeDefinition call, int index) {
        return new TreeBlackboard(context, scope.inside(call, index), kept);
    }

    private boolean isRobots(Scope.Home home) {
        return home.scope().isTop()
                && home.key().equals(Names.fold(home.key()))
                && !context.arguments().containsKey(home.key());
    }

    Optional<String> get(String key) {
        Scope.Home home = scope.homeOf(key);
        if (isRobots(home)) {
            return context.blackboard()
                    .find(new Key<>(home.key(), Object.class))
                    .map(Object::toString);
        }
        return Optional.ofNullable(kept.get(home.id()))
                .or(() -> (home.scope().isTop()
                                ? Optional.ofNullable(context.arguments().get(home.key()))
                                : home.given())
                        .filter(given -> !kept.containsKey(UNSET + home.id())));
    }

    /** Only the robot's blackboard holds other things than text. */
    void set(String key, Object value) {
        Scope.Home home = scope.homeOf(key);
        if (isRobots(home)) {
            context.blackboard().put(new Key<>(home.key(), Object.class), value);
        } else {
            kept.put(home.id(), value.toString());
        }
        kept.remove(STRING + home.id());
        kept.computeIfPresent(WRITES + home.id(), (same, count) -> Long.toString(Long.parseLong(count) + 1));
    }

    void unset(String key) {
        Scope.Home home = scope.homeOf(key);
        if (isRobots(home)) {
            context.blackboard().remove(new Key<>(home.key(), Object.class));
        } else {
            kept.remove(home.id());
            kept.put(UNSET + home.id(), "");
        }
    }

    /** Text that spells a number is one, unless a script stored it as a string. */
    Optional<Value> value(String key) {
        return get(key).or(() -> constant(key))
                .map(text -> text.equals(kept.get(STRING + scope.homeOf(key).id()))
                        ? Value.string(text)
                        : Value.spelled(text));
    }

    void setValue(String key, Value value) {
        set(key, value.text());
        if (value.isString() && !Value.spelled(value.text()).isString()) {
            kept.put(STRING + scope.homeOf(key).id(), value.text());
        }
    }

    /** What stands in for BehaviorTree.CPP's enums: a name in capitals whose entry in the top blackboard is a number. */
    Optional<String> constant(String name) {
        return isConstant(name)
                ? get("@" + name).filter(text -> !Value.spelled(text).isString())
                : Optional.empty();
    }

    static boolean isConstant(String name) {
        return name.equals(name.toUpperCase(Locale.ROOT)) && !name.equals(Names.fold(name));
    }

    /** Has {@link #writes} count from now on. Counting every entry would store a checkpoint at each write. */
    void countWrites(String key) {
        kept.putIfAbsent(WRITES + scope.homeOf(key).id(), "0");
    }

    String writes(String key) {
        return kept.getOrDefault(WRITES + scope.homeOf(key).id(), "0");
    }

    /** A text that a node keeps for itself, under a name that holds its index. */
    Optional<String> note(String name) {
        return Optional.ofNullable(kept.get(NOTE + name));
    }

    void note(String name, String text) {
        kept.put(NOTE + name, text);
    }

    /** A port's value: the entry that it names, or else its own text. */
    Optional<String> resolve(String port) {
        return Entries.named(port).map(this::get).orElse(Optional.of(port));
    }

    /** What a leaf with these ports can read as {@code $name}: the action's parameters, the entries named, its ports. */
    Map<String, String> arguments(Map<String, String> ports) {
        Map<String, String> arguments = new HashMap<>(context.arguments());
        ports.values().forEach(text -> addNamed(text, arguments));
        ports.forEach((port, text) -> resolve(text).ifPresent(value -> arguments.put(port, value)));
        return arguments;
    }

    /** As {@link #arguments}, for one text. */
    Map<String, String> argumentsOf(String text) {
        Map<String, String> arguments = new HashMap<>(context.arguments());
        addNamed(text, arguments);
        return arguments;
    }

    private void addNamed(String text, Map<String, String> arguments) {
        new Template(text)
                .uses(name -> get(name).isPresent())
                .forEach(use -> get(use.name()).ifPresent(value -> arguments.put(use.name(), value)));
        for (String key : Entries.in(text)) {
            get(key).ifPresent(value -> arguments.put(Names.fold(key.replaceFirst("^@", "")), value));
            get(key).or(() -> get("@" + key)).ifPresent(value -> arguments.put(Entries.argument(key), value));
        }
    }
}
