package merlin4j.planning.execution.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.executive.WorldFacts;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Fluent;
import merlin4j.pddl.spi.Delta;
import merlin4j.reactive.Navigator;

/**
 * The waypoints that have no edge, not even a closed one.
 *
 * @param joined the edges and distances that would let the robot come to each, or leave it
 */
record LoneWaypoints(List<String> names, Delta joined) {
    static LoneWaypoints in(Snapshot known, SensedKnowledge senses, List<Entry> closedWays) {
        WorldFacts world = senses.binding();
        Optional<String> edge = world.connected().filter(known.vocabulary().predicates()::containsKey);
        Optional<String> here = senses.position(known).stream().findFirst().flatMap(senses::placeIn);
        Delta joined = new Delta();
        if (edge.isEmpty() || here.isEmpty()) {
            return new LoneWaypoints(List.of(), joined);
        }
        Set<String> linked = new HashSet<>();
        known.query(Atom.of(edge.get(), "?from", "?to")).forEach(fact -> linked.addAll(fact.arguments()));
        closedWays.forEach(way -> linked.addAll(Planning.ends(way)));
        boolean stranded = !linked.isEmpty() && !linked.contains(here.get());
        List<String> others = known.objectsOf(world.type()).stream()
                .filter(name -> !name.equals(here.get()) && !name.equals(Navigator.STOP))
                .filter(name -> stranded || !linked.contains(name))
                .toList();
        for (String name : others) {
            for (List<String> ends : List.of(List.of(here.get(), name), List.of(name, here.get()))) {
                joined.facts().put(new Atom(edge.get(), ends), true);
                world.distance()
                        .filter(known.vocabulary().functions()::containsKey)
                        .ifPresent(function -> joined.values().put(new Fluent(function, ends), 1.0));
            }
        }
        return new LoneWaypoints(stranded ? List.of(here.get()) : others, joined);
    }
}
