package merlin4j.tests.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.executive.spi.BodyContext;
import merlin4j.executive.spi.Search;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Skills;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;

/**
 * Residents with habits in the apartment, who are looked for from the dock at random times of the day: by {@code search}, and
 * beside that by always trying the nearest room. The arguments are the first seed and how many to run.
 */
public final class SearchBenchmark {
    private static final List<String> ROOMS = List.of("hall", "kitchen", "lounge", "bedroom", "bathroom", "study");
    private static final List<String> PEOPLE = List.of("ana", "luis", "eva");
    private static final int DAYS = 14;
    private static final int REQUESTS_A_DAY = 12;
    private static final int HOURS_A_HABIT = 4;

    private record Request(int second, String person, String room) {}

    private SearchBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int first = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        int seeds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 20;
        Path file = Files.createTempFile("merlin-search", ".yaml");
        try {
            for (double habit : List.of(0.9, 0.75, 0.5, 0.0)) {
                List<Double> savings = new ArrayList<>();
                double ours = 0;
                double nearest = 0;
                for (int seed = first; seed < first + seeds; seed++) {
                    List<Request> requests = requests(new Random(seed), habit);
                    Files.writeString(file, mission(requests));
                    double one = metres(
                            file,
                            requests,
                            request -> States.sequence(
                                    States.remove("(attended ?p)"),
                                    States.achieve("(attended " + request.person() + ")")));
                    double other = metres(file, requests, request -> nearestFirst(request, ROOMS));
                    savings.add(100 * (1 - one / other));
                    ours += one / requests.size() / seeds;
                    nearest += other / requests.size() / seeds;
                }
                System.out.printf(
                        Locale.ROOT,
                        "habit kept %.0f%% of the time: %.1f m a search, baseline %.1f m; %.0f%% less (seeds: %.0f%% to %.0f%%)%n",
                        100 * habit,
                        ours,
                        nearest,
                        100 * (1 - ours / nearest),
                        Collections.min(savings),
                        Collections.max(savings));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Each has a room for each four hours, and otherwise is in any. One request falls in each hour from 8 to 20. */
    private static List<Request> requests(Random random, double habit) {
        Map<String, String> usual = new HashMap<>();
        Supplier<String> anyRoom = () -> ROOMS.get(random.nextInt(ROOMS.size()));
        return IntStream.range(0, DAYS * REQUESTS_A_DAY)
                .mapToObj(i -> {
                    int hour = 8 + i % REQUESTS_A_DAY;
                    String person = PEOPLE.get(random.nextInt(PEOPLE.size()));
                    String room = usual.computeIfAbsent(person + hour / HOURS_A_HABIT, unseen -> anyRoom.get());
                    return new Request(
                            i / REQUESTS_A_DAY * 86_400 + hour * 3600 + random.nextInt(3000),
                            person,
                            random.nextDouble() < habit ? room : anyRoom.get());
                })
                .toList();
    }

    private static String mission(List<Request> requests) {
        return """
domain: '%1$s/domain.pddl'
world: {map: '%1$s/map.yaml', waypoints: '%1$s/waypoints.yaml', start: dock, position: robot_at, connected: connected, distance: distance}
objects: {person: %2$s}
actions: {navigate: {navigate: $to}, check: [], collect: [], hand_over: [], attend: []}
search: [{fact: (person_at ?p ?w), place: '?w', among: %3$s, look: {wait: 3s}}]
simulation: {events: %4$s}
""".formatted(
                Path.of(System.getProperty("merlin.home", ".")).toAbsolutePath().resolve("examples/apartment"),
                PEOPLE,
                ROOMS,
                requests.stream()
                        .map(request -> "{at: " + (request.second() - 1) + ", truth: (person_at " + request.person()
                                + " " + request.room() + ")}")
                        .toList());
    }

    private static State nearestFirst(Request request, List<String> left) {
        return States.fromSkill(context -> {
            Navigator navigator =
                    BodyContext.of(context).components().navigator().orElseThrow();
            Map<String, Double> distances =
                    navigator.distancesFrom(navigator.place().orElseThrow());
            String next = Collections.min(
                    left, Comparator.comparingDouble(room -> distances.getOrDefault(room, Double.POSITIVE_INFINITY)));
            State rest = next.equals(request.room())
                    ? States.sequence()
                    : nearestFirst(
                            request,
                            left.stream().filter(room -> !room.equals(next)).toList());
            return States.sequence(States.navigate(next), rest).enter(context);
        });
    }

    /** The way back to the dock does not count. It throws if the knowledge is ever given a place that is not true. */
    private static double metres(Path file, List<Request> requests, Function<Request, State> search) {
        try (EventLoop loop = EventLoop.virtual();
                Session session = Launch.of(Scenarios.read(file, Target.SIMULATION, warning -> {}), loop)
                        .start()) {
            AssembledRobot robot = session.fleet().first();
            Navigator navigator = robot.navigator().orElseThrow();
            Search.Oracle truth = robot.robot().blackboard().get(Search.ORACLE);
            List<Change> untrue = new ArrayList<>();
            robot.robot()
                    .knowledge()
                    .watch((commit, after) -> commit.changes().stream()
                            .filter(change -> change.saves()
                                    && change.entry() instanceof Entry.FactEntry saved
                                    && saved.fact().predicate().equals("person_at")
                                    && !truth.holds(saved.fact()))
                            .forEach(untrue::add));
            double metres = 0;
            for (Request request : requests) {
                double before = navigator.odometer();
                Outcome<Done> found = loop.run(
                        Skills.sleep(Duration.ofSeconds(request.second()).minusNanos(loop.nanos()))
                                .then(due -> robot.robot().perform(search.apply(request), 0)));
                metres += navigator.odometer() - before;
                if (!found.succeeded()
                        || !untrue.isEmpty()
                        || !navigator.place().equals(Optional.of(request.room()))) {
                    throw new IllegalStateException(request + " ended as " + found + ", and stored " + untrue);
                }
                loop.run(robot.robot().perform(States.navigate("dock"), 0));
            }
            return metres;
        }
    }
}
