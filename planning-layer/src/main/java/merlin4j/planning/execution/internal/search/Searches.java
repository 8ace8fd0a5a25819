package merlin4j.planning.execution.internal.search;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.Search;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Subscription;

/** What one robot can look for, and what it remembers of looking. It belongs to the event loop. */
public final class Searches {
    static final String SOURCE = "look";
    private static final String IN_VAIN = "looked-";
    /** A round that was interrupted goes on without the places that it has tried for this long. */
    private static final Duration ROUND = Duration.ofMinutes(10);
    /** What was seen needs no second look this soon, unless the robot has moved. */
    private static final double FRESH_SECONDS = 30;

    private static final double STALE_HOURS = 0.5;

    private record Glimpse(double seconds, double odometer) {}

    private final RobotComponents components;
    private final List<Search> all = new CopyOnWriteArrayList<>();
    private final Map<Atom, Glimpse> glimpses = new HashMap<>();
    private IntSupplier hour = () -> 0;

    public Searches(RobotComponents components) {
        this.components = components;
    }

    /** {@code hourOfDay} is that of the robot's clock. Closing the result ends the search. */
    public Subscription add(Search search, IntSupplier hourOfDay) {
        all.add(search);
        hour = hourOfDay;
        KnowledgeBase.Watch watch = components.knowledge().watch((commit, after) -> noteChanges(search, commit));
        return () -> {
            watch.close();
            all.remove(search);
        };
    }

    /** On the thread that committed. */
    private void noteChanges(Search search, Commit commit) {
        boolean ownEyes = commit.source().equals(SOURCE) || PlanExecutor.isOfSteps(commit);
        for (Change change : commit.changes()) {
            if (change.saves() && change.entry() instanceof FactEntry saved && search.covers(saved.fact())) {
                components.loop().post(() -> seen(search, saved.fact(), ownEyes));
            } else if (!change.saves()
                    && change.entry() instanceof ObjectEntry gone
                    && !gone.object().name().equals(Navigator.STOP)) {
                components.loop().post(() -> forget(gone.object().name()));
            }
        }
    }

    /** Perception names new things without end, so what was learnt of one goes when the thing does. */
    private void forget(String object) {
        Ledger ledger = components.ledger();
        for (String prefix : List.of(Sightings.PREFIX, IN_VAIN)) {
            ledger.keys(prefix).stream()
                    .filter(key -> List.of(Ledger.textOf(key.substring(prefix.length()))
                                    .split("[ )]", -1))
                            .contains(object))
                    .forEach(ledger::stageRemoval);
        }
        ledger.flush();
    }

    List<Search> all() {
        return all;
    }

    Search of(Atom fact) {
        return all.stream().filter(search -> search.covers(fact)).findFirst().orElseThrow();
    }

    double odometer() {
        return components.navigator().map(Navigator::odometer).orElse(0.0);
    }

    void seen(Search search, Atom fact, boolean ownEyes) {
        new Sightings(components.ledger(), search.subjectOf(fact))
                .add(search.placeOf(fact), hour.getAsInt(), places(search, components.known()));
        endRound(search.subjectOf(fact));
        glimpses.keySet().removeIf(old -> !isFresh(old));
        if (ownEyes) {
            glimpses.put(fact, new Glimpse(components.loop().seconds(), odometer()));
        }
    }

    boolean isFresh(Atom fact) {
        Glimpse last = glimpses.get(fact);
        return last != null
                && components.loop().seconds() - last.seconds() < FRESH_SECONDS
                && Math.abs(odometer() - last.odometer()) < Seeking.MOVED_METRES;
    }

    /** Whether a belief rests on a look so long ago that habits may be the better guide. */
    boolean isStale(Atom fact, Snapshot known) {
        return known.provenance(new FactEntry(fact))
                        .filter(origin -> origin.source().equals(SOURCE))
                        .isPresent()
                && new Sightings(components.ledger(), of(fact).subjectOf(fact)).hoursSinceLast() > STALE_HOURS;
    }

    Map<String, Double> chances(Atom subject, List<String> places, List<String> left) {
        return new Sightings(components.ledger(), subject).chances(places, left, hour.getAsInt());
    }

    private static String keyOf(Atom subject) {
        return IN_VAIN + Ledger.keyPart(subject.toString());
    }

    /** The places of a recent round, in order. */
    List<String> triedInVain(Atom subject) {
        List<String> words =
                List.of(components.ledger().get(keyOf(subject)).orElse("0").split(" ", -1));
        return components.ledger().now() - Long.parseLong(words.get(0)) < ROUND.toNanos()
                ? words.subList(1, words.size())
                : List.of();
    }

    void keepRound(Atom subject, Collection<String> places) {
        components.ledger().put(keyOf(subject), components.ledger().now() + " " + String.join(" ", places));
    }

    void endRound(Atom subject) {
        components.ledger().remove(keyOf(subject));
    }

    List<String> places(Search search, Snapshot known) {
        Set<String> waypoints = Set.copyOf(
                search.places().isEmpty()
                        ? components.navigator().map(Navigator::waypoints).orElse(List.of())
                        : search.places());
        return search.variables(known.vocabulary()).stream()
                .filter(variable -> variable.name().equals(search.place()))
                .flatMap(variable -> known.evaluator().objects(variable.types()).stream())
                .filter(waypoints::contains)
                .toList();
    }
}
