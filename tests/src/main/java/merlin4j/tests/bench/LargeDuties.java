package merlin4j.tests.bench;

import static merlin4j.tests.bench.LargeInputs.each;

import java.io.IOException;
import java.util.List;

/** As {@link LargeInputs}, for what a robot on duty is given. */
record LargeDuties(LargeInputs inputs) {
    private static final String DOMAIN = """
            (define (domain d) (:requirements :typing) (:types wp person)
              (:predicates (at ?w - wp) (way ?a ?b - wp) (in ?p - person ?w - wp) (calling ?p - person) (met ?p - person))
              (:action go :parameters (?a ?b - wp) :precondition (and (at ?a) (way ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
              (:action meet :parameters (?p - person ?w - wp) :precondition (and (at ?w) (in ?p ?w)) :effect (met ?p)))""";

    /** People spread over rooms along a corridor. */
    private String home(int rooms, int people) throws IOException {
        inputs.write("home.pddl", DOMAIN);
        return "domain: home.pddl\nactions: {go: {navigate: $b}, meet: {wait: 1s}}\nworld: {position: at, connected: way, waypoints: {"
                + each(0, rooms, ", ", i -> "w" + i + ": {x: " + i + ", y: 0}") + "}, edges: ["
                + each(1, rooms, ", ", i -> "[w" + (i - 1) + ", w" + i + "]") + "]}\nobjects: {person: ["
                + each(0, people, ", ", i -> "p" + i) + "]}\nfacts: ["
                + each(0, people, ", ", i -> "(in p" + i + " w" + i % rooms + ")") + "]\n";
    }

    List<String> jobs(int count) throws IOException {
        return inputs.run("simulation: {starts: 2027-01-04, lasts: 1d}\nschedule:\n"
                + each(
                        0,
                        count,
                        "\n",
                        i -> "- {at: '%d:%02d', within: 1h, do: {say: Hello}}".formatted(1 + i % 22, i % 60)));
    }

    List<String> residents(int count) throws IOException {
        return inputs.run(home(10, count) + """
                simulation: {starts: 2027-01-04, lasts: 1d}
                schedule: {at: 1am, for_each: (person ?p), within: 20h, do: {achieve: (met $p)}}""");
    }

    List<String> calls(int count) throws IOException {
        return inputs.run(home(10, count) + "reactions: {when: (calling ?p), within: 20h, do: {achieve: (met $p)}}\n"
                + "simulation: {lasts: 1d, events: [{at: 1s, add: [" + each(0, count, ", ", i -> "(calling p" + i + ")")
                + "]}]}");
    }

    List<String> floors(int count) throws IOException {
        return inputs.run("mission: {navigate: a" + (count - 1) + "}\nworld:\n  floors:\n"
                + each(
                        0,
                        count,
                        "\n",
                        i -> "    f%1$d: {waypoints: {a%1$d: {x: 0, y: 0}, l%1$d: {x: 3, y: 0}}}".formatted(i))
                + "\n  edges:\n"
                + each(1, count, "\n", i -> "  - {between: [l" + (i - 1) + ", l" + i + "], by: {wait: 1s}}"));
    }

    /** The person is in the last of the rooms. */
    List<String> search(int rooms) throws IOException {
        return inputs.run(home(rooms, 1)
                + "search: {fact: (in ?p ?w), place: '?w', look: {wait: 1s}}\nmission: {achieve: (met p0)}\n"
                + "simulation: {truth: (in p0 w" + (rooms - 1) + ")}");
    }

    List<String> tests(int count) throws IOException {
        String mission = home(10, 10) + "mission: {achieve: (met p9)}\ntests:\n"
                + each(0, count, "\n", i -> "- {name: t" + i + ", expect: {facts: (met p9)}}");
        return List.of("test", inputs.write("m.yaml", mission));
    }

    List<String> invariants(int count) throws IOException {
        return inputs.run(home(10, count) + "mission: {repeat: 50, do: [{navigate: w9}, {navigate: w0}]}\nalways:\n"
                + each(0, count, "\n", i -> "- (not (and (calling p" + i + ") (at ?w)))"));
    }

    List<String> report(int duties) throws IOException, InterruptedException {
        String trace = inputs.folder().resolve(duties + ".trace").toString();
        String mission =
                "schedule: {every: 4m, do: {say: Hello}}\nsimulation: {starts: 2027-01-04, lasts: " + 4 * duties + "m}";
        Processes.millis("run", inputs.write("m.yaml", mission), "--trace", trace);
        return List.of("report", trace, "--html", trace + ".html");
    }
}
