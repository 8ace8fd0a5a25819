package merlin4j.simulator.spi.trial;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.executive.spi.Landmark;
import merlin4j.executive.spi.Query;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.Reaction;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.reactive.Event;

/** Which parts of a mission any run has reached. Safe from any thread. */
public final class Coverage {
    private static final String ACTION = "action";
    private static final String REACTION = "reaction";
    private static final String JOB = "job";

    private final Set<String> reached = ConcurrentHashMap.newKeySet();

    /** By its place, which is the same each time that the file is read. */
    private static String key(Landmark landmark) {
        return landmark.place().source().name() + " " + landmark.place().offset() + " " + landmark.name();
    }

    public void add(Observed run) {
        run.reached().forEach(landmark -> reached.add(key(landmark)));
        run.all(Event.StepStarted.class).forEach(step -> reached.add(ACTION + Repeats.actionOf(step.step())));
        run.all(Event.DutyDue.class)
                .forEach(duty -> reached.add((duty.kind().equals("schedule") ? JOB : duty.kind()) + duty.duty()));
    }

    public List<Landmark> unreached(Subject subject) {
        Yaml root = subject.text().root();
        MissionDefinition file = subject.scenario().definition();
        List<Yaml> jobs = root.items("schedule").stream()
                .filter(entry -> entry.find("fact").isEmpty())
                .toList();
        Stream<Landmark> named = Stream.of(
                        file.domain().actions().stream().map(action -> action(action.name(), root)),
                        IntStream.range(0, file.reactions().size())
                                .mapToObj(i -> new Landmark(
                                        REACTION,
                                        nameOf(file.reactions().get(i), file),
                                        root.items("reactions").get(i).position())),
                        IntStream.range(0, file.schedule().jobs().size())
                                .mapToObj(i -> new Landmark(
                                        JOB,
                                        file.schedule().jobs().get(i).name(),
                                        jobs.get(i).position())))
                .flatMap(landmarks -> landmarks)
                .filter(landmark -> !reached.contains(landmark.kind() + landmark.name()));
        Set<String> passed = ConcurrentHashMap.newKeySet();
        Stream<Landmark> placed = subject.scenario().settings().all(Landmark.All.class).stream()
                .flatMap(all -> all.landmarks().stream())
                .filter(landmark -> !reached.contains(key(landmark)) && passed.add(key(landmark)));
        return Stream.concat(named, placed).toList();
    }

    private static Landmark action(String name, Yaml root) {
        Optional<Yaml> body = root.find("actions").stream()
                .flatMap(actions -> actions.fields().stream())
                .map(Yaml.Field::key)
                .filter(key -> Names.fold(key.text()).equals(name))
                .findFirst();
        return new Landmark(
                ACTION, name, body.or(() -> root.find("domain")).orElse(root).position());
    }

    /** As its duties are called. */
    private static String nameOf(Reaction reaction, MissionDefinition file) {
        return reaction.name().equals(reaction.when())
                ? Query.read(new Source("condition", reaction.when()).whole(), file.vocabulary())
                        .condition()
                        .toString()
                : reaction.name();
    }
}
