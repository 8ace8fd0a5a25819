package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import merlin4j.executive.spi.Search;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.YamlText;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Effect;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Fragments;
import merlin4j.simulator.spi.trial.Subject;

/** Who may be elsewhere: what is searched for, and whatever has one place that no action changes. */
final class Whereabouts {
    /** {@code hidden} if the robot learns of a move only by looking. */
    private record Placed(Atom fact, int place, List<String> places, boolean hidden) {}

    private final List<Placed> movable = new ArrayList<>();
    private final MissionDefinition file;
    private final boolean hasTruth;

    Whereabouts(Subject subject, List<String> waypoints) {
        file = subject.scenario().definition();
        List<Search> searches = subject.scenario().settings().all(Search.class);
        hasTruth = subject.simulation().find("truth").isPresent();
        List<Atom> facts = file.problem().facts().stream()
                .sorted(Comparator.comparing(Atom::toString))
                .toList();
        List<Atom> truth = !hasTruth
                ? facts
                : subject.simulation().items("truth").stream()
                        .map(text -> new Fragments(file.vocabulary()).fact(new Source("truth", text.text()).whole()))
                        .flatMap(fact -> fact instanceof Effect.Add add ? Stream.of(add.atom()) : Stream.empty())
                        .toList();
        for (Search search : searches) {
            truth.stream()
                    .filter(search::covers)
                    .forEach(fact -> movable.add(new Placed(
                            fact,
                            search.fact().arguments().indexOf(search.place()),
                            search.places().isEmpty() ? waypoints : search.places(),
                            true)));
        }
        facts.stream()
                .filter(fact -> fact.arguments().size() == 2
                        && fact.arguments().stream().filter(waypoints::contains).count() == 1
                        && searches.stream().noneMatch(search -> search.covers(fact))
                        && isLeftAlone(fact.predicate()))
                .forEach(fact -> movable.add(
                        new Placed(fact, waypoints.contains(fact.arguments().get(0)) ? 0 : 1, waypoints, false)));
    }

    private boolean isLeftAlone(String predicate) {
        return Stream.of(
                        Formulas.find(file.domain().actions(), Effect.Add.class).stream()
                                .map(Effect.Add::atom),
                        Formulas.find(file.domain().actions(), Effect.Delete.class).stream()
                                .map(Effect.Delete::atom),
                        file.world().position().stream())
                .flatMap(atoms -> atoms)
                .noneMatch(atom -> atom.predicate().equals(predicate));
    }

    boolean isEmpty() {
        return movable.isEmpty();
    }

    /** A file that hides no truth has its own facts for one, once something moves unseen. */
    World withTruth(World world) {
        boolean unseen = world.troubles().stream()
                .anyMatch(trouble -> trouble instanceof Trouble.Incident incident
                        && incident.what().startsWith("truth"));
        return hasTruth || !unseen
                ? world
                : world.with(
                        "truth",
                        movable.stream()
                                .filter(Placed::hidden)
                                .map(placed -> YamlText.scalar(placed.fact().toString()))
                                .collect(Collectors.joining(", ", "[", "]")));
    }

    /** The body of an event. Nobody is moved twice, which would leave them in two places. */
    Optional<String> draw(RandomGenerator random, List<Trouble> earlier) {
        Placed placed = movable.get(random.nextInt(movable.size()));
        List<String> arguments = new ArrayList<>(placed.fact().arguments());
        arguments.set(
                placed.place(),
                placed.places().get(random.nextInt(placed.places().size())));
        Atom moved = new Atom(placed.fact().predicate(), arguments);
        String left = YamlText.scalar("(not " + placed.fact() + ")");
        if (moved.equals(placed.fact())
                || file.vocabulary().check(moved, Map.of()).isPresent()
                || earlier.toString().contains(left)) {
            return Optional.empty();
        }
        String arrived = YamlText.scalar(moved.toString());
        return Optional.of(placed.hidden() ? "truth: " + arrived : "add: [" + left + ", " + arrived + "]");
    }
}
