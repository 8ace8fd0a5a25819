package merlin4j.executive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import merlin4j.executive.internal.Behaviours;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.LoopGuard;
import merlin4j.input.spi.Names;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Outcome.Succeeded;
import merlin4j.reactive.Port;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;

/**
 * States joined by transitions. A machine is itself a state, so machines nest. It starts at its first state. A state
 * with no transition for {@code succeeded}, {@code aborted} or {@code canceled} ends the machine in the same way; an
 * abort may also be routed by its cause, such as {@code timeout}.
 */
public final class StateMachine implements State {
    /** A cycle that takes no time would hold the virtual clock still for ever, so it is made to take a little. */
    private static final int TRANSITIONS_PER_INSTANT = 100;

    private static final Duration BREATH = Duration.ofMillis(10);

    private record Node(String name, State state, Map<String, String> transitions) {}

    private final String name;
    private final Map<String, Node> nodes;
    private final Node first;
    private final Set<String> outcomes;

    private StateMachine(String name, Map<String, Node> nodes, Set<String> outcomes) {
        this.name = name;
        this.nodes = nodes;
        this.first = nodes.values().iterator().next();
        this.outcomes = outcomes;
    }

    /** Starts to build a machine that can succeed with {@code succeeded} or with any of {@code moreOutcomes}. */
    public static Builder named(String name, String... moreOutcomes) {
        return new Builder(name, moreOutcomes);
    }

    /** What viewers and explanations call it. */
    public String name() {
        return name;
    }

    @Override
    public Set<String> outcomes() {
        return outcomes;
    }

    @Override
    public Set<Port> ports() {
        return ComposedState.portsOf(nodes.values().stream().map(Node::state).toList());
    }

    @Override
    public Skill<String> enter(Context context) {
        BodyContext body = BodyContext.of(context);
        return run ->
                new Walk(body, run).visit(nodes.getOrDefault(body.checkpoint().value(), first));
    }

    /** One run through the machine. */
    private final class Walk implements Behaviours.Live {
        private final Behaviours behaviours;
        private Node active = first;
        private final BodyContext context;
        private final Set<String> visited = new HashSet<>();
        private final Optional<LoopGuard> guard;
        private final Run<String> run;
        private long transitions;
        private long lastSeen = -1;

        Walk(BodyContext context, Run<String> run) {
            this.context = context;
            this.run = run;
            behaviours = context.components().behaviours();
            guard = context.declared()
                    ? Optional.of(new LoopGuard(
                            context.components(),
                            name.equals("forever") ? "a 'repeat: forever'" : "the state machine of " + name,
                            run))
                    : Optional.empty();
            run.attach(new Behaviours.Host(
                    behaviours.add(run, this), () -> List.copyOf(nodes.keySet()).indexOf(active.name())));
        }

        @Override
        public Behaviour describe(long id, long parent, int parentNode) {
            return new Behaviour(
                    id,
                    parent,
                    parentNode,
                    name,
                    false,
                    Stream.concat(outcomes.stream().sorted(), Stream.of(ABORTED, CANCELED))
                            .distinct()
                            .toList(),
                    nodes.values().stream().map(this::describe).toList());
        }

        private Behaviour.Item describe(Node node) {
            Map<String, String> transitions = new LinkedHashMap<>(node.transitions());
            if (node.state().outcomes().contains(SUCCEEDED)) {
                transitions.putIfAbsent(SUCCEEDED, SUCCEEDED);
            }
            return new Behaviour.Item(
                    node.name(),
                    -1,
                    transitions,
                    node.name().equals(active.name()) ? Behaviour.Activity.RUNNING : Behaviour.Activity.IDLE);
        }

        void visit(Node node) {
            active = node;
            behaviours.changed();
            run.report(node.name());
            run.start(ComposedState.entering(node.state(), context.child("in")), outcome -> leave(node, outcome));
        }

