package merlin4j.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two rooms on each side of a hall in a row, a third on another floor, and residents who call. */
record Ward(Path folder) {
    static final String DOMAIN = """
(define (domain ward) (:requirements :typing :durative-actions :fluents :negative-preconditions)
  (:types wp person)
  (:predicates (robot_at ?w - wp) (connected ?a ?b - wp) (lives ?p - person ?w - wp) (resident ?p - person)
    (seen ?p - person) (calling ?p - person) (quiet) (arrived ?w - wp) (ready))
  (:functions (distance ?a ?b - wp) (battery))
  (:durative-action navigate :parameters (?from ?to - wp) :duration (= ?duration (* 2 (distance ?from ?to)))
    :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
    :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))
  (:durative-action visit :parameters (?p - person ?w - wp) :duration (= ?duration 10)
    :condition (and (over all (robot_at ?w)) (at start (lives ?p ?w)))
    :effect (and (at end (seen ?p)) (at end (not (calling ?p))))))""";
    static final String FLAT = "waypoints: {hall: {x: 0, y: 0}, a: {x: 30, y: 0}, b: {x: -10, y: 0}, c: {x: 20, y: 0}}";
    static final String VISIT = "do: [remove: (seen $p), achieve: (seen $p)]";

    static String floors(String edge) {
        return "floors: {ground: {waypoints: {hall: {x: 0, y: 0}, a: {x: 3, y: 0}, lift0: {x: 0, y: 2}}}, first: {waypoints: {lift1: {x: 0, y: 2}, b: {x: 3, y: 0}, c: {x: 6, y: 0}}}}, edges: [{between: [lift0, lift1], takes: 40s, "
                + edge + "}]";
    }

    Path mission(String world, String... lines) throws IOException {
        Files.writeString(folder.resolve("ward.pddl"), DOMAIN);
        return Files.writeString(folder.resolve("ward.yaml"), """
domain: ward.pddl
timezone: Europe/Madrid
world: {%s, start: hall, position: robot_at, connected: connected, distance: distance}
objects: {person: [ana, bob, cat]}
facts: [(lives ana a), (lives bob b), (lives cat c), (resident ana), (resident bob), (resident cat)]
actions: {navigate: {navigate: $to}, visit: [say: $p, wait: 9s]}
""".formatted(world) + String.join("\n", lines));
    }

    static String shift(String starts, String lasts, String... events) {
        return "simulation: {starts: '" + starts + "', lasts: " + lasts + ", events: ["
                + Stream.of(events).map(event -> "{" + event + "}").collect(Collectors.joining(", ")) + "]}";
    }

    /** The day and the minute of each event of this kind, with its offset. */
    static List<String> clocks(Simulated run, String kind) {
        return run.events(kind).stream()
                .map(event -> event.get("clock")
                        .toString()
                        .replaceAll("\\d+-\\d+-(\\d+)T(\\d+:\\d+)[^+]*\\+(\\d+).*", "$1 $2+$3"))
                .toList();
    }

    static List<String> endings(Simulated run) {
        return run.events("duty_finished").stream()
                .map(duty -> (duty.get("duty") + " "
                                        + String.join(
                                                " ",
                                                ((Map<?, ?>) duty.get("values"))
                                                        .values().stream()
                                                                .map(Object::toString)
                                                                .toList()))
                                .strip()
                        + " " + duty.get("outcome"))
                .toList();
    }
}
