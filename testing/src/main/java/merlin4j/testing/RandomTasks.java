package merlin4j.testing;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small seeded PDDL tasks that use every feature that the reader accepts, and have few states. */
public final class RandomTasks {
    private final Random random;
    private final boolean temporal;
    private final boolean numeric;
    private final boolean derived;

    public RandomTasks(long seed, boolean temporal) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.temporal = temporal;
        numeric = random.nextInt(3) == 0;
        derived = random.nextInt(3) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String some(int least, int most, Supplier<String> part) {
        return Stream.generate(part).limit(random.nextInt(least, most + 1)).collect(Collectors.joining(" "));
    }

    private String atom(List<String> terms) {
        return switch (random.nextInt(5)) {
            case 0, 1 -> "(" + pick(List.of("a", "b", "c")) + ")";
            case 2, 3 -> "(" + pick(List.of("p", "q")) + " " + pick(terms) + ")";
            default -> "(r " + pick(terms) + " " + pick(terms) + ")";
        };
    }

    private static List<String> with(List<String> terms, String variable) {
        return Stream.concat(terms.stream(), Stream.of(variable, variable)).toList();
    }

    private String condition(List<String> terms, int depth, boolean mayDerive) {
        String variable = "?v" + depth;
        return switch (random.nextInt(depth == 0 ? 8 : 14)) {
            case 0 -> "(not " + atom(terms) + ")";
            case 1 ->
                numeric
                        ? "(" + pick(List.of("<", "<=", "=", ">=", ">")) + " "
                                + pick(List.of("(n)", "(+ (n) (k " + pick(terms) + "))", "(* 2 (n))")) + " "
                                + random.nextInt(4) + ")"
                        : atom(terms);
            case 2 ->
                derived && mayDerive ? pick(List.of("(d %s)", "(not (d %s))")).formatted(pick(terms)) : atom(terms);
            case 8 -> "(or " + some(1, 3, () -> condition(terms, depth - 1, mayDerive)) + ")";
            case 9 -> "(not (and " + some(1, 2, () -> condition(terms, depth - 1, mayDerive)) + "))";
            case 10 ->
                "(imply " + condition(terms, depth - 1, mayDerive) + " " + condition(terms, depth - 1, mayDerive) + ")";
            case 11, 12 ->
                "(" + pick(List.of("exists", "forall")) + " (" + variable + " - " + pick(List.of("t", "u")) + ") "
                        + condition(with(terms, variable), depth - 1, mayDerive) + ")";
            case 13 -> pick(List.of("(= %s %s)", "(not (= %s %s))")).formatted(pick(terms), pick(terms));
            default -> atom(terms);
        };
    }

    private String effect(List<String> terms, int depth) {
        return switch (random.nextInt(depth == 0 ? 6 : 9)) {
            case 0, 1 -> "(not " + atom(terms) + ")";
            case 6 -> "(when " + condition(terms, 1, true) + " " + effect(terms, 0) + ")";
            case 7 ->
                "(forall (?e - t) " + effect(with(terms, "?e"), random.nextInt(2) * (terms.contains("?e") ? 0 : 1))
                        + ")";
            default -> atom(terms);
        };
    }

    private String action(int number) {
        List<String> parameters = List.of("?x", "?y").subList(0, random.nextInt(3));
        List<String> terms = Stream.concat(Stream.of("k1"), Stream.concat(parameters.stream(), parameters.stream()))
                .toList();
        String head = "act" + number + " :parameters ("
                + parameters.stream()
                        .map(name -> name + " - " + pick(List.of("t", "t", "u", "(either u w)")))
                        .collect(Collectors.joining(" "))
                + ")";
        List<String> count = numeric && random.nextBoolean()
                ? pick(List.of(
                        List.of("(< (n) 3)", "(increase (n) 1)"),
                        List.of("(> (n) 0)", "(decrease (n) 1)"),
                        List.of("(and)", "(assign (n) (k " + pick(terms) + "))")))
                : List.of("(and)", "(increase (total-cost) " + random.nextInt(4) + ")");
        if (!temporal || random.nextInt(5) == 0) {
            return "(:action " + head + " :precondition (and " + count.get(0)
                    + some(0, 2, () -> condition(terms, 2, true)) + ") :effect (and " + count.get(1)
                    + some(1, 3, () -> effect(terms, 1)) + "))";
        }
        String lookBack =
                random.nextInt(8) == 0 ? "(when (at start " + atom(terms) + ") (at end " + effect(terms, 0) + "))" : "";
        return "(:durative-action " + head + " :duration "
                + pick(List.of(
                        "(= ?duration 2)",
                        "(= ?duration 3)",
                        "(= ?duration 5)",
                        "(and (>= ?duration 2) (<= ?duration 3))"))
                + " :condition (and (at start " + count.get(0) + ")"
                + some(
                        0,
                        2,
                        () -> "(" + pick(List.of("at start", "over all", "at end")) + " " + condition(terms, 1, true)
                                + ")")
                + ") :effect (and (at start " + count.get(1) + ")" + lookBack
                + some(
                        1,
                        4,
                        () -> "(" + pick(List.of("at start", "at end")) + " " + effect(terms, random.nextInt(2)) + ")")
                + "))";
    }

    public String domain() {
        return "(define (domain random) (:requirements :adl :fluents :durative-actions :duration-inequalities :derived-predicates :timed-initial-literals) (:types u w - t t) (:constants k1 - u)"
                + " (:predicates (a) (b) (c) (p ?x - t) (q ?x - t) (r ?x ?y - t) (d ?x - t)) (:functions (n) (k ?x - t) (total-cost))"
                + (derived
                        ? "(:derived (d ?x - t) (or " + condition(List.of("?x", "k1"), 1, false)
                                + " (exists (?z - t) (and (r ?x ?z) (d ?z)))))"
                        : "")
                + IntStream.range(0, random.nextInt(2, 6))
                        .mapToObj(this::action)
                        .collect(Collectors.joining("\n")) + ")";
    }

    public String problem() {
        List<String> objects = List.of("k1", "o2");
        String timed = temporal && random.nextInt(4) == 0
                ? "(at 2.5 " + effect(objects, 0) + ") (at 9.5 " + effect(objects, 0) + ")"
                : "";
        return "(define (problem task) (:domain random) (:objects o2 - " + pick(List.of("t", "u", "w"))
                + ") (:init (= (total-cost) 0) (= (n) " + random.nextInt(3) + ") (= (k k1) 1) (= (k o2) 3) "
                + timed + some(0, 5, () -> atom(objects)) + ") (:goal (and "
                + some(1, 3, () -> condition(objects, 1, true)) + "))"
                + (random.nextBoolean() ? "(:metric minimize (total-cost))" : "") + ")";
    }
}
