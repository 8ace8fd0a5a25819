package merlin4j.mission.internal.yaml;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import merlin4j.executive.State;
import merlin4j.input.internal.Yaml;
import merlin4j.pddl.internal.Vocabulary;

/**
 * What the layers beside the mission layer know that a mission file is checked against.
 *
 * @param waypoints none if the mission has no world
 * @param grammars reads a grammar and checks it against the vocabulary, or throws an {@link InputException}
 * @param verbs the steps that other modules add
 * @param performed the actions that something outside performs
 * @param simulated whether an action may lack a body
 */
public record Surroundings(
        List<String> waypoints,
        BiConsumer<Path, Vocabulary> grammars,
        Map<String, Verb> verbs,
        Set<String> performed,
        boolean simulated) {

    /** Reads one kind of step from the value of its key. */
    @FunctionalInterface
    public interface Verb {
        State read(Yaml value, BodyReader reader);
    }
}
