package merlin4j.testing;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A square grid of waypoints 2 m apart, in which a robot with one tray brings an item to each of some people. */
public final class GridBuilding {
    public static final double SPACING = 2;
    private static final double SPEED = 0.4;

    /** What the PDDL has beyond the errands. */
    public enum Extra {
        /** Enough for three crossings of the grid, and four chargers. */
        BATTERY,
        /** Walls between every eight columns, with a shut door in each fourth row. */
        DOORS,
        /** A third of the people leave, at times that one seeded order of the errands meets with room to spare. */
        DEADLINES
    }

    private final int side;
    private final int[] items;
    private final int[] people;
    private final long seed;

    public GridBuilding(int side, int errands, long seed) {
        this.side = side;
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        items = random.ints(errands, 0, side * side).toArray();
        people = random.ints(errands, 0, side * side).toArray();
    }

    /** Of the way from the start, or from the person of an errand, to the item of another. Walls are ignored. */
    private double emptyMetres(int after, int errand) {
        return metres(after < 0 ? 0 : people[after], items[errand]);
    }

    private double loadedMetres(int errand) {
        return metres(items[errand], people[errand]);
    }

    private double metres(int from, int to) {
        return SPACING * (Math.abs(from % side - to % side) + Math.abs(from / side - to / side));
    }

    /** The fewest metres in which the first errands could be run, if each had only to follow a different one. */
    public double lowerBound(int errands) {
        double[][] costs = new double[errands + 1][errands + 1];
        for (int after = -1; after < errands; after++) {
            for (int errand = 0; errand < errands; errand++) {
                costs[after + 1][errand] = after == errand ? 1e9 : emptyMetres(after, errand) + loadedMetres(errand);
            }
        }
        costs[0][errands] = 1e9;
        return Assignments.cheapest(costs);
    }

