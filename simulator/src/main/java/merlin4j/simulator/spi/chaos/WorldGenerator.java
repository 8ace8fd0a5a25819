package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.input.spi.YamlText;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.pddl.Action;
import merlin4j.reactive.Event;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.team.TeamSpec;
import merlin4j.simulator.spi.chaos.Trouble.FailingStep;
import merlin4j.simulator.spi.chaos.Trouble.Incident;
import merlin4j.simulator.spi.chaos.Trouble.Silence;
import merlin4j.simulator.spi.trial.Observed;
import merlin4j.simulator.spi.trial.Subject;

/** Draws worlds for one mission. Their troubles come around the events of its undisturbed run, where they meet work. */
final class WorldGenerator {
    private static final int MOST_TROUBLES = 4;

    /** The troubles of one world fall among so many events in a row, so that they meet each other too. */
    private static final int WINDOW = 80;

    private static final double LONGEST_HOLD = 120;
    private static final double LONGEST_CLOSURE = 900;

    /** An event of the undisturbed run, and the step that had started last by then. */
    private record Moment(double time, String step) {}

    private final World plain;
    private final List<Moment> moments = new ArrayList<>();
    private final List<String> actions;
    private final Set<String> objects;
    private final List<String> robots;
    private final Optional<WaypointGraph> graph;
    private final Stimuli stimuli;
    private final Whereabouts whereabouts;
    private final int replies;
    private final boolean byChance;

    WorldGenerator(Subject subject, Observed undisturbed) {
        plain = World.of(subject.simulation());
        String step = "";
        for (EventJson.Stamped event : undisturbed.events()) {
            step = Observed.plain(event.event()) instanceof Event.StepStarted started ? started.step() : step;
            moments.add(new Moment(event.time(), step));
        }
        actions = subject.scenario().definition().domain().actions().stream()
                .map(Action::name)
                .toList();
        robots = TeamSpec.of(subject.scenario()).map(TeamSpec::names).orElse(List.of());
        graph = subject.scenario().world().map(world -> world.layout().graph());
        stimuli = new Stimuli(subject, undisturbed.known());
        whereabouts = new Whereabouts(subject, graph.map(WaypointGraph::names).orElse(List.of()));
        replies = subject.simulation().items("replies").size();
        byChance = !robots.isEmpty()
                || subject.simulation().items("fail").stream()
                        .anyMatch(failure -> failure.find("probability").isPresent());
        objects = subject.scenario().definition().vocabulary().objects().keySet();
    }

    World draw(long seed) {
        return new Draw(new SplittableRandom(seed)).world();
    }

    private final class Draw {
        private final SplittableRandom random;
        private final List<Trouble> troubles = new ArrayList<>();
        private final int first;

        Draw(SplittableRandom random) {
            this.random = random;
            // A world costs all the time before its troubles, so early ones are likelier.
            first = (int) (Math.max(0, moments.size() - WINDOW) * Math.pow(random.nextDouble(), 2));
        }

