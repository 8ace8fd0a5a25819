package merlin4j.runtime.spi.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.Progress;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.TypedName;
import merlin4j.runtime.internal.assembly.Restoration;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.launch.Launch;

/**
 * What a robot leaves to the one that is assembled in its place once new places are saved.
 *
 * @param onlyPlaces whether nothing else in the file has changed, so that the progress in the store still holds
 * @param underWay whether it has a mission that has not ended
 */
public record Handover(Places before, Places after, Host.Standing standing, boolean onlyPlaces, boolean underWay) {
    /** To save places must not set the robot off, so only a mission that was under way goes on. */
    public Scenario workOf(Scenario edited) {
        return underWay ? edited : edited.withoutMission();
    }

    /** Brings the store up to date. The robot that used it has been closed. */
    public Launch prepare(Launch launch, Scenario edited, KnowledgeBase store) {
        store.commit(changesTo(Snapshot.of(store)).from("mission file"));
        launch.option(standing);
        if (!onlyPlaces) {
            return launch.store(store);
        }
        Restoration.adopt(store, edited);
        return launch.resume(store);
    }

    /** What is known of a renamed waypoint follows it. The edges go, since the navigator tells them anew. */
    private Batch changesTo(Snapshot known) {
        Map<String, String> renamed = after.renamed();
        List<Change> deletions = new ArrayList<>();
        List<Change> saves = new ArrayList<>();
        for (Entry entry : known.unordered().toList()) {
            if (known.provenance(entry)
                    .filter(origin -> origin.source().equals(SensedKnowledge.WORLD))
                    .isPresent()) {
                deletions.add(Change.delete(entry));
            } else {
                following(entry, renamed).ifPresent(moved -> saves.add(Change.save(moved)));
            }
        }
        for (Places.Place old : before.waypoints()) {
            TypedName object = known.vocabulary().objects().get(old.name());
            if (object != null && isGone(old.name())) {
                deletions.add(Change.delete(new Entry.ObjectEntry(object)));
                Optional.ofNullable(renamed.get(old.name()))
                        .ifPresent(name ->
                                saves.add(0, Change.save(new Entry.ObjectEntry(new TypedName(name, object.types())))));
            }
        }
        return Batch.of(deletions)
                .and(Batch.of(saves))
                .and(Progress.place(known)
                        .or(() -> Optional.of("").filter(nowhere -> standing.floor() > 0))
                        .flatMap(this::successorOf)
                        .map(Progress::reached)
                        .orElse(Batch.of()));
    }

    /** The robot's floor is that of its last waypoint, so if that is deleted or on another floor, one of its floor stands in for it. */
    private Optional<String> successorOf(String old) {
        return Stream.concat(
                        after.waypoints().stream().filter(place -> place.was().equals(old)), after.waypoints().stream())
                .filter(place -> place.floor() == standing.floor())
                .map(Places.Place::name)
                .findFirst();
    }

    /** Why the robot could not go on truly with these places, if it could not. {@code owed} are the words of its open goals and duties. */
    public Optional<String> objection(Collection<String> owed) {
        if (underWay && !onlyPlaces) {
            return Optional.of(
                    "the mission was edited while it runs, and would lose its progress; start merlin again first");
        } else if (after.waypoints().stream().noneMatch(place -> place.floor() == standing.floor())) {
            return Optional.of("the floor that the robot is on needs a waypoint");
        }
        return owed.stream()
                .filter(text -> Arrays.stream(text.split("[\\s()]+", -1)).anyMatch(this::isGone))
                .findFirst()
                .map(text ->
                        text + " is still open, and names a waypoint that would be gone; let it end, or cancel it");
    }

    /** Whether an old name is no longer that waypoint's. */
    private boolean isGone(String name) {
        return before.named(name).isPresent()
                && after.named(name).filter(place -> place.was().equals(name)).isEmpty();
    }

    private Optional<Entry> following(Entry entry, Map<String, String> renamed) {
        List<String> arguments = entry instanceof Entry.FactEntry fact
                ? fact.fact().arguments()
                : entry instanceof Entry.ValueEntry value ? value.fluent().arguments() : List.of();
        if (arguments.stream().noneMatch(renamed::containsKey)
                || arguments.stream().anyMatch(name -> isGone(name) && !renamed.containsKey(name))) {
            return Optional.empty();
        }
        List<String> next =
                arguments.stream().map(name -> renamed.getOrDefault(name, name)).toList();
        return Optional.of(
                entry instanceof Entry.ValueEntry value
                        ? new Entry.ValueEntry(new Fluent(value.fluent().function(), next), value.value())
                        : new Entry.FactEntry(
                                new Atom(((Entry.FactEntry) entry).fact().predicate(), next)));
    }
}
