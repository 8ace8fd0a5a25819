package merlin4j.executive.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.WorldFacts;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Routes;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Formulas;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.Battery;
import merlin4j.reactive.Event.HealthChanged;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Subscription;

/** Keeps knowledge in step with the navigator and the battery. It belongs to the event loop. */
public final class SensedKnowledge {
    /** The source of changes to the position and the charge: what the robot's own work does to it. */
    public static final String ROBOT = "robot";

    /** The source of changes to the edges. */
    public static final String WORLD = "world";

    /** Up to this many waypoints, the distance of every pair is stored. */
    private static final int FEW_WAYPOINTS = 64;

    private final RobotComponents components;
    private final WorldFacts binding;
    private final Optional<Battery> battery;
    /** The edges and distances last written. Only differences are written, so what others say of an edge stands. */
    private final Set<Entry> layout = new LinkedHashSet<>();

    private final Set<Entry> stopLayout = new LinkedHashSet<>();

    /** The edges and distances that have gone because a way closed, by their keys. */
    private final Map<String, Entry> lost = new LinkedHashMap<>();

    private int stopHolders;
    private boolean edgesOnly;

    public SensedKnowledge(RobotComponents components, WorldFacts binding, Optional<Battery> battery) {
        this.components = components;
        this.binding = binding;
        this.battery = battery;
    }

    /** Writes what is sensed now, and goes on doing so until closed. */
    public Subscription attach() {
        checkBinding();
        List<Subscription> watches = new ArrayList<>();
        components.navigator().ifPresent(navigator -> {
            layoutChanged(navigator);
            watches.add(navigator.watch(news -> {
                if (news == Navigator.News.LAYOUT) {
                    layoutChanged(navigator);
                } else {
                    refresh();
                }
                if (navigator.waitsOutFaults()) {
                    components.loop().post(() -> components.arbiter().checkHealth("navigator", navigator));
                }
            }));
        });
        battery.ifPresent(charge -> watches.add(charge.watch(() -> {
            refresh();
            components.arbiter().checkHealth("battery", charge);
        })));
        refresh();
        KnowledgeBase.Watch corrections = components.knowledge().watch((commit, after) -> {
            if (!commit.source().equals(ROBOT)
                    && commit.changes().stream().anyMatch(change -> isSensed(change.entry()))) {
                components.loop().post(this::refresh);
            }
        });
        watches.add(corrections::close);
        return () -> watches.forEach(Subscription::close);
    }

    private void checkBinding() {
        Vocabulary vocabulary = components.known().vocabulary();
        Function<Atom, Map<String, TypedName>> waypoints = atom -> atom.arguments().stream()
                .distinct()
                .collect(Collectors.toMap(term -> term, term -> TypedName.of(term, binding.type())));
        Atom edge = Atom.of(binding.connected().orElse(""), "?from", "?to");
        Stream.of(
                        binding.position()
                                .flatMap(pattern -> vocabulary.checkChange(pattern, waypoints.apply(pattern))),
                        binding.connected().flatMap(name -> vocabulary.checkChange(edge, waypoints.apply(edge))),
                        binding.distance()
                                .flatMap(name ->
                                        vocabulary.check(new Fluent(name, edge.arguments()), waypoints.apply(edge))),
                        binding.battery().flatMap(fluent -> vocabulary.check(fluent, Map.of())))
                .flatMap(Optional::stream)
                .forEach(misfit -> {
                    throw new IllegalArgumentException("the knowledge cannot follow the world: " + misfit);
                });
    }

    /** Which knowledge follows the senses. */
    public WorldFacts binding() {
        return binding;
    }

    /** Whether only the senses may decide this entry. */
    public boolean isSensed(Entry entry) {
        return entry instanceof FactEntry fact
                ? isPosition(fact.fact())
                : entry instanceof ValueEntry value && isCharge(value.fluent());
    }

    /** Whether a change that the senses made comes only from the robot's going somewhere. */
    public boolean isMovement(Change change) {
        return !(change.entry() instanceof ValueEntry value && isCharge(value.fluent()));
    }