        World world() {
            List<Supplier<Optional<? extends Trouble>>> kinds =
                    new ArrayList<>(List.of(this::hold, robots.isEmpty() ? this::crash : this::kill));
            if (!actions.isEmpty()) {
                kinds.addAll(List.of(this::failure, this::failure));
            }
            graph.ifPresent(any -> kinds.addAll(List.of(this::closure, this::closure)));
            if (!stimuli.isEmpty()) {
                kinds.addAll(List.of(this::stimulus, this::stimulus, this::stimulus));
            }
            if (!whereabouts.isEmpty()) {
                kinds.add(() -> whereabouts.draw(random, troubles).map(move -> Incident.lasting(time(), move)));
            }
            if (replies > 0) {
                kinds.add(this::silence);
            }
            int wanted = 1 + random.nextInt(MOST_TROUBLES);
            while (troubles.size() < wanted) {
                pick(kinds).get().ifPresent(troubles::add);
            }
            World world = whereabouts.withTruth(plain.with(troubles));
            return byChance ? world.with("seed", Integer.toString(random.nextInt(1_000_000))) : world;
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        private int index() {
            return first + random.nextInt(Math.min(WINDOW, moments.size() - first));
        }

        private double time() {
            return timeAt(index());
        }

        /** Just before an event, just after it, or on the way to the next. */
        private double timeAt(int index) {
            double at = moments.get(index).time();
            double next = moments.get(Math.min(index + 1, moments.size() - 1)).time();
            double offset = switch (random.nextInt(4)) {
                case 0 -> -span(0.001, 2);
                case 1 -> span(0.001, 2);
                default -> random.nextDouble() * Math.min(next - at + 1, LONGEST_HOLD);
            };
            return Math.max(0, Math.round(1000 * (at + offset)) / 1000.0);
        }

        /** Each order of magnitude is as likely. */
        private double span(double least, double most) {
            return least * Math.pow(most / least, random.nextDouble());
        }

        private Incident passing(double at, String what, String end, double longest, boolean optional) {
            return new Incident(
                    at, what, Optional.of(new Incident.Ending(at + Math.ceil(span(1, longest)), end)), optional);
        }

        private Optional<Incident> hold() {
            String verb = random.nextInt(4) == 0 ? "pause" : "emergency_stop";
            return Optional.of(passing(time(), verb + ": true", verb + ": false", LONGEST_HOLD, false));
        }

        private Optional<Incident> crash() {
            return Optional.of(Incident.lasting(
                    time(),
                    "crash: true"
                            + (random.nextBoolean()
                                    ? ""
                                    : ", down: " + Trouble.seconds(Math.ceil(span(1, LONGEST_HOLD))))));
        }

        private Optional<Incident> kill() {
            String robot = YamlText.scalar(pick(robots));
            return Optional.of(passing(time(), "kill: " + robot, "join: " + robot, LONGEST_HOLD, true));
        }

        private List<String> wordsOf(String step) {
            return Arrays.stream(step.split("[() ]+", -1))
                    .filter(word -> !word.isEmpty())
                    .toList();
        }

        /** A step whose objects came to be during the run can be named only by its action. */
        private Optional<FailingStep> failure() {
            Moment moment = moments.get(index());
            List<String> words = wordsOf(moment.step());
            boolean named =
                    !words.isEmpty() && objects.containsAll(words.subList(1, words.size())) && random.nextInt(3) > 0;
            return Optional.of(new FailingStep(
                    named ? moment.step() : pick(actions),
                    Math.floor(moments.get(first).time()),
                    random.nextBoolean() ? 0 : Math.ceil(span(0.5, 30)),
                    pick(List.of(1, 1, 2, 3, 5, FailingStep.ALWAYS))));
        }

        /** Mostly the way that the robot is on, or all ways to where it is going. */
        private Optional<Incident> closure() {
            WaypointGraph ways = graph.orElseThrow();
            int index = index();
            List<String> near = wordsOf(moments.get(index).step()).stream()
                    .filter(ways.names()::contains)
                    .toList();
            boolean aimed = !near.isEmpty() && random.nextInt(4) > 0;
            String place = aimed ? near.get(near.size() - 1) : pick(ways.names());
            List<String> joined = ways.joinedTo(place).stream().sorted().toList();
            if (joined.isEmpty()) {
                return Optional.empty();
            }
            String other = aimed && joined.contains(near.get(0)) ? near.get(0) : pick(joined);
            String edge = list(random.nextInt(3) == 0 ? List.of(place) : List.of(other, place));
            return Optional.of(
                    random.nextInt(4) == 0
                            ? Incident.lasting(timeAt(index), "block: " + edge)
                            : passing(timeAt(index), "block: " + edge, "unblock: " + edge, LONGEST_CLOSURE, true));
        }

        private Optional<Incident> stimulus() {
            return stimuli.draw(random).map(stimulus -> {
                String what = "add: " + list(stimulus.changes());
                return stimulus.passes() || random.nextInt(3) == 0
                        ? passing(time(), what, "add: " + list(stimulus.undoing()), LONGEST_HOLD, !stimulus.passes())
                        : Incident.lasting(time(), what);
            });
        }

        private Optional<Silence> silence() {
            return Optional.of(new Silence(random.nextInt(replies), pick(List.of(1, 3, Silence.FOR_GOOD))));
        }

        private String list(List<String> items) {
            return items.stream().map(YamlText::scalar).collect(Collectors.joining(", ", "[", "]"));
        }
    }
}
