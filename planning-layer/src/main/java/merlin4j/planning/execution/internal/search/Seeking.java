package merlin4j.planning.execution.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.BodyScheduler;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Edits;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Search;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Condition;
import merlin4j.pddl.spi.Bindings;
import merlin4j.pddl.spi.Delta;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Situation;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Aborted;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;

/**
 * The looking that one goal takes. Its plans may assume where something is; an assumption is never stored, and neither it nor a
 * belief is acted on before a look. It belongs to the event loop.
 */
public final class Seeking {
    static final double MOVED_METRES = 0.5;

    private final Searches searches;
    private final RobotComponents components;
    private final BodyScheduler scheduler;
    private final Map<Atom, Set<String>> inVain = new LinkedHashMap<>();
    /** Where a look could not be made, and why the last could not. */
    private final Map<Atom, Map<String, String>> hindered = new LinkedHashMap<>();
    /** What this goal has seen, with the odometer then. */
    private final Map<Atom, Double> confirmed = new HashMap<>();

    /** Those of them that a step has made use of, so that coming back takes another look. */
    private final Set<Atom> spent = new HashSet<>();

    private List<Atom> assumed = List.of();

    /** {@code scheduler} achieves the goals that a look sets. */
    public Seeking(Searches searches, RobotComponents components, BodyScheduler scheduler) {
        this.searches = searches;
        this.components = components;
        this.scheduler = scheduler;
    }

    private Set<String> tried(Atom subject) {
        return inVain.computeIfAbsent(subject, unseen -> new LinkedHashSet<>(searches.triedInVain(subject)));
    }

    private boolean isUntried(Atom subject, String place) {
        return !tried(subject).contains(place)
                && !hindered.getOrDefault(subject, Map.of()).containsKey(place);
    }

    private static List<Atom> unknownSubjects(Search search, Snapshot known) {
        List<Atom> subjects = new ArrayList<>();
        known.evaluator()
                .each(
                        search.variables(known.vocabulary()).stream()
                                .filter(variable -> !variable.name().equals(search.place()))
                                .toList(),
                        Bindings.NONE,
                        bindings -> subjects.add(bindings.apply(search.fact())));
        subjects.removeIf(subject -> !known.query(subject).isEmpty());
        return subjects;
    }

    /** {@code origin} gives where a robot that is driving has set out from. */
    public Guesses guesses(Supplier<Optional<String>> origin) {
        Optional<String> here = components
                .navigator()
                .filter(any -> !searches.all().isEmpty())
                .flatMap(navigator -> navigator.place().or(origin));
        if (here.isEmpty()) {
            return Guesses.NONE;
        }
        Snapshot known = components.known();
        LookOrder order = new LookOrder(components.navigator().orElseThrow(), here.get());
        List<Atom> best = new ArrayList<>();
        List<Atom> every = new ArrayList<>();
        Map<Atom, Atom> moved = new LinkedHashMap<>();
        for (Search search : searches.all()) {
            List<String> places = searches.places(search, known).stream()
                    .filter(order::reaches)
                    .toList();
            Function<Atom, List<String>> left = subject ->
                    places.stream().filter(place -> isUntried(subject, place)).toList();
            Function<Atom, Optional<Atom>> first = subject -> Optional.of(left.apply(subject))
                    .filter(some -> !some.isEmpty())
                    .map(some -> search.at(subject, order.first(searches.chances(subject, places, some))));
            for (Atom subject : unknownSubjects(search, known)) {
                first.apply(subject).ifPresent(best::add);
                left.apply(subject).forEach(place -> every.add(search.at(subject, place)));
            }
            known.query(search.fact()).stream()
                    .filter(fact -> searches.isStale(fact, known))
                    .forEach(old -> first.apply(search.subjectOf(old))
                            .filter(other -> !other.equals(old))
                            .ifPresent(other -> moved.put(old, other)));
        }
        return new Guesses(
                Stream.of(best, every)
                        .filter(guess -> !guess.isEmpty())
                        .distinct()
                        .toList(),
                moved);
    }