    public boolean isCharge(Fluent fluent) {
        return battery.isPresent() && binding.battery().filter(fluent::equals).isPresent();
    }

    public boolean isPosition(Atom fact) {
        return components.navigator().isPresent()
                && binding.position()
                        .filter(pattern -> Formulas.matches(pattern, fact))
                        .isPresent();
    }

    /** The waypoint that a fact of the position's predicate names, or the variable in its place. */
    public Optional<String> placeIn(Atom fact) {
        return binding.position()
                .filter(pattern -> components.navigator().isPresent()
                        && pattern.predicate().equals(fact.predicate()))
                .flatMap(pattern -> IntStream.range(0, fact.arguments().size())
                        .filter(i -> pattern.arguments().get(i).startsWith("?"))
                        .mapToObj(fact.arguments()::get)
                        .findFirst());
    }

    /** The fact that would say that the robot is there. */
    public Optional<Atom> positionAt(String place) {
        return binding.position()
                .map(pattern -> new Atom(
                        pattern.predicate(),
                        pattern.arguments().stream()
                                .map(term -> term.startsWith("?") ? place : term)
                                .toList()));
    }

    /** The facts that say where the robot is: one while it stands, none while it drives. */
    public List<Atom> position(Snapshot known) {
        return binding.position()
                .filter(pattern -> components.navigator().isPresent()
                        && known.vocabulary().predicates().containsKey(pattern.predicate()))
                .map(known::query)
                .orElse(List.of());
    }

    /** Keeps the temporary waypoint known for a step that names it, since its end effects may need its distances. */
    public Subscription holdStop() {
        stopHolders++;
        return () -> {
            stopHolders--;
            refresh();
        };
    }

    private void layoutChanged(Navigator navigator) {
        List<Change> changes = new ArrayList<>();
        Set<Entry> wanted = new LinkedHashSet<>();
        List<Change> stale = new ArrayList<>();
        Snapshot known = components.known();
        Optional<Routes> routes = binding.distance()
                .flatMap(function -> binding.connected().map(edges -> new Routes(function, edges, Navigator.STOP)))
                .filter(any -> navigator.waypoints().size() > FEW_WAYPOINTS)
                .filter(sparse -> sparse.suffice(known.evaluator().domain()));
        edgesOnly = routes.isPresent();
        if (!routes.equals(Routes.in(known))) {
            Routes.in(known).ifPresent(old -> changes.add(Change.delete(old.note())));
            routes.ifPresent(sparse -> changes.add(Change.save(sparse.note())));
        }
        for (String waypoint : navigator.waypoints()) {
            declare(waypoint, changes);
            wanted.addAll(links(navigator, waypoint, false));
        }
        if (edgesOnly && layout.isEmpty()) {
            // A store may hold every pair's distance, which would go stale.
            known.unordered()
                    .filter(entry -> entry instanceof ValueEntry && !wanted.contains(entry))
                    .filter(entry -> known.provenance(entry)
                            .filter(from -> from.source().equals(WORLD))
                            .isPresent())
                    .filter(entry -> binding.distance()
                            .equals(Optional.of(((ValueEntry) entry).fluent().function())))
                    .forEach(entry -> stale.add(Change.delete(entry)));
        }
        replace(layout, wanted, changes);
        noteLost(changes);
        syncStop(navigator, changes);
        changes.addAll(0, stale);
        commit(changes, WORLD);
    }

    private void noteLost(List<Change> changes) {
        for (Change change : changes) {
            if (!change.saves() && !(change.entry() instanceof NoteEntry)) {
                lost.put(EntryText.key(change.entry()), change.entry());
            } else if (!lost.isEmpty()) {
                lost.remove(EntryText.key(change.entry()));
            }
        }
    }

    /** The edges and distances that would be known if every way were open, whether the navigator or someone else closed it. */
    public List<Entry> closedWays(Snapshot known) {
        return Stream.concat(lost.values().stream(), layout.stream().filter(FactEntry.class::isInstance))
                .filter(entry -> known.provenance(entry).isEmpty())
                .toList();
    }

