package merlin4j.bridge.internal.perception;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import merlin4j.bridge.internal.FollowedTopic;
import merlin4j.executive.Key;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ObjectEntry;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.pddl.Atom;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Bindings;
import merlin4j.reactive.Pose;
import merlin4j.ros2.Message;

/** Stores what one robot's detectors tell. It belongs to the event loop. */
public final class Perceiver {
    public static final Key<Perceiver> KEY = new Key<>("the perceiver", Perceiver.class);
    private static final int MOST_IN_A_MESSAGE = 200;
    private static final double FARTHEST_METRES = 10;
    /** Trackers hand out new ids without end, so beyond this many, those that are nowhere any more are forgotten. */
    private static final int MOST_DECLARED = 1000;

    /** Gives where a point of some frame lies on the map; empty if that is not known. */
    @FunctionalInterface
    public interface Frames {
        Optional<Pose> onMap(String frame, Message point);
    }

    private final RobotComponents components;
    private final Optional<TopologicalNavigator> navigator;
    private final Frames frames;
    private final Map<String, Atom> declared = new LinkedHashMap<>();

    public Perceiver(RobotComponents components, Optional<TopologicalNavigator> navigator, Frames frames) {
        this.components = components;
        this.navigator = navigator;
        this.frames = frames;
    }

    /** {@code source} is the name of the topic or the server. Gives the facts that say where things were seen. */
    public List<Atom> take(Perception perception, Message message, String source) {
        Set<String> taken = new HashSet<>();
        List<Atom> places = new ArrayList<>();
        for (DetectionFields.Detection found : perception.fields().in(message).stream()
                .limit(MOST_IN_A_MESSAGE)
                .toList()) {
            String kind = Perception.asName(found.kind());
            boolean counts = found.confidence() >= perception.atLeast()
                    && (perception.classes().isEmpty() || perception.classes().contains(kind));
            Optional<String> place = counts ? placeOf(found, source) : Optional.empty();
            String given = Perception.asName(found.name());
            if (place.isPresent() && !(given.isEmpty() && kind.isEmpty())) {
                Bindings where = Bindings.NONE
                        .with(Perception.PLACE, place.get())
                        .with(Perception.CLASS, kind.isEmpty() ? "unknown" : kind);
                String name = given.isEmpty() ? nameFor(kind, perception, where, taken) : given;
                taken.add(name);
                try {
                    store(perception, where.with(Perception.NAME, name), Math.min(1, found.confidence()), source);
                    places.add(where.with(Perception.NAME, name)
                            .apply(perception.facts().get(0)));
                } catch (KnowledgeException refused) {
                    components.warnOnce("a detection of " + source
                            + " cannot be stored, since its name or its place is of another type than the facts take");
                }
            }
        }
        return places;
    }

    /** The waypoint of this floor that is nearest to it, or to the robot if it has no position. */
    private Optional<String> placeOf(DetectionFields.Detection found, String source) {
        return navigator
                .filter(ways -> ways.knowsFloor() && ways.base().isLocated())
                .flatMap(ways -> {
                    Optional<Pose> point = found.position()
                            .map(position -> frames.onMap(found.frame(), position))
                            .orElse(Optional.of(ways.pose()));
                    if (point.isEmpty()) {
                        components.warnOnce("the detections of " + source
                                + " are dropped while TF has no way from the map to their frame");
                    }
                    return point.filter(pose -> Double.isFinite(pose.x() + pose.y()))
                            .flatMap(pose -> ways.waypoints().stream()
                                    .filter(name -> ways.graph().floorOf(name).equals(ways.floor())
                                            && ways.graph().get(name).pose().distanceTo(pose) <= FARTHEST_METRES)
                                    .min(Comparator.comparingDouble(name ->
                                            ways.graph().get(name).pose().distanceTo(pose))));
                });
    }

    private static Atom anywhere(Atom fact, String name) {
        return Bindings.NONE.with(Perception.NAME, name).apply(fact);
    }

    /** A thing without an identity is taken for one of its class that is at this place, or else for one that is nowhere. */
    private String nameFor(String kind, Perception perception, Bindings where, Set<String> taken) {
        Atom fact = perception.facts().get(0);
        boolean namesClasses = perception.types().containsKey(Perception.CLASS);
        Snapshot known = components.known();
        return known.query(where.apply(fact)).stream()
                .map(there -> there.arguments().get(fact.arguments().indexOf(Perception.NAME)))
                .filter(name -> name.matches(Pattern.quote(kind) + "(_\\d+)?") && !taken.contains(name))
                .findFirst()
                .orElseGet(() -> Stream.iterate(1, number -> number + 1)
                        .map(number -> number == 1 && !namesClasses ? kind : kind + "_" + number)
                        .filter(name -> !taken.contains(name)
                                && known.query(anywhere(fact, name)).isEmpty())
                        .findFirst()
                        .orElseThrow());
    }

    /** A fact that is believed already is renewed only when half its time has passed, since detectors speak many times a second. */
    private void store(Perception perception, Bindings values, double confidence, String source) {
        Snapshot known = components.known();
        Atom place = values.apply(perception.facts().get(0));
        List<Atom> facts = perception.facts().stream().map(values::apply).toList();
        Instant soon = components.storeTime().plus(perception.expiry().dividedBy(2));
        if (facts.stream()
                .allMatch(fact -> known.provenance(new FactEntry(fact))
                        .filter(origin -> origin.expires().map(soon::isBefore).orElse(true))
                        .isPresent())) {
            return;
        }
        List<Change> changes = new ArrayList<>();
        String name = values.resolve(Perception.NAME);
        for (String variable : List.of(Perception.NAME, Perception.CLASS)) {
            if (perception.types().containsKey(variable)
                    && !known.vocabulary().objects().containsKey(values.resolve(variable))) {
                changes.add(Change.save(new ObjectEntry(new TypedName(
                        values.resolve(variable),
                        Objects.requireNonNull(perception.types().get(variable))))));
            }
        }
        Atom subject = anywhere(perception.facts().get(0), name);
        known.query(subject).stream()
                .filter(old -> !old.equals(place))
                .map(Change::remove)
                .forEach(changes::add);
        facts.stream().map(Change::add).forEach(changes::add);
        components
                .knowledge()
                .commit(Batch.of(changes)
                        .from(source)
                        .withConfidence(confidence)
                        .expiringAfter(perception.expiry()));
        if (!known.vocabulary().objects().containsKey(name)) {
            declared.put(name, subject);
            forgetOld();
        }
    }

    private void forgetOld() {
        if (declared.size() > MOST_DECLARED) {
            Snapshot known = components.known();
            List<String> gone = declared.entrySet().stream()
                    .limit(MOST_DECLARED / 2)
                    .filter(old -> known.query(old.getValue()).isEmpty())
                    .map(Map.Entry::getKey)
                    .toList();
            gone.forEach(declared::remove);
            components
                    .knowledge()
                    .commit(Batch.of(gone.stream()
                                    .map(name -> Change.delete(new ObjectEntry(new TypedName(name, List.of()))))
                                    .toList())
                            .from(FollowedTopic.SOURCE));
        }
    }
}