    /** Told when a step begins that does more than drive. */
    public void worked() {
        spent.addAll(confirmed.keySet());
    }

    public void assume(List<Atom> facts) {
        assumed = facts;
    }

    private List<Atom> stillAssumed(Snapshot known) {
        return assumed.stream()
                .filter(fact -> {
                    Search search = searches.of(fact);
                    return known.vocabulary().check(fact, Map.of()).isEmpty()
                            && known.query(search.subjectOf(fact)).stream()
                                    .allMatch(old -> searches.isStale(old, known))
                            && isUntried(search.subjectOf(fact), search.placeOf(fact));
                })
                .toList();
    }

    /** The knowledge as the plan takes it to be. */
    public Snapshot hoped(Snapshot known) {
        return Edits.supposing(
                known,
                stillAssumed(known).stream()
                        .flatMap(fact -> Stream.concat(
                                known.query(searches.of(fact).subjectOf(fact)).stream()
                                        .map(Change::remove),
                                Stream.of(Change.add(fact))))
                        .toList());
    }

    private boolean isHere(Atom fact) {
        return components.waypoint().equals(Optional.of(searches.of(fact).placeOf(fact)));
    }

    /** A fact that one of the conditions relies on and that needs a look. With {@code onlyHere}, a belief about another place needs none. */
    public Optional<Atom> unseen(List<Condition> conditions, boolean onlyHere) {
        if (searches.all().isEmpty()) {
            return Optional.empty();
        }
        Snapshot known = components.known();
        Snapshot hoped = hoped(known);
        List<String> waypoints =
                components.navigator().map(Navigator::waypoints).orElse(List.of());
        Stream<Atom> believed = searches.all().stream()
                .flatMap(search ->
                        known.query(search.fact()).stream().filter(fact -> waypoints.contains(search.placeOf(fact))))
                .filter(fact -> (!onlyHere || isHere(fact))
                        && !searches.isFresh(fact)
                        && !(confirmed.containsKey(fact)
                                && (!isHere(fact)
                                        || !spent.contains(fact)
                                        || searches.odometer() - confirmed.get(fact) < MOVED_METRES)));
        List<Condition> holding = conditions.stream()
                .flatMap(condition -> Formulas.conjuncts(condition).stream())
                .filter(hoped::holds)
                .toList();
        List<Atom> assumptions = stillAssumed(known).stream()
                .sorted(Comparator.comparing(this::isHere))
                .toList();
        // Of several assumptions that would each do, the last is kept, which is the one about here if there is one.
        Delta without = new Delta();
        for (Atom fact : Stream.concat(assumptions.stream(), believed).toList()) {
            without.facts().put(fact, false);
            Situation less = hoped.evaluator().in(without.over(hoped));
            if (!holding.stream().allMatch(less::holds)) {
                return Optional.of(fact);
            }
        }
        return Optional.empty();
    }

    /** Goes there if need be, looks, and stores what it saw. It gives whether the fact holds; a look that fails rules the place out for this goal. */
    public Skill<Boolean> look(Atom fact) {
        Search search = searches.of(fact);
        BodyContext context = new BodyContext(components, scheduler, Searches.SOURCE, search.argumentsOf(fact));
        Skill<Done> there = isHere(fact) ? Skills.of(() -> {}) : context.navigate(search.placeOf(fact));
        Skill<Boolean> looking = run -> {
            AtomicReference<Optional<Boolean>> detected = new AtomicReference<>(Optional.empty());
            run.attach(new Search.Witness(
                    (predicate, places) -> detected.updateAndGet(before -> predicate.equals(fact.predicate())
                            ? Optional.of(before.orElse(false) || places.contains(fact))
                            : before)));
            run.start(
                    ComposedState.entering(search.look().withTimeout(components.watchdog()), context),
                    outcome -> run.end(
                            run.isCanceling()
                                    ? new Outcome.Canceled<>()
                                    : verdict(
                                            fact,
                                            outcome,
                                            Objects.requireNonNull(detected.get())
                                                    .orElse(true))));
        };
        return run -> run.start(there.then(arrived -> looking), outcome -> {
            if (outcome instanceof Outcome.Succeeded<Boolean> seen) {
                store(search, fact, seen.result());
            } else if (outcome instanceof Aborted<Boolean> failure
                    && !run.isCanceling()
                    && failure.cause() != Cause.SAFETY
                    && !components.known().contains(fact)) {
                hindered.computeIfAbsent(search.subjectOf(fact), unseen -> new LinkedHashMap<>())
                        .put(search.placeOf(fact), failure.explanation());
                run.succeed(false);
                return;
            }
            run.end(outcome);
        });
    }

