package merlin4j.mission.internal.yaml;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import merlin4j.executive.WorldFacts;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Position;
import merlin4j.pddl.Atom;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Vocabulary;

/** The objects of the waypoints' type that are no waypoints. A planner takes them for places, but they have no pose. */
record UnplacedWaypoints(List<String> names, WorldFacts world) {
    static UnplacedWaypoints of(Vocabulary vocabulary, WorldFacts world, List<String> waypoints) {
        Set<String> placed = Set.copyOf(waypoints);
        return new UnplacedWaypoints(
                vocabulary.objects().values().stream()
                        .filter(object -> world.position().isPresent()
                                && !placed.contains(object.name())
                                && vocabulary.types().fits(object.types(), List.of(world.type())))
                        .map(TypedName::name)
                        .toList(),
                world);
    }

    /** Refuses a goal that could send the robot to one. Where plans keep to the edges, only its position can ask for that. */
    void check(String goal, Position place) {
        String lead = world.connected().isEmpty()
                ? ""
                : "\\(\\s*"
                        + Pattern.quote(world.position().map(Atom::predicate).orElse("")) + "(?=\\s)[^()]*";
        for (String name : names) {
            if (Pattern.compile(lead + "\\s" + Pattern.quote(name) + "[\\s)]")
                    .matcher(Names.fold(goal))
                    .find()) {
                throw place.error(
                        "'" + name + "' is of type " + world.type() + ", but has no pose, so the robot cannot go there",
                        "Give it one under 'world: waypoints:'.");
            }
        }
    }
}
