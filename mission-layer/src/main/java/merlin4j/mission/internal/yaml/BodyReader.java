package merlin4j.mission.internal.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Listening;
import merlin4j.executive.spi.Template;
import merlin4j.executive.spi.Uninterruptible;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.Progress;
import merlin4j.mission.spi.ReaderContext;
import merlin4j.mission.spi.StepReader;
import merlin4j.pddl.Action;
import merlin4j.pddl.Condition;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Fragments;
import merlin4j.pddl.spi.Vocabulary;

/**
 * Reads bodies and steps into states, checking each name that they use.
 *
 * @param owner the name of the action, or {@code mission}
 * @param parameters those of the action that the body belongs to
 * @param values the names that something in the file puts on the blackboard
 */
record BodyReader(
        Vocabulary vocabulary,
        String owner,
        List<TypedName> parameters,
        Set<String> values,
        ReaderContext context,
        UserClasses classes,
        MissionTrees trees,
        UnplacedWaypoints unplaced,
        ActionTraits traits,
        Diagnostics diagnostics)
        implements StepReader {
    static BodyReader of(
            Yaml root,
            Vocabulary vocabulary,
            Set<String> declared,
            ReaderContext context,
            UnplacedWaypoints unplaced,
            Diagnostics diagnostics) {
        Set<String> values = new HashSet<>(declared);
        findStores(root, values, diagnostics);
        return new BodyReader(
                vocabulary,
                "mission",
                List.of(),
                values,
                context,
                new UserClasses(context.classes()),
                new MissionTrees(),
                unplaced,
                new ActionTraits(),
                diagnostics);
    }

    private static void findStores(Yaml value, Set<String> found, Diagnostics diagnostics) {
        diagnostics.check(() -> {
            if (value.isMap()) {
                value.find("into")
                        .ifPresent(into -> (into.isMap()
                                        ? into.fields().stream()
                                                .map(Yaml.Field::key)
                                                .toList()
                                        : into.oneOrMore())
                                .forEach(name -> found.add(name.name())));
                value.fields().forEach(field -> findStores(field.value(), found, diagnostics));
            } else if (value.isList()) {
                value.list().forEach(item -> findStores(item, found, diagnostics));
            }
        });
    }

    BodyReader inside(Action action) {
        return inside(action.name(), action.parameters());
    }

    /** For another body, with traits of its own. */
    BodyReader inside(String newOwner, List<TypedName> newParameters) {
        return new BodyReader(
                vocabulary,
                newOwner,
                newParameters,
                values,
                context,
                classes,
                trees,
                unplaced,
                new ActionTraits(),
                diagnostics);
    }

    BodyReader inside(String newOwner, List<TypedName> newParameters, Diagnostics into) {
        return new BodyReader(
                vocabulary, newOwner, newParameters, values, context, classes, trees, unplaced, traits, into);
    }

    @Override
    public State body(Yaml body) {
        return body.isList() || body.isEmpty() ? States.sequence(bodies(body)) : stepOrStandIn(body, Section.EMPTY);
    }

    private State[] bodies(Yaml list) {
        return list.list().stream().map(this::body).toArray(State[]::new);
    }

    State stepOrStandIn(Yaml step, Section moreKeys) {
        return diagnostics.attempt(() -> step(step, moreKeys)).orElseGet(States::sequence);
    }

    private State step(Yaml step, Section moreKeys) {
        if (!step.isMap()) {
            throw step.position()
                    .error(
                            "expected a step such as 'say: Hello'",
                            "A step is a key and its value, with a space after the colon.");
        }
        Section known = StepKeys.VERBS.and(context.stepKeys());
        step.allow(known.and(StepKeys.OPTIONS).and(moreKeys));
        List<String> verbs = known.keys();
        List<Yaml.Field> given = step.fields().stream()
                .filter(field -> verbs.contains(field.key().name())
                        && !(field.key().name().equals("do")
                                && step.find("repeat").isPresent()))
                .toList();
        if (given.size() != 1) {
            throw given.isEmpty()
                    ? step.position()
                            .error(
                                    "this step does not say what to do",
                                    "Give one of: " + String.join(", ", verbs) + ".")
                    : given.get(1)
                            .key()
                            .position()
                            .error(
                                    "a step does one thing, and this one already has '"
                                            + given.get(0).key().name() + "'",
                                    "Start a new step with '- '.");
        }
        State state = verb(given.get(0).key().name(), given.get(0).value(), step);
        state = step.find("timeout").map(Yaml::duration).map(state::withTimeout).orElse(state);
        // A timeout leaves an irreversible step in doubt. A retry or a planned cancel must not reach inside it.
        state = withTraits(state, step);
        state = step.find("retry").map(Yaml::count).map(state::withRetries).orElse(state);
        state = step.find("cancel_after")
                .map(Yaml::duration)
                .map(state::canceledAfter)
                .orElse(state);

        boolean holdsOthers = List.of("repeat", "do", "parallel", "states")
                .contains(given.get(0).key().name());
        return owner.equals("mission") && !holdsOthers
                ? Progress.passingOverReleased(step.position().offset(), state)
                : state;
    }

    private State withTraits(State state, Yaml step) {
        boolean irreversible = step.find("uninterruptible").map(Yaml::flag).orElse(false);
        if (owner.equals("mission")) {
            if (irreversible) {
                throw step.get("uninterruptible").error("only a step in the body of an action can be uninterruptible");
            }
            step.find("uses").or(() -> step.find("verify")).ifPresent(value -> {
                throw value.error("only a step in the body of an action can have this");
            });
        }
        step.items("uses").forEach(name -> uses(name.name()));
        traits.irreversible |= irreversible;
        step.find("verify").ifPresent(look -> {
            if (!traits.irreversible || traits.verify.isPresent()) {
                throw look.error(
                        traits.irreversible
                                ? "an action has only one 'verify'"
                                : "'verify' stands on an uninterruptible step, or on one that holds it");
            }
            traits.verify = Optional.of(inside(owner, parameters).body(look));
        });
        return irreversible ? Uninterruptible.of(state, "(" + Names.fold(owner) + ")") : state;
    }

    @Override
    public void uses(String resource) {
        traits.resources.add(resource);
    }

    /** Its loops are in sight, so one that takes no time can be told from one that works. */
    private static State declared(State state) {
        return new ComposedState(
                context -> ComposedState.entering(state, BodyContext.of(context).asDeclared()),
                state.outcomes(),
                state.ports());
    }

    State achieve(Yaml goal) {
        String text = pddl(goal, Fragments::condition);
        unplaced.check(text, goal.position());
        return States.achieve(text);
    }

    private State verb(String verb, Yaml value, Yaml step) {
        return switch (verb) {
            case "achieve" -> achieve(value);
            case "require" -> States.require(pddl(value, Fragments::condition));
            case "navigate" -> States.navigate(waypoint(value));
            case "say" -> States.say(text(value));
            case "listen" -> listen(value);
            case "wait" ->
                value.text().strip().startsWith("(")
                        ? States.until(pddl(value, Fragments::condition))
                        : States.sleep(value.duration());
            case "add" -> States.add(facts(value));
            case "remove" -> States.remove(facts(value));
            case "repeat" -> declared(repeat(value, body(step.get("do"))));
            case "do" -> body(value);
            case "parallel" -> States.parallel(bodies(value));
            case "states" -> declared(MachineReader.read(value, this));
            case "tree" -> trees.read(value, this);
            case "class" -> classes.state(value);
            default -> Objects.requireNonNull(context.steps().get(verb)).apply(value, this);
        };
    }

    private static State repeat(Yaml times, State body) {
        return Names.fold(times.text()).equals("forever")
                ? StateMachine.named("forever")
                        .state("REPEATING", States.sequence(body))
                        .next("REPEATING")
                        .build()
                : States.repeat(times.count(), body);
    }

    private State listen(Yaml options) {
        if (!options.isMap() && !options.isEmpty()) {
            return Listening.state(
                    Optional.of(grammar(options)), BodyContext.LISTEN_ATTEMPTS, false, Optional.empty(), List.of());
        }
        options.allow(StepKeys.LISTEN);
        Function<Yaml, Key<String>> key = name -> {
            if (parameters.stream().anyMatch(parameter -> parameter.name().equals("?" + name.name()))) {
                throw name.error("'" + name.name() + "' is a parameter of the action, and cannot be set");
            }
            return new Key<>(name.name(), String.class);
        };
        Optional<Yaml> into = options.find("into");
        return Listening.state(
                options.find("grammar").map(this::grammar),
                options.find("attempts")
                        .map(attempts -> (int) Math.max(attempts.count(), attempts.positiveNumber()))
                        .orElse(BodyContext.LISTEN_ATTEMPTS),
                options.find("confirm").map(Yaml::flag).orElse(false),
                into.filter(name -> !name.isList()).map(key),
                into.filter(Yaml::isList)
                        .map(names -> names.list().stream().map(key).toList())
                        .orElse(List.of()));
    }

    Path grammar(Yaml file) {
        context.grammars().accept(file.file(), vocabulary);
        return file.file();
    }

    private String[] facts(Yaml value) {
        return diagnostics
                .each(value.oneOrMore(), fact -> pddl(fact, Fragments::fact))
                .toArray(String[]::new);
    }

    String waypoint(Yaml value) {
        if (context.waypoints().isEmpty()) {
            throw value.position().error("the robot has nowhere to navigate", "Add a 'world' with 'waypoints'.");
        }
        if (!text(value).contains("$")
                && !context.waypoints().contains(Names.fold(value.text().strip()))) {
            throw value.text().startsWith("?")
                    ? value.position()
                            .error(
                                    "a parameter is written with '$' here",
                                    "Did you mean '$" + value.text().substring(1) + "'?")
                    : value.position().unknown("waypoint", value.text(), context.waypoints());
        }
        return value.text();
    }

    @Override
    public String text(Yaml value) {
        references(value.excerpt());
        return value.text();
    }

    private List<Template.Use> references(Excerpt text) {
        Set<String> known = new HashSet<>(values);
        parameters.forEach(parameter -> known.add(parameter.name().substring(1)));
        List<Template.Use> uses = new Template(text.text()).uses(known::contains);
        for (Template.Use use : uses) {
            if (!use.name().isEmpty() && !known.contains(use.name())) {
                throw text.at(use.start())
                        .unknown(
                                "parameter or value",
                                "$" + use.name(),
                                known.stream().map(name -> "$" + name).toList());
            }
        }
        return uses;
    }

    private String pddl(Yaml value, BiFunction<Fragments, Excerpt, ?> reader) {
        return pddl(value.excerpt(), reader);
    }

    /** Checks PDDL with each {@code $name} as a variable, or as a number where it follows a fluent, in the same place. */
    String pddl(Excerpt text, BiFunction<Fragments, Excerpt, ?> reader) {
        StringBuilder standIn = new StringBuilder(text.text());
        List<TypedName> variables = new ArrayList<>();
        for (Template.Use use : references(text)) {
            String variable = "?" + use.name();
            String word = text.text().substring(0, use.start()).stripTrailing().endsWith(")") ? "0" : variable;
            standIn.replace(
                    use.start(), use.end(), word + " ".repeat(Math.max(0, use.end() - use.start() - word.length())));
            variables.add(parameters.stream()
                    .filter(parameter -> parameter.name().equals(variable))
                    .findFirst()
                    .orElse(new TypedName(variable, List.of())));
        }
        Objects.requireNonNull(
                reader.apply(new Fragments(vocabulary, variables), new Excerpt(standIn.toString(), text.places())));
        return text.text();
    }

    @Override
    public Function<Context, String> template(Yaml value) {
        return new Template(text(value))::asText;
    }

    @Override
    public Function<Context, Condition> condition(Yaml value) {
        Template text = new Template(pddl(value, Fragments::condition));
        return running -> text.asPddl(running, Fragments::condition);
    }

    @Override
    public List<String> waypoints() {
        return context.waypoints();
    }
}
