package merlin4j.pddl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import merlin4j.testing.Fuzzer;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;

class PddlFuzzTest {
    @Test
    void noPddlCrashesItsReader() {
        List<String> texts = List.of(Home.DOMAIN, """
                (define (problem p) (:domain home) (:objects a b - wp d - door)
                  (:init (robot_at a) (= (distance a b) 2.5) (at 10 (alarm)) (at 20 (not (alarm))))
                  (:goal (and (checked b) (or (armed) (exists (?d - door) (not (closed ?d)))) (> (battery) 3))) (:metric minimize (+ (total-time) (battery))))""");
        Fuzzer.fuzz("PDDL", texts.stream().map(text -> text.getBytes(UTF_8)).toList(), (which, bytes) -> {
            PddlReader reader = new PddlReader(warning -> {});
            Domain domain = reader.parseDomain(which == 0 ? new String(bytes, UTF_8) : texts.get(0));
            reader.parseProblem(which == 1 ? new String(bytes, UTF_8) : texts.get(1), domain);
        });
    }
}
