package merlin4j.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small home for missions: three rooms in a triangle, and a domain with one action of each troublesome kind. */
public record Home(Path folder) {
    public static final String DOMAIN = """
            (define (domain home) (:requirements :adl :fluents :durative-actions) (:types wp door)
              (:predicates (robot_at ?w - wp) (connected ?a ?b - wp) (checked ?w - wp) (lit ?w - wp) (alarm) (closed ?d - door)
                           (armed) (key) (done ?d - door) (spare) (ready))
              (:functions (distance ?a ?b - wp) (battery))
              (:durative-action navigate :parameters (?from ?to - wp) :duration (= ?duration (distance ?from ?to))
                :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
                :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))
              (:durative-action check :parameters (?w - wp) :duration (= ?duration 2)
                :condition (and (over all (robot_at ?w)) (at start (lit ?w)))
                :effect (and (at end (checked ?w)) (at end (decrease (battery) 10))))
              (:durative-action light :parameters (?w - wp) :duration (= ?duration 1) :condition (at start (spare)) :effect (at end (lit ?w)))
              (:durative-action arm :duration (= ?duration 10)
                :condition (and (at start (key)) (over all (forall (?d - door) (closed ?d))))
                :effect (and (at start (not (key))) (at start (decrease (battery) 5)) (at end (armed))))
              (:action prepare :effect (ready))
              (:action finish :parameters (?d - door) :precondition (ready) :effect (done ?d)))""";
    public static final String WORLD = """
            domain: domain.pddl
            world:
              waypoints: {hall: {x: 0, y: 0}, kitchen: {x: 4, y: 0}, bedroom: {x: 4, y: 3}}
              edges: [[hall, kitchen], [kitchen, bedroom], [hall, bedroom]]
              position: robot_at
              connected: connected
              distance: distance
            objects: {door: [front, back]}
            facts: [(lit hall), (lit kitchen), (lit bedroom), (key), (closed front), (closed back), (= (battery) 80)]
            """;
    public static final String BODIES = "actions:\n  navigate: {navigate: $to}\n  check: {say: Waypoint $w checked.}\n";

    public Path write(String text) throws IOException {
        Files.writeString(folder.resolve("domain.pddl"), DOMAIN);
        return Files.writeString(folder.resolve("mission.yaml"), text);
    }

    /** A mission in this home, of lines that may go on with more actions. */
    public Path mission(String... lines) throws IOException {
        return write(WORLD + BODIES + String.join("\n", lines));
    }
}