    /** In a simulation, a look that waits in vain for an answer has run too. */
    private Outcome<Boolean> verdict(Atom fact, Outcome<String> outcome, boolean borneOut) {
        Optional<Search.Oracle> oracle = components.blackboard().find(Search.ORACLE);
        boolean ran = outcome.succeeded()
                || (outcome instanceof Aborted<String> failure
                        && (failure.cause() == Cause.CONDITION_UNMET
                                || (failure.cause() == Cause.TIMEOUT && oracle.isPresent())));
        return ran
                ? new Outcome.Succeeded<>(
                        oracle.map(truth -> truth.holds(fact)).orElse(outcome.succeeded() && borneOut))
                : outcome.map(any -> true);
    }

    private void store(Search search, Atom fact, boolean found) {
        Atom subject = search.subjectOf(fact);
        List<Change> changes = new ArrayList<>(components.known().query(subject).stream()
                .filter(other -> other.equals(fact) != found)
                .map(Change::remove)
                .toList());
        if (found) {
            changes.add(Change.add(fact));
            confirmed.put(fact, searches.odometer());
            spent.remove(fact);
            inVain.remove(subject);
            searches.seen(search, fact, true);
        } else {
            tried(subject).add(search.placeOf(fact));
            searches.keepRound(subject, tried(subject));
        }
        assumed = assumed.stream()
                .filter(other -> !found || !searches.of(other).subjectOf(other).equals(subject))
                .toList();
        components.events().emit(new Event.Looked(fact.toString(), found));
        components.knowledge().commit(Batch.of(changes).from(Searches.SOURCE));
    }

    /** For a goal without a plan: where the robot has looked in vain, if it has. The next goal begins a new round. */
    public Optional<AbortException> giveUp() {
        Snapshot known = components.known();
        List<Atom> lost = Stream.concat(
                        inVain.keySet().stream()
                                .filter(subject -> !tried(subject).isEmpty()),
                        hindered.keySet().stream())
                .distinct()
                .filter(subject -> known.query(subject).isEmpty())
                .toList();
        List<Atom> exhausted = lost.stream()
                .filter(subject -> searches.places(searches.of(subject), known).stream()
                        .noneMatch(place -> isUntried(subject, place)))
                .toList();
        String text = (exhausted.isEmpty() ? lost : exhausted)
                .stream().map(subject -> account(subject, known)).collect(Collectors.joining(" "));
        lost.forEach(searches::endRound);
        return Optional.of(new AbortException(Cause.CONDITION_UNMET, text)).filter(any -> !lost.isEmpty());
    }

    private String account(Atom subject, Snapshot known) {
        Optional<LookOrder> order = components
                .navigator()
                .flatMap(navigator -> navigator.place().map(here -> new LookOrder(navigator, here)));
        List<String> closed = searches.places(searches.of(subject), known).stream()
                .filter(place -> !tried(subject).contains(place)
                        && order.filter(ways -> !ways.reaches(place)).isPresent())
                .toList();
        Map<String, String> failed = hindered.getOrDefault(subject, Map.of());
        return subject + " was not found: the robot "
                + (tried(subject).isEmpty() ? "has seen no place" : "looked in " + String.join(", ", tried(subject)))
                + (closed.isEmpty() ? "" : "; no open way leads to " + String.join(", ", closed))
                + failed.values().stream()
                        .findFirst()
                        .map(reason ->
                                "; it could not look in " + String.join(", ", failed.keySet()) + " (" + reason + ")")
                        .orElse("")
                + ".";
    }
}