        private void leave(Node node, Outcome<String> outcome) {
            String label = outcome instanceof Succeeded<String> success ? success.result() : outcome.label();
            String target = node.transitions().get(label);
            if (outcome instanceof Aborted<String> failure) {
                target = node.transitions().getOrDefault(failure.cause().toString(), target);
            }
            Node next = target == null ? null : nodes.get(target);
            if (next != null && (outcome.succeeded() || !run.isCanceling())) {
                context.checkpoint().moveTo(next.name());
            }
            if (run.isCanceling()
                    && (next != null || (target != null && !target.equals(ABORTED) && !outcome.succeeded()))) {
                run.end(new Canceled<>());
            } else if (next != null) {
                proceed(next);
            } else if (target == null && outcome.succeeded() && !label.equals(SUCCEEDED)) {
                run.abort(
                        Cause.ERROR,
                        "the state " + node.name() + " ended with '" + label + "', which it does not declare");
            } else if (target == null || (target.equals(ABORTED) && outcome instanceof Aborted)) {
                run.end(outcome);
            } else if (target.equals(ABORTED)) {
                run.abort(
                        Cause.CONDITION_UNMET,
                        "the state " + node.name() + " ended with '" + label + "', which aborts " + name);
            } else {
                run.end(target.equals(CANCELED) ? new Canceled<>() : new Succeeded<>(target));
            }
        }

        private void proceed(Node next) {
            if (guard.isPresent()) {
                pace(guard.get(), next);
            } else {
                breathe(next);
            }
        }

        private void pace(LoopGuard loop, Node next) {
            visited.add(active.name());
            Duration pause = Duration.ZERO;
            if (visited.contains(next.name())) {
                visited.clear();
                pause = loop.roundEnded();
            }
            if (pause.isZero()) {
                visit(next);
            } else {
                run.after(pause, () -> visit(next));
            }
        }

        /** Code may be counting where we cannot see it, so its loops are only kept from holding the virtual clock still. */
        private void breathe(Node next) {
            if (++transitions % TRANSITIONS_PER_INSTANT == 0) {
                long before = lastSeen;
                lastSeen = run.loop().nanos();
                if (before == lastSeen) {
                    run.after(BREATH, () -> visit(next));
                    return;
                }
            }
            visit(next);
        }
    }

    /** Collects states and transitions, and checks them as a whole. */
    public static final class Builder {
        private final String name;
        private final Set<String> outcomes = new LinkedHashSet<>(List.of(SUCCEEDED));
        private final List<Node> nodes = new ArrayList<>();

        private Builder(String name, String... moreOutcomes) {
            this.name = name;
            outcomes.addAll(List.of(moreOutcomes));
        }

        /** Adds a state. The transitions that follow are its own. */
        public Builder state(String stateName, State state) {
            nodes.add(new Node(stateName, state, new LinkedHashMap<>()));
            return this;
        }

        /** Where the latest state goes when it succeeds. */
        public Builder next(String target) {
            return on(SUCCEEDED, target);
        }

        /** Where the latest state goes on an outcome: to a state, or to an outcome of the machine. */
        public Builder on(String outcome, String target) {
            if (nodes.isEmpty()) {
                throw new IllegalStateException("add a state before its transitions");
            }
            nodes.get(nodes.size() - 1).transitions().put(outcome, target);
            return this;
        }

        /** Throws an {@link IllegalArgumentException} that lists every dangling or missing transition. */
        public StateMachine build() {
            List<String> faults = new ArrayList<>(nodes.isEmpty() ? List.of("it has no state") : List.of());
            Set<String> targets = new LinkedHashSet<>(outcomes);
            targets.addAll(List.of(ABORTED, CANCELED));
            nodes.stream()
                    .filter(node -> !targets.add(node.name()))
                    .forEach(node -> faults.add("the name " + node.name() + " is used twice"));
            Map<String, Node> named = new LinkedHashMap<>();
            for (Node node : nodes) {
                named.put(node.name(), new Node(node.name(), node.state(), new LinkedHashMap<>(node.transitions())));
                Set<String> possible = ComposedState.outcomesOf(node.state());
                node.transitions().forEach((outcome, target) -> {
                    if (!possible.contains(outcome)) {
                        faults.add(node.name() + " has no outcome '" + outcome + "'");
                    }
                    if (!targets.contains(target)) {
                        faults.add((node.name() + " leads to the unknown '" + target + "'. "
                                        + Names.suggest(target, targets))
                                .strip());
                    }
                });
                node.state().outcomes().stream()
                        .filter(outcome -> !outcome.equals(SUCCEEDED)
                                && !node.transitions().containsKey(outcome))
                        .sorted()
                        .forEach(outcome -> faults.add(node.name() + " has no transition for '" + outcome + "'"));
            }
            if (!faults.isEmpty()) {
                throw new IllegalArgumentException(
                        "the machine " + name + " cannot be built: " + String.join("; ", faults));
            }
            return new StateMachine(name, named, Set.copyOf(outcomes));
        }
    }
}
