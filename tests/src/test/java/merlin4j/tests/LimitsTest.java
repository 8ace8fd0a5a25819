package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input that would not fit a small heap is refused by the name of its limit, before the heap runs out. */
class LimitsTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws Exception {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void eachKindOfFileIsRefusedPastItsLimit() throws Exception {
        write("t.xml", "<root><BehaviorTree>" + "<Say/>".repeat(900_000) + "</BehaviorTree></root>");
        write("i.pgm", "P5 5000 5000 255\n");
        String waypoints = IntStream.range(0, 2000)
                .mapToObj(i -> "w" + i + ": {x: " + i + ", y: 0}")
                .collect(Collectors.joining(", "));
        ProcessBuilder check = Merlin.launcher(Stream.of(
                        "check",
                        write("long.pddl", " ".repeat(20_000_000)),
                        write("dense.pddl", "()".repeat(3_000_000)),
                        write("long.yaml", "name: " + "x".repeat(5_000_000)),
                        write("dense.yaml", "facts: [" + "a,".repeat(1_000_000) + "]"),
                        write("world.yaml", "world: {waypoints: {" + waypoints + "}}"),
                        write("tree.yaml", "mission: {tree: t.xml}"),
                        write("map.yaml", "{image: i.pgm, resolution: 0.05, origin: [0, 0, 0]}"),
                        write("g.gram", "#JSGF V1.0; grammar g; public <a> = " + "a|".repeat(2_000_000) + "a;"))
                .toArray());
        check.environment().put("MERLIN_OPTS", "-Xmx64m");

        Merlin refusal = Merlin.finish(check);

        assertThat(refusal.status()).isEqualTo(2);
        assertThat(refusal.err().lines().filter(line -> line.contains("all that fits in memory")))
                .map(line -> line.replaceFirst(".*limit of [0-9,]+ (\\w+).*", "$1"))
                .containsExactly("bytes", "words", "characters", "values", "pairs", "elements", "cells", "words");
    }
}
