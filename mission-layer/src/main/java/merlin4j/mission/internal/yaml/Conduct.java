package merlin4j.mission.internal.yaml;

import java.util.Collection;
import java.util.Set;
import merlin4j.executive.spi.LeafKind;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Yaml;

/** The kinds of thing that a step does, as far as a tree must know them. */
enum Conduct {
    /** It changes only the knowledge or the blackboard, or holds other steps. */
    NOTES,
    ASKS,
    SLEEPS,
    /** It waits for a condition, so that not to have ended is its answer. */
    AWAITS,
    ACTS;

    /** A step that is not known here may do anything. A value that is not among {@code times} may be a condition. */
    static Conduct of(String verb, Yaml value, Set<String> times) {
        return switch (verb) {
            case "add", "remove", "set", "count", "task" -> NOTES;
            case "do", "repeat", "parallel", "states", "for_each", "switch", "tree" -> NOTES;
            case "require", "find", "sense" -> ASKS;
            case "wait" -> {
                String text = Names.fold(value.text().strip()).replaceAll("[{}]", "");
                yield text.startsWith("(") || (text.startsWith("$") && !times.contains(text)) ? AWAITS : SLEEPS;
            }
            case "call" ->
                value.find("action").isPresent() ? ACTS : value.find("publish").isPresent() ? NOTES : ASKS;
            default -> ACTS;
        };
    }

    static LeafKind.Role roleOf(Collection<Conduct> steps) {
        if (steps.contains(ACTS)) {
            return LeafKind.Role.ACTION;
        } else if (steps.contains(AWAITS)) {
            return LeafKind.Role.QUIET;
        }
        return steps.contains(ASKS)
                ? LeafKind.Role.GUARD
                : steps.contains(SLEEPS) ? LeafKind.Role.ACTION : LeafKind.Role.QUIET;
    }
}