    private static String each(int count, String separator, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(separator));
    }

    private Stream<int[]> edges() {
        return IntStream.range(0, side * side)
                .boxed()
                .flatMap(at -> Stream.of(new int[] {at, at + 1}, new int[] {at, at + side}))
                .filter(edge -> edge[1] < side * side && metres(edge[0], edge[1]) == SPACING);
    }

    private static String goal(int from, int to) {
        return "(and " + each(to - from, " ", i -> "(has p%1$d i%1$d)".formatted(from + i)) + ")";
    }

    private String whereabouts(String separator) {
        return each(
                items.length,
                separator,
                i -> "(item_at i%d w%d)%s(person_at p%d w%d)".formatted(i, items[i], separator, i, people[i]));
    }

    /** A mission for the apartment's domain: one goal of the first errands, and then a goal for each of the rest. */
    public String mission(String domainFile, int together) {
        return """
                version: 1
                domain: %s
                world:
                  waypoints: {%s}
                  edges: [%s]
                  start: w0
                  position: robot_at
                  connected: connected
                  distance: distance
                objects: {person: [%s], item: [%s]}
                facts: [(tray_free), %s]
                actions:
                  navigate: {navigate: $to}
                  check: {wait: 2s}
                  collect: {wait: 6s}
                  hand_over: {wait: 6s}
                  attend: {wait: 20s}
                mission:
                  - achieve: %s
                %s
                """.formatted(
                domainFile,
                each(
                        side * side,
                        ", ",
                        at -> "w%d: {x: %s, y: %s}"
                                .formatted(at, SPACING * (at % side), SPACING * Math.floorDiv(at, side))),
                edges().map(edge -> "[w%d, w%d]".formatted(edge[0], edge[1])).collect(Collectors.joining(", ")),
                each(people.length, ", ", i -> "p" + i),
                each(items.length, ", ", i -> "i" + i),
                whereabouts(", "),
                goal(0, together),
                each(items.length - together, "\n", i -> "  - achieve: " + goal(together + i, together + i + 1)));
    }

    public static String domain(Set<Extra> extras) {
        boolean battery = extras.contains(Extra.BATTERY);
        return """
                (define (domain grid) (:requirements :typing :durative-actions :fluents :timed-initial-literals)
                (:types wp person item)
                (:predicates (robot_at ?w - wp) (connected ?a ?b - wp) (door ?a ?b - wp) (charger ?w - wp) (tray_free)
                  (person_at ?p - person ?w - wp) (item_at ?i - item ?w - wp) (carrying ?i - item) (has ?p - person ?i - item)
                  (waiting ?p - person))
                (:functions (distance ?a ?b - wp) (battery) (capacity))
                (:durative-action navigate :parameters (?a ?b - wp) :duration (= ?duration (/ (distance ?a ?b) 0.4))
                  :condition (and (at start (robot_at ?a)) (over all (connected ?a ?b)) %s)
                  :effect (and (at start (not (robot_at ?a))) (at end (robot_at ?b)) %s))
                (:durative-action collect :parameters (?i - item ?w - wp) :duration (= ?duration 6)
                  :condition (and (over all (robot_at ?w)) (at start (item_at ?i ?w)) (at start (tray_free)))
                  :effect (and (at start (not (tray_free))) (at start (not (item_at ?i ?w))) (at end (carrying ?i))))
                (:durative-action hand_over :parameters (?i - item ?p - person ?w - wp) :duration (= ?duration 6)
                  :condition (and (over all (robot_at ?w)) (over all (person_at ?p ?w)) (over all (waiting ?p)) (at start (carrying ?i)))
                  :effect (and (at start (not (carrying ?i))) (at end (tray_free)) (at end (has ?p ?i))))
                (:durative-action charge :parameters (?w - wp) :duration (= ?duration 60)
                  :condition (and (at start (charger ?w)) (over all (robot_at ?w))) :effect (at end (assign (battery) (capacity))))
                %s)
                """.formatted(
                        battery ? "(at start (>= (battery) (distance ?a ?b)))" : "",
                        battery ? "(at start (decrease (battery) (distance ?a ?b)))" : "",
                        extras.contains(Extra.DOORS) ? """
                                (:durative-action open :parameters (?a ?b - wp) :duration (= ?duration 3)
                                  :condition (and (at start (door ?a ?b)) (over all (robot_at ?a)))
                                  :effect (and (at end (connected ?a ?b)) (at end (connected ?b ?a))))""" : "");
    }

    /** All the errands as one goal, for {@link #domain}. */
    public String problem(Set<Extra> extras) {
        StringBuilder facts =
                new StringBuilder(whereabouts(" ")).append(each(people.length, "", i -> "(waiting p" + i + ")"));
        edges().forEach(edge -> {
            boolean wall = extras.contains(Extra.DOORS) && edge[1] == edge[0] + 1 && edge[1] % side % 8 == 0;
            if (!wall || edge[0] / side % 4 == 0) {
                facts.append(
                        "(%3$s w%1$d w%2$d) (%3$s w%2$d w%1$d) (= (distance w%1$d w%2$d) 2) (= (distance w%2$d w%1$d) 2)\n"
                                .formatted(edge[0], edge[1], wall ? "door" : "connected"));
            }
        });
        facts.append("(= (battery) %1$d) (= (capacity) %1$d)".formatted(12 * side));
        if (extras.contains(Extra.BATTERY)) {
            facts.append(each(
                    4, "", i -> "(charger w%d)".formatted(side / 4 * ((1 + i % 2 * 2) + (1 + i / 2 * 2) * side))));
        }
        SplittableRandom random = new SplittableRandom(seed + 1);
        double seconds = 0;
        for (int i = 0; i < items.length && extras.contains(Extra.DEADLINES); i++) {
            seconds += (emptyMetres(i - 1, i) + loadedMetres(i)) / SPEED + 12;
            if (random.nextInt(3) == 0) {
                facts.append("(at %d (not (waiting p%d)))".formatted(Math.round(300 + 1.1 * seconds), i));
            }
        }
        return "(define (problem errands) (:domain grid) (:objects %s - wp %s - person %s - item)%n(:init (robot_at w0) (tray_free) %s)%n(:goal %s))"
                .formatted(
                        each(side * side, " ", at -> "w" + at),
                        each(people.length, " ", i -> "p" + i),
                        each(items.length, " ", i -> "i" + i),
                        facts,
                        goal(0, items.length));
    }
}
