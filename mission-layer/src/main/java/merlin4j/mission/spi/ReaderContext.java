package merlin4j.mission.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.executive.spi.Landmark;
import merlin4j.input.InputException;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.pddl.spi.Vocabulary;

/**
 * What the modules beside the mission layer know that a mission file is checked against.
 *
 * @param waypoints none if the mission has no world
 * @param grammars checks a grammar against the vocabulary and gives its tags, or throws an {@link InputException}
 * @param stepKeys the steps that other modules add, which {@code steps} read
 * @param classes where the classes that the file names are found
 * @param performed the actions that something outside performs
 * @param simulated whether an action may lack a body
 * @param landmarks hears each state and each node of a tree
 */
public record ReaderContext(
        List<String> waypoints,
        BiFunction<Path, Vocabulary, Set<String>> grammars,
        Section stepKeys,
        Map<String, BiFunction<Yaml, StepReader, State>> steps,
        ClassLoader classes,
        Set<String> performed,
        boolean simulated,
        Consumer<Landmark> landmarks) {}
