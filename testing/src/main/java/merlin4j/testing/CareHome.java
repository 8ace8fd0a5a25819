package merlin4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Three rooms in a row, with people to attend, pills to count, and a hand-over that cannot be taken back. */
public record CareHome(Path folder) {
    public static final String HAND_OVER = "(hand_over medicine ana kitchen)";
    public static final String ALARM = "reactions: [{when: (alarm), do: [say: ALARM, remove: (alarm)]}]";

    private static final String DOMAIN = """
            (define (domain care)
              (:requirements :adl :durative-actions :fluents :timed-initial-literals)
              (:types wp person item)
              (:predicates (robot_at ?w - wp) (connected ?a ?b - wp) (checked ?w - wp) (person_at ?p - person ?w - wp)
                (carrying ?i - item) (has ?p - person ?i - item) (alarm) (bell) (open) (dosed ?p - person)
                (calling ?p - person) (attended ?p - person))
              (:functions (distance ?a ?b - wp) (battery) (pills) (given))
              (:durative-action navigate :parameters (?from ?to - wp) :duration (= ?duration (* 2.5 (distance ?from ?to)))
                :condition (and (at start (robot_at ?from)) (over all (connected ?from ?to)))
                :effect (and (at start (not (robot_at ?from))) (at end (robot_at ?to))))
              (:durative-action check :parameters (?w - wp) :duration (= ?duration 2)
                :condition (over all (robot_at ?w)) :effect (at end (checked ?w)))
              (:durative-action attend :parameters (?p - person ?w - wp) :duration (= ?duration 10)
                :condition (and (over all (robot_at ?w)) (over all (person_at ?p ?w)))
                :effect (and (at end (attended ?p)) (at end (not (calling ?p)))))
              (:durative-action hand_over :parameters (?i - item ?p - person ?w - wp) :duration (= ?duration 6)
                :condition (and (over all (robot_at ?w)) (over all (person_at ?p ?w)) (at start (carrying ?i)))
                :effect (and (at start (not (carrying ?i))) (at end (has ?p ?i))))
              (:durative-action dose :parameters (?p - person ?w - wp) :duration (= ?duration 6)
                :condition (and (over all (robot_at ?w)) (at start (person_at ?p ?w)) (at start (>= (pills) 1)) (over all (open)))
                :effect (and (at start (decrease (pills) 1)) (at end (increase (given) 1)) (at end (dosed ?p)))))""";

    private static final String WORLD = """
            name: care
            domain: care.pddl
            world:
              waypoints: {hall: {x: 0, y: 0}, kitchen: {x: 4, y: 0}, bedroom: {x: 4, y: 3}}
              edges: [[hall, kitchen], [kitchen, bedroom]]
              position: robot_at
              connected: connected
              distance: distance
              battery: battery
              chargers: [hall]
            objects: {person: [ana, luis, eva], item: [medicine]}
            facts: [(person_at ana kitchen), (person_at luis hall), (person_at eva bedroom), (carrying medicine),
              (= (pills) 2), (= (given) 0), (open)]
            actions:
            """;

    private static final List<String> BODIES = List.of(
            "  navigate: {navigate: $to}",
            "  check: {say: Checked $w.}",
            "  attend: [say: Hello $p., wait: 10s]",
            "  hand_over: {do: [say: HANDING, wait: 5s, say: HANDED], uninterruptible: true}",
            "  dose: [say: DOSING $p, wait: 5s]");

    /** A mission file of these lines. The first may be bodies, such as {@code "  dose: ..."}, in place of the usual ones. */
    public Path mission(String... lines) throws IOException {
        Files.writeString(folder.resolve("care.pddl"), DOMAIN);
        Stream<String> usual = BODIES.stream()
                .filter(body ->
                        Stream.of(lines).noneMatch(line -> line.startsWith(body.substring(0, body.indexOf(':') + 1))));
        return Files.writeString(
                folder.resolve("care.yaml"),
                WORLD + Stream.concat(usual, Stream.of(lines)).collect(Collectors.joining("\n", "", "\n")));
    }

    /** Replaces a text in the mission file. */
    public Path edit(String text, String replacement) throws IOException {
        Path file = folder.resolve("care.yaml");
        assertThat(file).content().contains(text);
        return Files.writeString(file, Files.readString(file).replace(text, replacement));
    }
}