    /** For a time in which commits are lost: running the result writes all that was sensed meanwhile. */
    public Runnable resendLater() {
        Set<Entry> written = Set.copyOf(layout);
        return () -> resend(written);
    }

    private void resend(Set<Entry> written) {
        components.navigator().ifPresent(navigator -> {
            List<Change> changes =
                    new ArrayList<>(lost.values().stream().map(Change::delete).toList());
            layout.stream()
                    .filter(entry -> entry instanceof ValueEntry || !written.contains(entry))
                    .map(Change::save)
                    .forEach(changes::add);
            commit(changes, WORLD);
            stopLayout.clear();
        });
        refresh();
    }

    private void refresh() {
        List<Change> changes = new ArrayList<>();
        components.navigator().ifPresent(navigator -> {
            syncStop(navigator, changes);
            binding.position().ifPresent(pattern -> {
                Optional<Atom> here = navigator.place().flatMap(this::positionAt);
                position(components.known()).stream()
                        .filter(fact -> !here.equals(Optional.of(fact)))
                        .forEach(fact -> changes.add(Change.remove(fact)));
                navigator.place().ifPresent(place -> declare(place, changes));
                here.ifPresent(fact -> changes.add(Change.add(fact)));
            });
        });
        battery.ifPresent(charge -> binding.battery()
                .ifPresent(fluent -> charge.percent().ifPresent(percent -> changes.add(Change.set(fluent, percent)))));
        commit(changes, ROBOT);
    }

    private void syncStop(Navigator navigator, List<Change> changes) {
        if (!navigator.neighbours(Navigator.STOP).isEmpty()) {
            declare(Navigator.STOP, changes);
            replace(stopLayout, links(navigator, Navigator.STOP, true), changes);
        } else if (stopHolders == 0) {
            stopLayout.clear();
            changes.add(Change.delete(new ObjectEntry(TypedName.of(Navigator.STOP, binding.type()))));
        }
    }

    /** A waypoint that the user has declared keeps its type, which may be narrower. */
    private void declare(String waypoint, List<Change> changes) {
        if (!components.known().vocabulary().objects().containsKey(waypoint)) {
            changes.add(Change.save(new ObjectEntry(TypedName.of(waypoint, binding.type()))));
        }
    }

    private Set<Entry> links(Navigator navigator, String from, boolean bothWays) {
        Set<Entry> links = new LinkedHashSet<>();
        BiConsumer<String, BiFunction<String, String, Entry>> link = (to, entry) -> {
            links.add(entry.apply(from, to));
            if (bothWays) {
                links.add(entry.apply(to, from));
            }
        };
        binding.connected()
                .ifPresent(predicate -> navigator
                        .neighbours(from)
                        .forEach(to -> link.accept(to, (a, b) -> new FactEntry(Atom.of(predicate, a, b)))));
        binding.distance()
                .ifPresent(function -> (edgesOnly ? navigator.distancesAround(from) : navigator.distancesFrom(from))
                        .forEach((to, metres) -> link.accept(
                                to,
                                (a, b) -> new ValueEntry(Fluent.of(function, a, b), Math.rint(metres * 1000) / 1000))));
        return links;
    }

    private static void replace(Set<Entry> written, Set<Entry> wanted, List<Change> changes) {
        written.stream().filter(entry -> !wanted.contains(entry)).forEach(entry -> changes.add(Change.delete(entry)));
        wanted.stream().filter(entry -> !written.contains(entry)).forEach(entry -> changes.add(Change.save(entry)));
        written.clear();
        written.addAll(wanted);
    }

    /** If someone has deleted a waypoint or a bound predicate, the rest of what is sensed is still written. */
    private void commit(List<Change> changes, String source) {
        try {
            components.knowledge().commit(Batch.of(changes).from(source));
        } catch (KnowledgeException refused) {
            if (changes.size() > 1) {
                changes.forEach(change -> commit(List.of(change), source));
            } else {
                components.events().emit(new HealthChanged("senses", refused.reason()));
            }
        }
    }
}
