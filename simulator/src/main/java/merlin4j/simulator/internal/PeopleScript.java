package merlin4j.simulator.internal;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.anyOf;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import merlin4j.executive.spi.Search;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.knowledge.Change;
import merlin4j.pddl.spi.Vocabulary;

/** Reads what people say in a simulation, and where they truly are. */
final class PeopleScript {
    static final Section REPLY =
            Section.named("reply").required("at", anyOf(DURATION, TEXT)).required("text", TEXT);

    private PeopleScript() {}

    /** Those before the first that has a time. */
    static List<Yaml> readyReplies(Yaml section) {
        return section.items("replies").stream()
                .takeWhile(reply -> !reply.isMap())
                .toList();
    }

    /** A reply without a time follows the one before it. */
    static List<SimulationScript.ScriptedEvent> timedReplies(
            Yaml section, Function<Yaml, Duration> times, Diagnostics diagnostics) {
        AtomicReference<Duration> at = new AtomicReference<>(Duration.ZERO);
        return diagnostics.each(
                section.items("replies").stream()
                        .dropWhile(reply -> !reply.isMap())
                        .toList(),
                reply -> {
                    if (reply.isMap()) {
                        at.set(times.apply(reply.allow(REPLY).get("at")));
                    }
                    String text = (reply.isMap() ? reply.get("text") : reply).text();
                    return new SimulationScript.ScriptedEvent(
                            Objects.requireNonNull(at.get()), "", robot -> robot.reply(text), List.of());
                });
    }

    static Optional<Truth.Start> start(Yaml section, List<Search> searches, Vocabulary vocabulary) {
        boolean changes = section.items("events").stream()
                .anyMatch(event -> event.isMap() && event.find("truth").isPresent());
        return section.find("truth")
                .map(facts -> new Truth.Start(Truth.read(facts, searches, vocabulary)))
                .or(() -> Optional.of(new Truth.Start(List.of())).filter(none -> changes));
    }

    static SimulationScript.ScriptedEvent move(Duration at, Yaml facts, List<Search> searches, Vocabulary vocabulary) {
        List<Change> changes = Truth.read(facts, searches, vocabulary);
        return new SimulationScript.ScriptedEvent(at, "", robot -> Truth.change(robot, changes), List.of());
    }
}
