package merlin4j.mission.internal.yaml;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import merlin4j.executive.Context;
import merlin4j.executive.Key;
import merlin4j.executive.State;
import merlin4j.executive.StateMachine;
import merlin4j.executive.States;
import merlin4j.executive.spi.Asking;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Countdown;
import merlin4j.executive.spi.Listening;
import merlin4j.executive.spi.Template;
import merlin4j.executive.spi.Uninterruptible;
import merlin4j.input.spi.Diagnostics;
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
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/**
 * Reads bodies and steps into states, checking each name that they use.
 *
 * @param owner the name of the action, or {@code mission}
 * @param parameters those of the action that the body belongs to
 *
 */
record BodyReader(
        Vocabulary vocabulary,
        String owner,
        List<TypedName> parameters,
        Declarations declarations,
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

        return new BodyReader(
                vocabulary,
                "mission",
                List.of(),
                Declarations.of(root, vocabulary, declared, context),
                context,
                new UserClasses(context.classes()),
                new MissionTrees(),
                unplaced,
                new ActionTraits(),
                diagnostics);
    }

    Set<String> values() {
        return declarations.values();
    }

    TextChecker texts() {
        return new TextChecker(declarations, parameters);
    }

    /** For a part of this body in which these have values too. */
    BodyReader knowing(List<TypedName> more) {
        return inside(owner, Stream.concat(more.stream(), parameters.stream()).toList(), diagnostics);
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
                declarations,
                context,
                classes,
                trees,
                unplaced,
                new ActionTraits(),
                diagnostics);
    }

    BodyReader inside(String newOwner, List<TypedName> newParameters, Diagnostics into) {
        return new BodyReader(
                vocabulary, newOwner, newParameters, declarations, context, classes, trees, unplaced, traits, into);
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
        step.allow(known.and(StepKeys.OF_VERBS).and(StepKeys.OPTIONS).and(moreKeys));
        List<String> verbs = known.keys();
        List<Yaml.Field> given = step.fields().stream()
                .filter(field -> verbs.contains(field.key().name())
                        && !(field.key().name().equals("do")
                                && step.find("repeat")
                                        .or(() -> step.find("for_each"))
                                        .isPresent()))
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
        AskingReader.checkKeys(step, given.get(0).key().name());
        int neededBefore = traits.needs.size();
        State plain = verb(given.get(0).key().name(), given.get(0).value(), step);
        traits.conduct.add(Conduct.of(given.get(0).key().name(), given.get(0).value(), traits.times));
        // A timeout leaves an irreversible step in doubt. A retry or a planned cancel must not reach inside it.
        State marked = withTraits(
                withNumbers(number -> step.find("timeout")
                        .map(number)
                        .map(Yaml::duration)
                        .map(limit -> Countdown.limiting(plain, limit, nameOf(given.get(0))))
                        .orElse(plain)),
                step,
                neededBefore);
        State state = withNumbers(number -> {
            State retried = step.find("retry")
                    .map(number)
                    .map(Yaml::count)
                    .map(marked::withRetries)
                    .orElse(marked);
            return step.find("cancel_after")
                    .map(number)
                    .map(Yaml::duration)
                    .map(retried::canceledAfter)
                    .orElse(retried);
        });

        boolean holdsOthers = List.of("repeat", "do", "parallel", "states", "for_each", "switch")
                .contains(given.get(0).key().name());
        return owner.equals("mission") && !holdsOthers
                ? Progress.passingOverReleased(step.position().offset(), state)
                : state;
    }

    /** What an explanation calls the step. */
    private static String nameOf(Yaml.Field verb) {
        Yaml value = verb.value();
        if (!value.isMap() && !value.isList() && !value.isEmpty()) {
            return "'" + verb.key().name() + ": " + value.text().strip() + "'";
        }
        return "the '" + verb.key().name() + "' on line "
                + verb.key().position().line();
    }

    private State withTraits(State state, Yaml step, int neededBefore) {
        List<Function<Context, Skill<?>>> needs = List.copyOf(traits.needs.subList(neededBefore, traits.needs.size()));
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
        if (!irreversible) {
            return state;
        }
        State once = Uninterruptible.of(state, "(" + Names.fold(owner) + ")");
        return needs.isEmpty()
                ? once
                : ComposedState.around(
                        once,
                        (running, skill) -> Skills.sequence(
                                        needs.size(), i -> needs.get(i).apply(running))
                                .then(ready -> skill));
    }

    @Override
    public void needs(Function<Context, Skill<?>> readiness) {
        traits.needs.add(readiness);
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
        String text = texts().condition(goal);
        unplaced.check(text, goal.position());
        return States.achieve(text);
    }

    private State verb(String verb, Yaml value, Yaml step) {
        return switch (verb) {
            case "achieve" -> achieve(value);
            case "require" -> States.require(texts().condition(value));
            case "navigate" -> States.navigate(waypoint(value));
            case "say" -> States.say(text(value));
            case "listen" -> withNumbers(number -> listen(value, number));
            case "wait" -> waiting(value);
            case "find", "count", "for_each", "switch", "set" -> AskingReader.read(verb, value, step, this);
            case "add" -> States.add(facts(value, true));
            case "remove" -> States.remove(facts(value, false));
            case "repeat" -> declared(repeat(value, body(step.get("do"))));
            case "do" -> body(value);
            case "parallel" -> States.parallel(bodies(value));
            case "states" -> declared(MachineReader.read(value, this));
            case "tree" -> trees.read(value, this);
            case "class" -> classes.state(value);
            default -> Objects.requireNonNull(context.steps().get(verb)).apply(value, this);
        };
    }

    State waiting(Yaml value) {
        if (value.text().strip().startsWith("(")) {
            return States.until(texts().condition(value));
        }
        return value.text().contains("$") ? Asking.await(text(value)) : States.sleep(value.duration());
    }

    @Override
    public State withNumbers(Function<UnaryOperator<Yaml>, State> make) {
        return LateNumbers.read(make, texts());
    }

    private State repeat(Yaml times, State body) {
        return Names.fold(times.text()).equals("forever")
                ? StateMachine.named("forever")
                        .state("REPEATING", States.sequence(body))
                        .next("REPEATING")
                        .build()
                : withNumbers(number -> States.repeat(number.apply(times).count(), body));
    }

    private State listen(Yaml options, UnaryOperator<Yaml> number) {
        if (!options.isMap() && !options.isEmpty()) {
            return Listening.state(
                    Optional.of(grammar(options)), BodyContext.LISTEN_ATTEMPTS, false, Optional.empty(), List.of());
        }
        options.allow(StepKeys.LISTEN);
        Function<Yaml, Key<String>> key = name -> new Key<>(texts().settable(name.name(), name), String.class);
        Optional<Yaml> into = options.find("into");
        return Listening.state(
                options.find("grammar").map(this::grammar),
                options.find("attempts")
                        .map(number)
                        .map(attempts -> (int) Math.max(attempts.count(), attempts.positiveNumber()))
                        .orElse(BodyContext.LISTEN_ATTEMPTS),
                options.find("confirm").map(Yaml::flag).orElse(false),
                into.filter(name -> !name.isList()).map(key),
                into.filter(Yaml::isList)
                        .map(names -> names.list().stream().map(key).toList())
                        .orElse(List.of()));
    }

    Path grammar(Yaml file) {
        declarations.addSlots(context.grammars().apply(file.file(), vocabulary));
        return file.file();
    }

    private String[] facts(Yaml value, boolean adds) {
        return diagnostics
                .each(value.oneOrMore(), fact -> texts().edit(fact, adds))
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
        return texts().text(value);
    }

    @Override
    public Function<Context, String> template(Yaml value) {
        return new Template(text(value))::asText;
    }

    @Override
    public Function<Context, Condition> condition(Yaml value) {
        Template text = new Template(texts().condition(value));
        return running -> text.asPddl(running, Fragments::condition);
    }

    @Override
    public List<String> waypoints() {
        return context.waypoints();
    }
}
