package merlin4j.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each method writes one kind of input at any size, and gives the command that uses all of it. */
record LargeInputs(Path folder) {
    private static final String DOMAIN = """
            (define (domain d) (:requirements :typing) (:types wp) (:predicates (seen ?w - wp))
              (:action look :parameters (?w - wp) :effect (seen ?w)))""";

    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, ISO_8859_1).toString();
    }

    static String each(int from, int to, String between, IntFunction<String> item) {
        return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(between));
    }

    List<String> run(String mission) throws IOException {
        return List.of("run", write("m.yaml", mission));
    }

    private String problemFile(int facts) throws IOException {
        return write(
                "p.pddl",
                "(define (problem p) (:domain d) (:objects " + each(0, facts, " ", i -> "w" + i) + " - wp) (:init "
                        + each(1, facts, "\n", i -> "(seen w" + i + ")") + ") (:goal (seen w0)))");
    }

    List<String> problem(int facts) throws IOException {
        return List.of("plan", write("d.pddl", DOMAIN), problemFile(facts));
    }

    List<String> plan(int steps) throws IOException {
        String plan = write("x.plan", each(0, steps, "\n", i -> "(look w" + i + ")"));
        return List.of("validate", write("d.pddl", DOMAIN), problemFile(steps), plan);
    }

    List<String> facts(int count) throws IOException {
        write("d.pddl", DOMAIN);
        return run("domain: d.pddl\nactions: {look: []}\nmission: [achieve: (seen w0)]\nobjects: {wp: ["
                + each(0, count, ", ", i -> "w" + i) + "]}\nfacts:\n"
                + each(1, count, "\n", i -> "- (seen w" + i + ")"));
    }

    List<String> steps(int count) throws IOException {
        return run("mission:\n" + "- {say: Hello, timeout: 9s}\n".repeat(count));
    }

    /** A chain, driven from end to end. */
    List<String> waypoints(int count) throws IOException {
        return run("mission: [navigate: w" + (count - 1) + "]\nworld:\n  waypoints:\n"
                + each(0, count, "\n", i -> "    w" + i + ": {x: " + i + ", y: 0}") + "\n  edges:\n"
                + each(1, count, "\n", i -> "  - [w" + (i - 1) + ", w" + i + "]"));
    }

    /** A square, with a wall that the robot must go round. */
    List<String> map(int cells) throws IOException {
        int side = (int) Math.sqrt(cells);
        String open = "\u00FE".repeat(side);
        String walled = open.substring(0, side / 2) + "\0" + open.substring(side / 2 + 1);
        write("i.pgm", "P5 " + side + " " + side + " 255\n" + each(0, side, "", y -> y < 0.8 * side ? walled : open));
        write("map.yaml", "{image: i.pgm, resolution: 0.05, origin: [0, 0, 0]}");
        double far = side * 0.05 - 1;
        return run("mission: [navigate: b]\nworld: {map: map.yaml, waypoints: {a: {x: 1, y: " + far + "}, b: {x: " + far
                + ", y: " + far + "}}}");
    }

    List<String> grammar(int words) throws IOException {
        IntFunction<String> word = i -> Integer.toString(i)
                .chars()
                .mapToObj(digit -> Character.toString(digit - '0' + 'a'))
                .collect(Collectors.joining());
        String file = write("g.gram", "#JSGF V1.0; grammar g; public <a> = go (" + each(0, words, " | ", word) + ");");
        return List.of("listen", "--grammar", file, "--text", "go " + word.apply(words - 1));
    }

    List<String> tree(int nodes) throws IOException {
        write(
                "t.xml",
                "<root><BehaviorTree ID='T'><Sequence>" + "<Say text='Hello'/>\n".repeat(nodes)
                        + "</Sequence></BehaviorTree></root>");
        return run("mission: {tree: t.xml}");
    }

    List<String> scripts(int count) throws IOException {
        write(
                "t.xml",
                "<root><BehaviorTree ID='T'><Sequence><Script code='n := 0'/>"
                        + "<Script code='n += 1; m := n * 2' _skipIf='n == -1'/>\n".repeat(count)
                        + "</Sequence></BehaviorTree></root>");
        return run("mission: {tree: t.xml}");
    }
}
