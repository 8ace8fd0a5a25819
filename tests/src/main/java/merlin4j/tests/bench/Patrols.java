package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generated problems: N waypoints, all joined, each to be checked. */
final class Patrols {
    private static final String DOMAIN = """
            (define (domain patrol) (:requirements :typing) (:types wp) (:predicates (robot_at ?w - wp) (wp_checked ?w - wp))
              (:action navigate :parameters (?from ?to - wp) :precondition (robot_at ?from) :effect (and (not (robot_at ?from)) (robot_at ?to)))
              (:action check_wp :parameters (?w - wp) :precondition (robot_at ?w) :effect (wp_checked ?w)))
            """;

    private Patrols() {}

    /** Writes the problem and its domain into the folder. */
    static Path write(Path folder, int size) throws IOException {
        Path patrol = Files.createDirectories(folder.resolve("patrol"));
        Files.writeString(patrol.resolve("domain.pddl"), DOMAIN);
        List<String> names = IntStream.range(0, size).mapToObj(i -> "wp" + i).toList();
        return Files.writeString(
                patrol.resolve("patrol-" + size + ".pddl"),
                "(define (problem p) (:domain patrol) (:objects " + String.join(" ", names)
                        + " - wp) (:init (robot_at wp0)) (:goal (and "
                        + names.stream()
                                .map(name -> "(wp_checked " + name + ")")
                                .collect(Collectors.joining(" ")) + ")))\n");
    }
}
